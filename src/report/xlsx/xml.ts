export const XML_HEAD = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
export const SCHEMAS = 'http://schemas.openxmlformats.org';
export const SPREADSHEET = `${SCHEMAS}/spreadsheetml/2006/main`;
export const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** XML has no place for most control characters, or for half of a pair. */
export function escaped(text: string): string {
  return text.replace(/[&<>"\ufffe\uffff\p{Cs}]|[^\P{Cc}\n\t]/gu, (character) => ENTITIES[character] ?? '\ufffd');
}

/** Attributes that are undefined are left out. `inside` is markup. */
export function element(
  name: string,
  attributes: Record<string, string | number | undefined> = {},
  inside = '',
): string {
  const pairs = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${escaped(String(value))}"`,
  );
  return `<${name}${pairs.join('')}${inside === '' ? '/>' : `>${inside}</${name}>`}`;
}

/** Nothing, for an empty list. */
export function counted(name: string, elements: readonly string[]): string {
  return elements.length === 0 ? '' : element(name, { count: elements.length }, elements.join(''));
}

/** Their ids are rId1, rId2 and so on. */
export function relationships(targets: readonly (readonly [type: string, target: string])[]): string {
  const all = targets.map(([type, Target], at) =>
    element('Relationship', { Id: `rId${at + 1}`, Type: `${RELATIONS}/${type}`, Target }),
  );
  return XML_HEAD + element('Relationships', { xmlns: `${SCHEMAS}/package/2006/relationships` }, all.join(''));
}
