import type { Command } from 'commander';
import type { DesignDescription } from '../../../../src-core/design/description.ts';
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

export function boundariesCommand(program: Command): void {
  studyCommand(program, 'boundaries', "print each design's stopping boundaries on the z scale")
    .option('--json', 'print JSON')
    .action(async (file: string | undefined, options: StudyOptions) => {
      const study = await loadStudy(file, options);
      await withWorkers(options, async (workers) => {
        if (options.json) {
          const designs = study.designs.map(async ({ name }, index) => ({
            design: name,
            ...(await workers.call('designBoundaries', [study, index])),
          }));
          printJson({ designs: await Promise.all(designs) });
        } else {
          const descriptions = study.designs.map((_, index) => workers.call('describeDesign', [study, index]));
          console.log((await Promise.all(descriptions)).map(describe).join('\n\n'));
        }
      });
    });
}
