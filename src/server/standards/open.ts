import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Lexer } from 'yaml';
import { tryFile } from '../../base/file-errors.js';
import { refuse } from '../../base/problems.js';
import { safeFileName } from '../../base/words.js';
import { readYamlFile } from '../../base/yaml-file.js';
import { textOf } from '../../lot/folder.js';
import { standardSchema } from '../../visual/standard-schema.js';
import { checkStandard, EXAMPLE_STANDARD } from '../../workflow/standard-file.js';
import type { Home } from '../home.js';
import { standardNamed } from '../lab-files.js';
import type { OpenedStandard } from './form.js';
import { formOfFile } from './form-of-file.js';

function commentsIn(file: string): string[] {
  const bytes = tryFile('read', file, () => readFileSync(file));
  const tokens = [...new Lexer().lex(textOf(bytes) ?? '')];
  return tokens.flatMap((token) => (token.startsWith('#') && token.slice(1).trim()) || []);
}

function open(file: string): OpenedStandard & { sha256: string } {
  const source = readYamlFile(file, standardSchema);
  return { form: formOfFile(source.data, checkStandard(source)), comments: commentsIn(file), sha256: source.sha256 };
}

export function openOwnStandard(home: Home, id: string): OpenedStandard {
  const { sha256, ...opened } = open(standardNamed(home, id));
  return { ...opened, file: { id, sha256 } };
}

export function openExample(): OpenedStandard {
  return { form: open(EXAMPLE_STANDARD).form, comments: [] };
}

/** Nothing comes into HOME until the form is saved. */
export function openDropped(name: string, bytes: Uint8Array): OpenedStandard {
  // A panel file or a datasheet would give a long list of errors that do not help.
  if (!/\.(ya?ml|json)$/i.test(name) || !/\brules\b/.test(textOf(bytes) ?? 'rules'))
    refuse(
      'this is not the file of a standard',
      'Drop a .yaml file that has rules, or type them under “New standard”.',
      { file: name },
    );
  const folder = tryFile('write', tmpdir(), () => mkdtempSync(join(tmpdir(), 'panelcheck-')));
  try {
    const file = join(folder, safeFileName(name));
    tryFile('write', file, () => writeFileSync(file, bytes));
    const { form, comments } = open(file);
    return { form, comments };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
