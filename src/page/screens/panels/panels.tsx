import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { LIMITS } from '../../../datasheet/refusal.js';
import type { ListedDraft } from '../../../server/panels/drafts.js';
import type { PanelOffer } from '../../../server/panels/versions.js';
import type { PanelList } from '../../../server/routes/panels.js';
import type { Live } from '../../../server/station.js';
import { post, useAction, useGet } from '../../api.js';
import { Button } from '../../components/controls.js';
import { Dialog } from '../../components/dialog.js';
import { DropZone } from '../../components/drop-zone.js';
import { ProblemList, Waiting } from '../../components/notices.js';
import { Shell } from '../../components/shell.js';
import { go, linkTo } from '../../routes.js';

const WORDS = {
  title: 'Drop a datasheet here',
  busy: 'Reading the datasheet…',
  kinds: 'The maker’s PDF',
  choose: 'Choose a PDF',
  ifTooLarge: 'Save the first pages and the optical section as a PDF of their own.',
};

async function begin(how: 'import' | 'new', body: object, name?: string): Promise<void> {
  go(linkTo('panel-form', (await post<{ draft: string }>(`panels/${how}`, { name }, body)).draft));
}

/** `made` is the panel that was just confirmed. */
export function Panels({ live, made }: { live: Live; made?: string }): VNode {
  const list = useGet<PanelList>('panels', {}, live.revision);
  return (
    <Shell live={live} section="panels">
      {list.data ? <List {...list.data} made={made} /> : <Waiting on={list} />}
    </Shell>
  );
}

function List({ builtIn, own, drafts, made }: PanelList & { made?: string }): VNode {
  const { run, problems } = useAction();
  const [toDiscard, setToDiscard] = useState<ListedDraft>();
  const blank = (words: string): VNode => <Button onPress={() => run(() => begin('new', {}))}>{words}</Button>;
  const offered = ({ id, trouble, model = id, about = '', version, replacedBy }: PanelOffer, more?: VNode): VNode => {
    if (trouble !== undefined) {
      return (
        <PanelLine key={id} title={id} about={`${trouble.cause} ${trouble.remedy}`}>
          <span class="badge warn">Not offered</span>
        </PanelLine>
      );
    }
    return (
      <PanelLine key={id} title={model} about={about}>
        {id === made && (
          <span class="badge pass" role="status">
            Confirmed
          </span>
        )}
        {replacedBy ? (
          <span class="badge warn">Replaced by version {replacedBy.number}</span>
        ) : (
          version?.replaces && <span class="badge">Version {version.number}</span>
        )}
        {more}
        <a class="button" href={linkTo('panel', id)}>
          View
        </a>
        {replacedBy === undefined && (
          <a class={id === made ? 'button primary' : 'button'} href={linkTo('new-lot', id)}>
            New lot
          </a>
        )}
      </PanelLine>
    );
  };
  return (
    <div class="page narrow stack">
      <div class="row">
        <h1 class="spacer">Panels</h1>
        {blank('New panel with no PDF')}
      </div>
      <DropZone
        words={WORDS}
        mostMb={LIMITS.megabytes}
        only=".pdf,application/pdf"
        onFile={(file) => begin('import', file, file.name)}
        wayOut={blank('Open a blank form')}
      />
      <ProblemList problems={problems} />
      <PanelSection title="Drafts">
        {drafts.map((draft) => (
          <PanelLine key={draft.id} title={draft.title} about={draft.about}>
            <span class="badge warn">Not confirmed</span>
            <Button look="quiet" onPress={() => setToDiscard(draft)}>
              Discard
            </Button>
            <a class="button" href={linkTo('panel-form', draft.id)}>
              Go on
            </a>
          </PanelLine>
        ))}
      </PanelSection>
      <PanelSection title="The lab’s panels">
        {own.toSorted((a, b) => Number(b.id === made) - Number(a.id === made)).map((offer) => offered(offer))}
      </PanelSection>
      <PanelSection title="Built in">
        {builtIn.map((offer) =>
          offered(
            offer,
            <Button look="quiet" onPress={() => run(() => begin('new', { base: offer.id }))}>
              Set our own limits
            </Button>,
          ),
        )}
      </PanelSection>
      {toDiscard && (
        <Dialog
          title={`Discard ${toDiscard.title}?`}
          confirm="Discard the draft"
          onConfirm={() => post('panels/discard', { draft: toDiscard.id })}
          onClose={() => setToDiscard(undefined)}
        >
          <p>All that was typed into it goes. Your own copy of a datasheet is not touched.</p>
        </Dialog>
      )}
    </div>
  );
}

function PanelSection({ title, children }: { title: string; children: VNode[] }): VNode | null {
  return children.length === 0 ? null : (
    <section class="stack tight">
      <h2 class="label">{title}</h2>
      <ul class="card panel-list">{children}</ul>
    </section>
  );
}

function PanelLine({ title, about, children }: { title: string; about: string; children: ComponentChildren }): VNode {
  return (
    <li class="row">
      <p class="spacer">
        <strong>{title}</strong>
        <small>{about}</small>
      </p>
      {children}
    </li>
  );
}
