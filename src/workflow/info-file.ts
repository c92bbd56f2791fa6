import { readYamlFile, type YamlFile } from '../base/yaml-file.js';
import { infoSchema } from '../lot/lot-file.js';
import type { Info } from '../report/report.js';

export function readInfoFile(file: string): YamlFile<Info> {
  return readYamlFile(file, infoSchema);
}
