import { Option, type Command } from 'commander';
import {
  describeDesign,
  goalSentences,
  InputError,
  LIMITS,
  parseStudy,
  suggestGoal,
  type Optimum,
  type OptimumRequest,
  type Study,
} from '../../../../src-core/index.ts';
import {
  bindingSentence,
  costRows,
  MISSED_MARK,
  noTradeOffSentence,
  referenceApart,
  REMEDIES,
  requirementRows,
  SIZES,
} from '../../../../src-core/display/optimum.ts';
import { withMisleadingScenarios } from '../../../../src-core/planning/goal/suggest.ts';
import { EFFORTS } from '../../../../src-core/planning/optimiser/types.ts';
import { checkOutput, jsonText, writeAtomically } from '../../../files.ts';
import { optimiseOn } from '../../../workers/optimising.ts';
import { loadStudy, printJson, studyCommand, textTable, withWorkers, type StudyOptions } from '../shared.ts';

interface OptimiseOptions extends StudyOptions, OptimumRequest {
  out?: string;
  suggest?: boolean;
}

function withGoal(study: Study, suggest = false): Study {
  if (study.goal && !suggest) return study;
  const wider = withMisleadingScenarios(study);
  const goal = suggestGoal(wider);
  if (goal && suggest) return parseStudy({ ...wider, goal });
  if (!goal)
    throw new InputError('The study needs a goal, and a scenario in which some subgroup has a relevant effect.');
  throw new InputError(
    `The study has no goal. Add one, or give --suggest for this one: ${goalSentences(goal, wider).join(' ')}`,
  );
}

function describe(study: Study, optimum: Optimum): string {
  const { designs, candidates, bySize, byLooks, remedies, leftOut, summary } = optimum;
  const winner = designs[0]!.design;
  const all = [...designs, ...referenceApart(optimum), ...candidates];
  const [head, ...rows] = requirementRows(all);
  const { options } = describeDesign({ ...study, designs: [winner] }, 0);
  const costs = (among: typeof designs) => costRows(among, undefined, study.goal);
  const tradeOff = (title: string, among: typeof designs) =>
    among.length > 1 && `${title}\n${textTable(costs(among), 2)}`;
  return [
    goalSentences(study.goal!, study).join('\n'),
    [summary, bindingSentence(optimum) ?? []].flat().join(' '),
    [winner.name, ...options.map(({ label, value }) => `  ${label}: ${value}`)].join('\n'),
    `Each method's best, and the study's own designs, on fresh random numbers\n${textTable(costs(all), 2)}`,
    [
      ...head!.slice(1).map((requirement, at) => `(${at + 1}) ${requirement}`),
      textTable([head!.map((first, at) => (at ? `(${at})` : first)), ...rows]),
      'Standard errors are in parentheses.',
      ...(all.some(({ checks }) => checks.some(({ status }) => status === 'missed'))
        ? [`${MISSED_MARK} Missed by more than two of them.`]
        : []),
    ].join('\n'),
    remedies.length > 0 && `${REMEDIES.title}\n${textTable(costs(remedies), 2)}`,
    noTradeOffSentence(optimum) ?? tradeOff(SIZES.title, bySize),
    tradeOff('What each further look buys', byLooks),
    leftOut.map(({ reason }) => reason).join('\n'),
  ]
    .filter(Boolean)
    .join('\n\n');
}

/** With each method's best that meets the goal or, if none does, the nearest. */
function withFound(study: Study, { designs }: Optimum): Study {
  const found = designs.filter(({ met }, at) => met || at === 0).map(({ design }) => design);
  const room = Math.min(LIMITS.designs, Math.floor(LIMITS.cells / study.scenarios.length)) - study.designs.length;
  if (room < found.length) console.error(`Warning: the study has room for only ${room} of the designs found.`);
  return { ...study, designs: [...study.designs, ...found.slice(0, room)] };
}

export function optimiseCommand(program: Command): void {
  studyCommand(program, 'optimise', "find each method's best design for the study's goal")
    .option('--out <file>', 'write the study with the designs found added')
    .option('--suggest', 'use the goal that the scenarios suggest')
    .addOption(new Option('--effort <level>', 'how many trials to spend').choices(EFFORTS).default('standard'))
    .option('--json', 'print JSON')
    .action(async (file: string | undefined, options: OptimiseOptions) => {
      const study = withGoal(await loadStudy(file, options), options.suggest);
      if (options.out !== undefined) await checkOutput(options.out, file);
      const optimum = await withWorkers(options, (workers, progress) =>
        optimiseOn({ workers, progress }, study, { effort: options.effort }),
      );
      if (options.json) printJson(optimum);
      else console.log(describe(study, optimum));
      if (options.out !== undefined) await writeAtomically(options.out, jsonText(withFound(study, optimum)));
      if (optimum.designs[0]!.met) return;
      if (options.json) console.error(optimum.summary);
      process.exitCode = 1;
    });
}
