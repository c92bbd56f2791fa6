import { Document, visit } from 'yaml';
import { InputError, refuse } from '../../base/problems.js';
import { holds, writeDurably, writeNewFile } from '../../base/whole-files.js';
import { type StandardFile, standardSchema } from '../../visual/standard-schema.js';
import type { Home } from '../home.js';
import { standardNamed } from '../lab-files.js';
import { checkStandardForm } from './check.js';
import type { OpenedStandard, StandardForm } from './form.js';

/** A rule a line, as a printed table has them. */
function yamlOf(data: StandardFile): string {
  const document = new Document(data, { aliasDuplicateObjects: false });
  visit(document, {
    Collection(_, node, path) {
      node.flow = path.length > 3 || node === document.get('sampling') || node === document.get('patterns');
    },
  });
  return document.toString({ lineWidth: 0 });
}

/** Gives the file's id. It replaces only the file that the form was opened on, and only if that is as it was then. */
export async function saveStandard(home: Home, form: StandardForm, file: OpenedStandard['file']): Promise<string> {
  const checked = checkStandardForm(form);
  if (checked.problems.length > 0)
    throw new InputError(checked.problems.map(({ cause, remedy }) => ({ cause: cause.replace(/\.$/, ''), remedy })));
  const data = standardSchema.parse(checked.data);
  if (file === undefined) {
    const id = home.freeId('standards', data.name);
    await writeNewFile(home.inside(id), yamlOf(data));
    return id;
  }
  if (!home.list('standards').includes(file.id) || !holds(standardNamed(home, file.id), file.sha256))
    refuse(
      'this standard was changed or moved after you opened it',
      'Choose “Save as a new standard” to keep both. Or discard your changes, and open it again.',
    );
  const isJson = /\.json$/i.test(file.id);
  writeDurably(standardNamed(home, file.id), isJson ? `${JSON.stringify(data, null, 2)}\n` : yamlOf(data));
  return file.id;
}
