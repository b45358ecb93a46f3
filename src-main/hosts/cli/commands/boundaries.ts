import type { Command } from 'commander';
import type { DesignDescription } from '../../../../src-core/design/description.ts';
import { lookRows } from '../../../../src-core/display/look-rows.ts';
import { named } from '../../../../src-core/planning/lookup.ts';
import { usualScenario, type LookTable } from '../../../../src-core/simulation/look-table.ts';
import { loadStudy, printJson, studyCommand, textTable, withWorkers, type StudyOptions } from '../shared.ts';

/** A curve is shown at about this many points. */
const CURVE_ROWS = 12;

function describe({ design, methodLabel, boundaries }: DesignDescription): string {
  const { x, xLabel, series, discrete, note } = boundaries;
  const stride = discrete ? 1 : Math.ceil(x.length / CURVE_ROWS);
  const rows = x
    .map((at, index) => [at.toLocaleString('en'), ...series.map(({ z }) => z[index]?.toFixed(3) ?? '–')])
    .filter((_, index) => (x.length - 1 - index) % stride === 0);
  const table = textTable([[xLabel, ...series.map(({ label }) => label)], ...rows], 0);
  return [`${design}: ${methodLabel}`, table, note].filter(Boolean).join('\n');
}

function describeLooks(table: LookTable): string {
  const { head, rows, note } = lookRows(table);
  return [`Looks in "${table.scenario}"`, textTable([head, ...rows]), note].join('\n');
}

export function boundariesCommand(program: Command): void {
  studyCommand(program, 'boundaries', "print each design's stopping boundaries, and what happens at its planned looks")
    .option('--scenario <name>', 'the scenario of the table of looks (default: the first with a benefit)')
    .option('--json', 'print JSON, with the table of looks only if a scenario is given')
    .action(async (file: string | undefined, options: StudyOptions & { scenario?: string }) => {
      const study = await loadStudy(file, options);
      const { scenarios, designs } = study;
      const chosen = options.scenario !== undefined;
      const scenario = chosen
        ? scenarios.indexOf(named(scenarios, options.scenario!, 'scenario'))
        : usualScenario(study);
      await withWorkers(options, async (workers) => {
        const looksOf = (design: number) => workers.call('lookTable', [study, design, scenario]);
        if (options.json) {
          const found = designs.map(async ({ name }, index) => ({
            design: name,
            ...(await workers.call('designBoundaries', [study, index])),
            ...(chosen && { lookTable: await looksOf(index) }),
          }));
          printJson({ designs: await Promise.all(found) });
        } else {
          const found = designs.map(async (_, index) => {
            const [description, looks] = await Promise.all([
              workers.call('describeDesign', [study, index]),
              looksOf(index),
            ]);
            return describe(description) + (looks ? `\n\n${describeLooks(looks)}` : '');
          });
          console.log((await Promise.all(found)).join('\n\n'));
        }
      });
    });
}
