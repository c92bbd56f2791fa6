import { html, type Markup } from '../../base/markup.js';
import type { Assumption } from '../../panel/panel.js';

/** The assumed values that shape patterns and points. */
export function assumptionList(assumed: readonly Assumption[]): Markup {
  const relevant = assumed.filter(({ key }) => !/^(limits|conditions)\b/.test(key));
  if (relevant.length === 0) return html``;
  return html`<h2>Assumed, because the datasheet does not give it</h2><ul>${relevant.map(({ key, note }) => html`<li><code>${key}</code>: ${note}</li>`)}</ul>`;
}
