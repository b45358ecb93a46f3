import type { Command } from 'commander';
import { formatEstimate, sizeDesign } from '../../../../src-core/index.ts';
import { AIMED_MEASURES, aimLabel, type Aim } from '../../../../src-core/model/aim.ts';
import type { Sizing } from '../../../../src-core/planning/types.ts';
import {
  loadStudy,
  parsePower,
  printJson,
  repeated,
  studyCommand,
  textTable,
  withWorkers,
  type StudyOptions,
} from '../shared.ts';

interface SizeOptions extends StudyOptions, Aim {
  design: string;
  scenario: string[];
  power: number;
}

function describe(sizing: Sizing): string {
  const rows = sizing.curve.map(({ maxPatients, success }) => [
    maxPatients.toLocaleString('en'),
    formatEstimate('rate', success),
  ]);
  return `${sizing.summary}\n\n${textTable([['Maximum sample size', aimLabel(sizing)], ...rows], 0)}`;
}

export function sizeCommand(program: Command): void {
  studyCommand(program, 'size', 'find the smallest maximum sample size that reaches a power')
    .requiredOption('--design <name>', 'the design to size')
    .requiredOption('--scenario <name>', 'where the power must be reached; may be repeated', repeated)
    .requiredOption('--power <p>', 'the target, such as 0.8; for rideAlong, the most allowed', parsePower)
    .option('--measure <name>', `what to aim at: ${AIMED_MEASURES.join(', ')} (default: success, the power)`)
    .option('--population <name>', 'aim at the chance of a claim in just this population')
    .option('--json', 'print JSON')
    .action(async (file: string | undefined, options: SizeOptions) => {
      const study = await loadStudy(file, options);
      const { design, scenario: scenarios, power, measure, population } = options;
      const request = { design, scenarios, power, measure, population };
      const sizing = await withWorkers(options, (workers, progress) =>
        sizeDesign(study, request, workers.stepwise(progress)),
      );
      if (options.json) printJson(sizing);
      else console.log(describe(sizing));
      if (sizing.outcome === 'reached') return;
      if (options.json) console.error(sizing.summary);
      process.exitCode = 1;
    });
}
