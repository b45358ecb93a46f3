import { existsSync } from 'node:fs';
import { readdir, rmdir } from 'node:fs/promises';
import { isAbsolute, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { z } from 'zod';
import { parseSettings } from '../../../src-core/display/report-settings.ts';
import { KnownError } from '../../failure.ts';
import { sweepPartials } from '../../files.ts';
import { EXTRAS, type Extras } from '../../report/contents.ts';
import { SUMMARY_NAMES, SUMMARY_TABLES } from '../../report/csv/summaries.ts';
import { csvText } from '../../report/csv/text.ts';
import { exportReport } from '../../report/export.ts';
import { holdingFor } from '../../report/findings.ts';
import { overviewOf } from '../../report/selfcheck/outcome.ts';
import { recordOf, selfcheck } from '../../report/selfcheck/recompute.ts';
import { completed } from '../../report/resimulate.ts';
import { settle, type ReportSource } from '../../report/source.ts';
import { verifyExport } from '../../report/verify.ts';
import { nothing, operation, type Context } from '../operation.ts';

const byRun = z.object({ runId: z.string() });
const reportInput = byRun.extend({ settings: z.unknown().transform((settings) => parseSettings(settings)) });
const folderInput = z.string().refine(isAbsolute, 'Expected a full path');
const extrasInput = Object.fromEntries(Object.keys(EXTRAS).map((extra) => [extra, z.boolean().optional()])) as Record<
  keyof Extras,
  z.ZodOptional<z.ZodBoolean>
>;

function finishedRun({ library }: Context, id: string) {
  const { result, ...run } = library.runs.get(id);
  if (!result) throw new KnownError('missing', `Run ${run.number} has not finished, so it has no figures to export.`);
  return { ...run, result };
}

function sourceOf({ runId, settings }: z.output<typeof reportInput>, context: Context): ReportSource {
  const { study, result, projectId } = finishedRun(context, runId);
  const planning = holdingFor(study, context.library.documents.findings(projectId));
  return { study, result, planning, settings: settle(study, settings) };
}

/** A name that every system accepts, and that nothing in `parent` has yet. */
function freshFolder(parent: string, { study, settings }: ReportSource): string {
  const words = (settings.protocol.trim() || study.name).replace(/[^\p{L}\p{N}-]+/gu, ' ').trim();
  const name = ['Report', [...words].slice(0, 50).join('').trim(), settings.date].filter(Boolean).join(' ');
  let folder = join(parent, name);
  for (let copy = 2; existsSync(folder); copy++) folder = join(parent, `${name} (${copy})`);
  return folder;
}

/** An export that ended with the window left its folder with nothing in it but unfinished work. */
async function clearAbandoned(parent: string): Promise<void> {
  for (const name of await readdir(parent).catch(() => [])) {
    const folder = join(parent, name);
    if (name.startsWith('Report ') && (await sweepPartials(folder))) await rmdir(folder).catch(() => undefined);
  }
}

export const reportOperations = {
  'report.table': operation(byRun.extend({ table: z.enum(SUMMARY_NAMES) }), async ({ runId, table }, context) => {
    const { study, result } = finishedRun(context, runId);
    const content: Uint8Array = new Uint8Array(await buffer(csvText(study, SUMMARY_TABLES[table](result))));
    return { name: `${table}.csv`, content };
  }),

  /** The very PDF that an export would hold. */
  'report.preview': operation(reportInput, async (input, context) => {
    context.supersede();
    const source = await completed(sourceOf(input, context), context);
    const pdf = await context.quickWorkers.call('renderReport', [source], { signal: context.signal });
    const designsOf = (findings: { result: { design: string } }[]) => findings.map(({ result }) => result.design);
    const { sizing, worstCase, optimum } = source.planning;
    return { ...pdf, sized: designsOf(sizing), searched: designsOf(worstCase), optimised: optimum.length > 0 };
  }),

  /** Each export gets a new folder within `parent`, so none replaces another. */
  'report.export': operation(reportInput.extend({ parent: folderInput, ...extrasInput }), async (input, context) => {
    const source = sourceOf(input, context);
    await clearAbandoned(input.parent);
    return exportReport(freshFolder(input.parent, source), async () => source, input, context);
  }),

  'report.verify': operation(z.object({ folder: folderInput }), ({ folder }, context) => verifyExport(folder, context)),

  'report.selfcheck': operation(nothing, async (_, context) => {
    const check = await selfcheck(context);
    return { ...check, overview: overviewOf(check), record: await recordOf(check, context) };
  }),
};
