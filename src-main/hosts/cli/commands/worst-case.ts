import type { Command } from 'commander';
import { formatEstimate, LIMITS, searchWorstCase } from '../../../../src-core/index.ts';
import type { WorstCase, WorstCaseRequest, WorstError } from '../../../../src-core/planning/types.ts';
import { futilitySentence } from '../../../../src-core/planning/worst-case.ts';
import {
  loadStudy,
  printJson,
  studyCommand,
  textTable,
  wholeNumber,
  withWorkers,
  type StudyOptions,
} from '../shared.ts';

const SHOWN_SCENARIOS = 10;

function describe({ summary, searched }: WorstError, heading = 'Familywise error'): string {
  const rows = searched
    .slice(0, SHOWN_SCENARIOS)
    .map(({ scenario, familywiseError }) => [scenario.name, formatEstimate('rate', familywiseError)]);
  return `${summary}\n\n${textTable([[`Highest of ${searched.length} scenarios searched`, heading], ...rows])}`;
}

function describeBoth(found: WorstCase): string {
  const second = found.futilityIgnored ? describe(found.futilityIgnored, 'Futility ignored') : futilitySentence(found);
  return `${describe(found)}\n\n${second}`;
}

export function worstCaseCommand(program: Command): void {
  const replicates = wholeNumber(1, LIMITS.replicates);
  studyCommand(program, 'worst-case', 'search for the scenario with the highest type I error')
    .requiredOption('--design <name>', 'the design to examine')
    .option('--replicates <n>', "for each scenario searched (default: the study's)", replicates)
    .option(
      '--confirm-replicates <n>',
      'for the worst one, on fresh random numbers (default: ten times as many)',
      replicates,
    )
    .option('--ignore-futility', 'let the error with futility ignored set the exit status')
    .option('--json', 'print JSON')
    .action(
      async (file: string | undefined, options: StudyOptions & WorstCaseRequest & { ignoreFutility?: boolean }) => {
        const study = await loadStudy(file, options);
        const { design, replicates, confirmReplicates } = options;
        const worst = await withWorkers(options, (workers, progress) =>
          searchWorstCase(study, { design, replicates, confirmReplicates }, workers.stepwise(progress)),
        );
        if (options.json) printJson(worst);
        else console.log(describeBoth(worst));
        const judged = (options.ignoreFutility && worst.futilityIgnored) || worst;
        if (judged.exceedsAlpha) process.exitCode = 1;
      },
    );
}
