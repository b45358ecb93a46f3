import { ENGINE_VERSION } from '../../src-core/index.ts';
import { nullWarnings } from '../../src-core/display/report-nulls.ts';
import { KnownError } from '../failure.ts';
import { jsonText } from '../files.ts';
import { EXPORT_FILES, FILES, type Extras } from './contents.ts';
import { withLayout } from './csv/layout.ts';
import { csvText } from './csv/text.ts';
import { replaceFiles, type WriteFile } from './folder.ts';
import type { Machine } from './machine.ts';
import { recordText, type Contents } from './record.ts';
import type { ReportSource } from './source.ts';

/** An earlier export's trials.csv goes even if this one has none, so that a folder never mixes two runs. */
const ALL_FILES = [...Object.keys(EXPORT_FILES), FILES.study, FILES.record];

/** Example trials and trials.csv are simulated afresh, so they match a run only on the engine that made it. */
export function requireSameEngine({ result }: ReportSource): void {
  if (result.engineVersion === ENGINE_VERSION) return;
  const versions = `This run was made by engine ${result.engineVersion}, and this is ${ENGINE_VERSION}`;
  throw new KnownError('conflict', `${versions}. Run the study again to report on it.`);
}

export interface Exported {
  folder: string;
  files: string[];
  pages: number;
  warnings: string[];
}

/** `prepare` is called once the folder has proved usable. */
export function exportReport(
  folder: string,
  prepare: () => Promise<ReportSource>,
  extras: Extras,
  machine: Machine,
): Promise<Exported> {
  const wanted = Object.entries(EXPORT_FILES).filter(([, { extra }]) => !extra || extras[extra]);
  const fill = async (write: WriteFile) => {
    const source = await prepare();
    const { study, settings } = source;
    requireSameEngine(source);
    const held: Omit<Contents, 'figures'> = { tables: {}, documents: {} };
    const files: string[] = [];
    const warnings = nullWarnings(study, settings.omitScenarios);
    let pages = 0;
    for (const [name, file] of wanted) {
      if ('document' in file) {
        const document = await file.document(source, machine);
        held.documents[name] = await write(name, [document.bytes]);
        warnings.push(...(document.warnings ?? []));
        if (name === FILES.pdf) pages = document.pages!;
      } else {
        const whole = file.table(source, machine);
        if (!whole) continue;
        const { table, layout } = withLayout(whole);
        await write(name, csvText(study, table));
        held.tables[name] = layout;
      }
      files.push(name);
    }
    files.push(FILES.study, FILES.record);
    await write(FILES.study, [jsonText(study)]);
    await write(FILES.record, recordText(source, files, held));
    return { folder, files, pages, warnings: [...new Set(warnings)] };
  };
  return replaceFiles(folder, ALL_FILES, fill, machine.signal);
}
