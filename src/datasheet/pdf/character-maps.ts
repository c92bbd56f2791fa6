/**
 * East Asian fonts name a standard character map, which unpdf does not ship, and their text would vanish, digits and all.
 * This writes a stand-in for the map of that name. ASCII keeps the glyph numbers of Adobe's collections, on which its widths
 * depend, and every other character takes its Unicode value as its number.
 *
 * Runs in the worker, from its source text.
 */
export function characterMap(name: string): string {
  const hex = (code: number, digits = 4): string => `<${code.toString(16).padStart(digits, '0')}>`;
  const section = (kind: string, lines: string[]): string =>
    `${lines.length} begin${kind}\n${lines.join('\n')}\nend${kind}\n`;
  const blocks = Array.from({ length: 256 }, (_, high) => [Math.max(0xa0, high << 8), (high << 8) + 0xff] as const);
  const twoBytes = section('codespacerange', ['<0000> <ffff>']);
  // `codes` are the signs and the common characters.
  const scripts = [
    { name: /GB/, encoding: 'gbk', halfWidthSpace: 813, codes: [0xa1a1, 0xd7f9] },
    { name: /RKSJ|Japan|JIS/, encoding: 'shift_jis', halfWidthSpace: 231, codes: [0x8140, 0x9872] },
    { name: /B5|CNS/, encoding: 'big5', halfWidthSpace: 13648, codes: [0xa140, 0xc67e] },
    { name: /KS|Korea/, encoding: 'euc-kr', halfWidthSpace: 8094, codes: [0xa1a1, 0xa7ef] },
  ] as const;
  const script = scripts.find((one) => one.name.test(name));
  if (script === undefined) throw new Error(`no character map ${name}`);

  if (name.startsWith('Adobe-')) {
    const ascii = [1, script.halfWidthSpace].map((space) => `${hex(space)} ${hex(space + 94)} <0020>`);
    return (
      twoBytes + section('bfrange', [...blocks.map(([from, to]) => `${hex(from)} ${hex(to)} ${hex(from)}`), ...ascii])
    );
  }
  if (name.startsWith('Uni')) {
    const ascii = `<0020> <007e> ${name.includes('HW') ? script.halfWidthSpace : 1}`;
    return twoBytes + section('cidrange', [ascii, ...blocks.map(([from, to]) => `${hex(from)} ${hex(to)} ${from}`)]);
  }
  const decoder = new TextDecoder(script.encoding);
  const characters: string[] = [];
  for (let code: number = script.codes[0]; code <= script.codes[1]; code++) {
    const text = decoder.decode(Uint8Array.of(code >> 8, code & 0xff));
    if (text.length === 1 && text !== '\ufffd') characters.push(`${hex(code)} ${text.charCodeAt(0)}`);
  }
  const leads = script.encoding === 'shift_jis' ? ['<a0> <df>', '<8140> <9ffc>', '<e040> <fcfc>'] : ['<8140> <fefe>'];
  const isProportional = /msp|ETenms|GBKp|GBpc|B5pc|KSCms-UHC-[HV]/.test(name);
  return (
    section('codespacerange', ['<00> <80>', ...leads]) +
    section('cidrange', [`<20> <7e> ${isProportional ? 1 : script.halfWidthSpace}`]) +
    section('cidchar', characters)
  );
}
