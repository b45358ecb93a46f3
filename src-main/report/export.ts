import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Study } from '../../src-core/index.ts';
import { nullWarnings } from '../../src-core/display/report-nulls.ts';
import { jsonText } from '../files.ts';
import { EXPORT_FILES, FILES, type Extras } from './contents.ts';
import { withLayout } from './csv/layout.ts';
import { csvText } from './csv/text.ts';
import { replaceFiles, type WriteFile } from './folder.ts';
import type { Machine } from './machine.ts';
import { roomFor } from './ownership.ts';
import { recordText, type Contents } from './record.ts';
import { completed } from './resimulate.ts';
import type { ReportSource } from './source.ts';

export interface Exported {
  folder: string;
  files: string[];
  pages: number;
  warnings: string[];
}

const wanted = (extras: Extras) => Object.entries(EXPORT_FILES).filter(([, { extra }]) => !extra || extras[extra]);

/** Fails now, rather than after a long computation, if a file of the user's is in the export's way. */
export async function checkRoom(folder: string, study: Study, extras: Extras): Promise<void> {
  await roomFor(folder, [...wanted(extras).map(([name]) => name), FILES.study, FILES.record], study);
}

/** `prepare` is called once the folder has proved usable. */
export function exportReport(
  folder: string,
  prepare: () => Promise<ReportSource>,
  extras: Extras,
  machine: Machine,
): Promise<Exported> {
  const replaced: string[] = [];
  const fill = async (write: WriteFile) => {
    const source = await completed(await prepare(), machine);
    const { study, settings } = source;
    const held: Omit<Contents, 'figures'> = { tables: {}, sha256: {} };
    const files: string[] = [];
    const warnings = nullWarnings(study, settings.omitScenarios);
    let pages = 0;
    for (const [name, file] of wanted(extras)) {
      if ('document' in file) {
        const document = await file.document(source, machine);
        held.sha256[name] = await write(name, [document.bytes]);
        warnings.push(...(document.warnings ?? []));
        if (name === FILES.pdf) pages = document.pages!;
      } else {
        const whole = file.table(source, machine);
        if (!whole) continue;
        const { table, layout } = withLayout(whole);
        held.sha256[name] = await write(name, csvText(study, table));
        held.tables[name] = layout;
      }
      files.push(name);
    }
    files.push(FILES.study, FILES.record);
    // As late as can be: a file may have been edited during the computation.
    const room = await roomFor(folder, files, study);
    replaced.push(...room.replaced);
    for (const name of Object.keys(EXPORT_FILES)) {
      if ([...files, ...replaced].includes(name) || !existsSync(join(folder, name))) continue;
      warnings.push(`The folder's ${name} is no part of this export, and has been left as it was.`);
    }
    if (!room.hasStudy) held.sha256[FILES.study] = await write(FILES.study, [jsonText(study)]);
    await write(FILES.record, recordText(source, files, held));
    return { folder, files, pages, warnings: [...new Set(warnings)] };
  };
  return replaceFiles(folder, replaced, fill, machine.signal);
}
