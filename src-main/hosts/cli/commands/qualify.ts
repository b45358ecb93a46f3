import { join } from 'node:path';
import type { Command } from 'commander';
import { formatNumber } from '../../../../src-core/index.ts';
import { checkFolder, writeAtomically } from '../../../files.ts';
import { overviewOf, type Selfcheck } from '../../../report/selfcheck/outcome.ts';
import { recordOf, selfcheck } from '../../../report/selfcheck/recompute.ts';
import { verifyExport, type Verification } from '../../../report/verify.ts';
import { printJson, textTable, withWorkers, workersOption, type StudyOptions } from '../shared.ts';
import { oneLine } from '../terminal.ts';

function linesOf({ corrections, differences, summary }: Verification): string[] {
  const corrected = corrections.flatMap(({ summary, figures }) => [
    summary,
    ...figures.map((figure) => `- ${figure}`),
    '',
  ]);
  const heading = corrections.length > 0 && differences.length > 0 ? ['Differences that no correction explains:'] : [];
  return [...corrected, ...heading, ...differences, summary];
}

export function verifyCommand(program: Command): void {
  program
    .command('verify')
    .description('run an exported report again, and compare every figure')
    .argument('<folder>', 'the folder that "enrich report" or the window wrote')
    .addOption(workersOption())
    .option('--json', 'print JSON')
    .action(async (folder: string, options: StudyOptions) => {
      const outcome = await withWorkers(options, (workers, progress) => verifyExport(folder, { workers, progress }));
      if (options.json) printJson(outcome);
      else console.log(linesOf(outcome).map(oneLine).join('\n'));
      if (!outcome.identical) process.exitCode = 1;
    });
}

function describe(check: Selfcheck): string {
  const misses = check.groups.flatMap(({ title, values }) =>
    values
      .filter(({ outcome }) => outcome === 'fail')
      .map(
        ({ label, found, expected, tolerance }) =>
          `${title}: ${label} is ${formatNumber(found ?? NaN)}, not ${expected} ± ${tolerance}.`,
      ),
  );
  return [textTable(overviewOf(check)), '', ...misses, check.summary].join('\n');
}

export function selfcheckCommand(program: Command): void {
  program
    .command('selfcheck')
    .description('recompute published reference values on this computer, and write a dated record')
    .option('--out <folder>', 'where the record goes', '.')
    .addOption(workersOption())
    .option('--json', 'print every value as JSON')
    .action(async (options: StudyOptions & { out: string }) => {
      await checkFolder(options.out);
      const { check, record } = await withWorkers(options, async (workers, progress) => {
        const check = await selfcheck({ workers, progress });
        return { check, record: await recordOf(check, { workers, progress }) };
      });
      const path = join(options.out, record.name);
      await writeAtomically(path, record.content);
      if (options.json) printJson({ ...check, record: path });
      else console.log(`${describe(check)}\nThe record is in ${path}`);
      if (!check.passed) process.exitCode = 1;
    });
}
