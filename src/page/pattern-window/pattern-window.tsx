import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { ToWindow } from '../../server/pattern-window.js';
import type { Live } from '../../server/station.js';
import { post } from '../api.js';
import { Button, Check } from '../components/controls.js';
import { Empty } from '../components/notices.js';
import { useKey } from '../keys.js';
import { LabContext, useLabOf } from '../lab.js';
import { useLive } from '../live.js';
import { linkTo, lotLink } from '../routes.js';
import { OnPanel } from '../screens/look/on-panel.js';
import { BenchPrompts } from './bench-prompts.js';
import { LookPrompts } from './look-prompts.js';
import { Surface } from './surface.js';
import { PROMPTS_KEY, usePrompts } from './wish.js';

const ID = crypto.randomUUID();

function fillScreen(): void {
  document.documentElement.requestFullscreen({ navigationUI: 'hide' }).catch(() => {});
  // Chromium then gives Esc to the page, and leaves full screen only when it is held.
  (navigator as { keyboard?: { lock(keys: string[]): Promise<void> } }).keyboard?.lock(['Escape']).catch(() => {});
}

function InLab({ live, children }: { live: Live; children: ComponentChildren }): VNode {
  return <LabContext.Provider value={useLabOf(live, '')}>{children}</LabContext.Provider>;
}

/** The window on the panel. Once it has the panel's size, it shows the pattern, and the prompts if they are wanted. */
export function PatternWindow(): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const surface = useRef<Surface | undefined>(undefined);
  const [isReplaced, setReplaced] = useState(false);
  const [size, setSize] = useState('');
  const [wantsPrompts, setPrompts] = usePrompts();
  // A picture can overtake the news that its question was answered.
  const [isOvertaken, setOvertaken] = useState(false);

  function report(request?: string): void {
    post('window', {}, { id: ID, request, state: surface.current?.state }).catch(() => {});
  }

  async function onMessage(message: ToWindow): Promise<void> {
    if ('isReplaced' in message) return setReplaced(true);
    if (message.picture) setOvertaken(true);
    if (!document.hidden) await surface.current?.measured;
    if (message.picture) await surface.current?.show(message.picture);
    report(message.request);
  }

  useLayoutEffect(() => {
    document.title = 'panelcheck pattern window';
    surface.current = new Surface(canvas.current as HTMLCanvasElement, () => {
      setSize(`${surface.current?.state.width} × ${surface.current?.state.height}`);
      report();
    });
  }, []);
  const { live, link } = useLive(!isReplaced, { id: ID, onMessage, onLive: () => setOvertaken(false) });
  const { session, looking } = (!isReplaced && live) || {};

  // The notice of it covers the picture.
  useLayoutEffect(() => void (link !== 'open' && surface.current?.spoil()), [link]);

  const { pixels } = session ?? looking ?? {};
  const wanted = looking?.source === 'simulated' ? size : pixels && `${pixels.width} × ${pixels.height}`;
  const isOnPanel = wanted === size && link === 'open';
  const mayPrompt = wantsPrompts && isOnPanel && !isOvertaken;
  useKey(wanted === size ? PROMPTS_KEY : undefined, () => setPrompts(!wantsPrompts));
  return (
    <main class="pattern-window">
      <canvas ref={canvas} />
      {live && (
        <InLab live={live}>
          {session && surface.current && (
            <BenchPrompts
              session={session}
              surface={surface.current}
              isWanted={mayPrompt && session.window !== undefined}
            />
          )}
          {looking && <OnPanel looking={looking} />}
          {looking && <LookPrompts looking={looking} isWanted={mayPrompt && looking.source === 'window'} />}
        </InLab>
      )}
      {wantsPrompts && link !== 'open' && !isReplaced && (
        <Empty title="The station has stopped" icon="pause">
          Every reading so far is on the disk. Start the station again.
        </Empty>
      )}
      {isReplaced ? (
        <Empty title="Another pattern window is open" icon="panel">
          Close this one.
        </Empty>
      ) : (
        wanted !== size && (
          <Empty
            title={wanted ? 'Move this window onto the panel' : 'Waiting for the bench'}
            icon="panel"
            action={
              <>
                <Check hotkey={PROMPTS_KEY} checked={wantsPrompts} onChange={setPrompts}>
                  The panel is my only screen: show the prompts on it
                </Check>
                <Button look="primary" hotkey="F9" onPress={fillScreen}>
                  Full screen
                </Button>
                {wanted === undefined && (
                  <a href={live?.interrupted ? lotLink(live.interrupted.lot, 'measure') : linkTo('lots')}>
                    Open the station here
                  </a>
                )}
              </>
            }
          >
            It has {size} pixels{wanted && `, and the panel has ${wanted}`}. Switch off HDR, night light and any colour
            profile for that display.
          </Empty>
        )
      )}
    </main>
  );
}
