import type { VNode } from 'preact';
import type { PanelOffer } from '../../../server/panels/versions.js';
import { Notices } from '../../components/notices.js';

/** The newest version of this panel. If that does not open, the panel itself, of which the form then warns. */
export function newestOf(offers: PanelOffer[], id?: string): string | undefined {
  const newest = offers.find((offer) => offer.id === id)?.replacedBy?.id;
  return offers.find((offer) => offer.id === newest && !offer.trouble)?.id ?? id;
}

/** Says when a new lot gets a replaced version, or another version than the last lot had. */
export function VersionNotice(props: { offers: PanelOffer[]; chosen: string; remembered?: string }): VNode {
  const [chosen, remembered] = [props.chosen, props.remembered].map((id) =>
    props.offers.find((each) => each.id === id),
  );
  const texts: string[] = [];
  if (chosen?.replacedBy)
    texts.push(
      `Version ${chosen.replacedBy.number} has replaced this version of the panel. Choose the newest, unless this lot must have the old limits.`,
    );
  else if (chosen?.version && remembered?.replacedBy?.id === chosen.id) {
    const { number, by, date, reason } = chosen.version;
    texts.push(
      `The panel has changed: this lot gets version ${number}. ${by} confirmed it on ${date}. Reason: ${reason ?? 'none given'}`,
    );
  }
  return <Notices texts={texts} />;
}
