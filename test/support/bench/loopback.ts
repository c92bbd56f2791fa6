import { once } from 'node:events';
import { createServer } from 'node:net';

/** A server on a free loopback port, which can be taken down and brought up again on the same one. */
export async function serve(rig, onSocket) {
  const sockets = new Set();
  const server = createServer((socket) => {
    sockets.add(socket.setNoDelay(true));
    socket.on('error', () => {}).on('close', () => sockets.delete(socket));
    onSocket(socket);
  });
  let port = 0;
  async function plugIn() {
    if (!server.listening) await once(server.listen(port, '127.0.0.1'), 'listening');
    port = server.address().port;
  }
  async function unplug() {
    for (const socket of sockets) socket.destroy();
    await new Promise((resolve) => server.close(resolve));
  }
  await plugIn();
  rig.cleanUps.push(unplug);
  return { port, plugIn, unplug };
}
