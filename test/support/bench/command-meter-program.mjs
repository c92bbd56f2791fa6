// Prints what the rig on this loopback port tells it to.
import { createConnection } from 'node:net';
import { json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';

const order = await json(createConnection({ host: '127.0.0.1', port: Number(process.argv[2]) }));
for (const piece of order.pieces) {
  await sleep(order.waitMs ?? 0);
  process.stdout.write(piece);
}
if (order.complaint !== undefined) console.error(order.complaint);
process.exitCode = order.status ?? 0;
