import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { count } from '../../base/words.js';
import { sentence } from '../../report/wording/bench.js';
import type { OutcomeView } from '../../server/outcome-view.js';
import type { Downloads } from '../../server/routes/results.js';
import { download, urlOf, useAction, useGet } from '../api.js';
import { Button, Check, Field } from '../components/controls.js';
import { Icon } from '../components/icon.js';
import { Empty, Notices, ProblemList } from '../components/notices.js';
import { lotWord, UnitBadge } from '../components/verdict.js';
import { lotLink } from '../routes.js';
import { useBoxes } from './boxes.js';
import { DetailsButton } from './details.js';
import { LotNotices } from './lot-notices.js';
import type { LotProps } from './lot-props.js';

export function Results(props: LotProps): VNode {
  const { lot, view, revision } = props;
  const [isAsPrinted, setAsPrinted] = useState(false);
  const { judged, troubles: problems } = view;
  const hasReport = judged !== undefined && judged.outcome.summary.units > 0;
  const boxes = useBoxes(lot, revision);
  const open = judged?.doubts.filter(({ id, accepted }) => !accepted && id !== 'reversed').length ?? 0;
  const linkTo = (screen: 'files' | 'measure', text: string): VNode => (
    <a class="button primary" href={lotLink(lot, screen)}>
      {text}
    </a>
  );
  return (
    <div class="results">
      <div class="stack tight">
        <LotNotices {...props} />
        {hasReport && <Notices texts={boxes.notices} />}
        {hasReport ? (
          <iframe
            key={revision}
            title="The report"
            class={isAsPrinted ? undefined : 'dimmed'}
            src={urlOf('report', { lot })}
          />
        ) : judged ? (
          <Empty title="Nothing is measured yet" icon="file" action={linkTo('measure', 'Measure')}>
            The report appears with the first unit, from the bench or from a file.
          </Empty>
        ) : (
          <Empty title="This lot cannot be judged yet" icon="warning" action={linkTo('files', 'Open its files')}>
            {problems[0]?.cause} {problems[0]?.remedy}
          </Empty>
        )}
      </div>
      <aside class="card side stack">
        {hasReport && (
          <div class="stack tight">
            <h1 class={`figure ${judged.progress.verdict}`}>
              {lotWord({ ...judged.progress, plan: judged.outcome.plan })}
            </h1>
            <p>{judged.conclusion}</p>
            <Classes {...judged.outcome} />
            {open > 0 && !view.signed && (
              <a href={lotLink(lot, 'files')}>Settle {count(open + judged.moreDoubts, 'doubt')}</a>
            )}
          </div>
        )}
        {hasReport && <Standing {...props} />}
        <DownloadButtons
          lot={lot}
          beforePdf={boxes.check}
          hasReport={hasReport}
          failed={judged?.outcome.summary.fail ?? 0}
        />
        <span class="spacer" />
        <div class="row foot">
          <DetailsButton lot={lot} view={view} />
          {hasReport && (
            <Check checked={isAsPrinted} onChange={setAsPrinted}>
              As printed
            </Check>
          )}
        </div>
      </aside>
    </div>
  );
}

/** The report beside it has each plan in full. */
function Classes({ classes, leftOut }: OutcomeView): VNode {
  return (
    <>
      {classes.map(({ title, verdict, text }) => (
        <div key={title} class="row">
          <p class="spacer lines">
            <strong>{title}</strong>
            <small>{sentence(text)}</small>
          </p>
          <UnitBadge verdict={verdict} />
        </div>
      ))}
      {leftOut.map((text) => (
        <small key={text}>{text}</small>
      ))}
    </>
  );
}

function Standing({ lot, view: { signed, reversals } }: LotProps): VNode {
  const draft = reversals.length > 0 ? 'A change for the better waits for a signature.' : 'Nobody has signed it.';
  return (
    <div class="row ruled">
      <p class="spacer lines">
        <strong>{signed ? `Signed, revision ${signed.revision}` : 'Draft'}</strong>
        <small>{signed ? `by ${signed.by}` : draft}</small>
      </p>
      <a class="button" href={lotLink(lot, 'record')}>
        {signed ? 'Its Record' : 'Go to sign'}
      </a>
    </div>
  );
}

interface DownloadProps {
  lot: string;
  hasReport: boolean;
  failed: number;
  beforePdf(): Promise<void>;
}

function DownloadButtons({ lot, hasReport, failed, beforePdf }: DownloadProps): VNode {
  const { report = [], claim = [], patterns = [], worksheet = [] } = useGet<Downloads>('downloads', { lot }).data ?? {};
  const [patternFormat, setPatternFormat] = useState('png');
  const { run, isBusy, problems } = useAction();
  const button = (what: keyof Downloads, format: string, text = format.toUpperCase()): VNode => (
    <Button
      key={format}
      look={what === 'report' && format === 'pdf' ? 'primary' : undefined}
      onPress={() =>
        run(async () => {
          if (format === 'pdf') await beforePdf();
          await download(what, { lot, format });
        })
      }
    >
      {what === 'report' && format === 'pdf' && <Icon name="down" />}
      {text}
    </Button>
  );
  return (
    <div class="stack downloads" aria-busy={isBusy}>
      {hasReport && (
        <fieldset class="stack tight">
          <legend>Report</legend>
          {button('report', 'pdf', 'Download the PDF')}
          <div class="row">{report.filter((format) => format !== 'pdf').map((format) => button('report', format))}</div>
        </fieldset>
      )}
      {/* Here, since a low window hides the end of the list. */}
      <ProblemList problems={problems} />
      {failed > 0 && (
        <fieldset class="row">
          <legend>Claim to the supplier: {count(failed, 'failed unit')}</legend>
          {claim.map((format) => button('claim', format, `Claim ${format.toUpperCase()}`))}
        </fieldset>
      )}
      <fieldset class="row">
        <legend>Blank worksheet</legend>
        {worksheet.map((format) => button('worksheet', format))}
      </fieldset>
      <div class="row bottom">
        <Field
          label="Pattern files"
          options={patterns.map((format) => [format, format])}
          value={patternFormat}
          onChange={setPatternFormat}
        />
        {button('patterns', patternFormat, 'ZIP')}
      </div>
      {isBusy && (
        <small class="late" role="status">
          Making the file…
        </small>
      )}
    </div>
  );
}
