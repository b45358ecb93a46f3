// Whether the optimiser's answer depends on its luck or its effort, on survival problems drawn at random:
// node test/bench/all.ts steadiness [NUMBER...] [--workers=N] [--methods=A,B] [--no-long]
import { parseArgs } from 'node:util';
import { optimise, parseStudy } from '../../src-core/index.ts';
import { keyFromSeed, RandomStream } from '../../src-core/numerics/random.ts';
import { studyFromAnswers, USUAL_ANSWERS } from '../../src-core/planning/first-study.ts';
import { Workers } from '../../src-main/workers/pool.ts';

const PROBLEMS = 10;
const SEEDS = ['first', 'second', 'third'];
const TWENTY_TIMES = { rounds: 5, trials: 4 };
const WITHIN = 0.03;
/** A method that the first seed leaves further behind than this is not searched again. */
const RIVAL = 0.08;

/** Odd numbers have a deadline, and every other pair is at 2:1. */
function problem(number) {
  const random = new RandomStream(keyFromSeed('steadiness'), 0);
  random.start(number);
  const between = (low, high) => Number((low + (high - low) * random.uniform()).toFixed(2));
  const [best, middle] = [between(0.25, 0.5), between(0.2, 0.3)];
  const prevalences = random.uniform() < 0.5 ? [best, 1 - best] : [best, middle, 1 - best - middle];
  const [control, bestEffect, commonEffect] = [between(6, 20), between(0.5, 0.64), between(0.66, 0.75)];
  const accrualPerMonth = Math.round(between(20, 50));
  // Time to enrol the best subgroup for a trial of its own, and to follow it.
  const needed = 55 / Math.log(bestEffect) ** 2 / best / accrualPerMonth + control;
  const maxMonths = number % 2 === 1 ? Math.round(needed * between(1.15, 1.4)) : null;
  const allocation = number % 4 < 2 ? [1, 1] : [2, 1];
  const drawn = { prevalences, control, bestEffect, commonEffect, accrualPerMonth, maxMonths, allocation };
  return studyFromAnswers({ ...USUAL_ANSWERS, ...drawn }).study;
}

const { values, positionals } = parseArgs({
  options: {
    workers: { type: 'string', default: '2' },
    methods: { type: 'string' },
    long: { type: 'boolean', default: true },
  },
  allowPositionals: true,
  allowNegative: true,
});
const workers = new Workers(Number(values.workers));
const engines = {
  simulate: (study, options) => workers.simulate(study, options),
  screen: (screening) => workers.call('screen', [screening], {}),
};

async function search(study, seed, methods = values.methods?.split(','), scale) {
  const goal = { ...study.goal, methods };
  const before = process.cpuUsage();
  const { designs } = await optimise(parseStudy({ ...study, goal, seed }), {}, { ...engines, scale });
  const [{ met, objective, design }] = designs;
  const near = designs.filter((one) => !met || (one.met && one.objective.value < (1 + RIVAL) * objective.value));
  const seconds = (process.cpuUsage(before).user / 1e6).toFixed(0);
  return {
    near: near.map((one) => one.design.method),
    mean: met ? objective.value : NaN,
    words: `${design.method} ${met ? objective.value.toFixed(1) : 'misses'} (${seconds} s)`,
  };
}

const line = (cells) => console.log(`| ${cells.join(' | ')} |`);
const percent = (share) => `${(100 * share).toFixed(1)}%`;
line([
  'Problem',
  'Subgroups',
  'Allocation',
  'Deadline',
  ...SEEDS,
  'Spread',
  ...(values.long ? ['Long search', 'Worst loss'] : []),
]);
for (const number of positionals.length > 0
  ? positionals.map(Number)
  : Array.from({ length: PROBLEMS }, (_, at) => at + 1)) {
  const study = problem(number);
  const found = [];
  for (const seed of SEEDS) found.push(await search(study, seed, found[0]?.near));
  const means = found.map(({ mean }) => mean);
  const spread = Math.max(...means) / Math.min(...means) - 1;
  const long = values.long && (await search(study, 'long', found[0].near, TWENTY_TIMES));
  const loss = long ? Math.max(...means) / long.mean - 1 : 0;
  line([
    ...[number, study.subgroups.length, study.conduct.allocation.join(':'), study.goal.maxMonths ?? 'none'],
    ...[...found.map(({ words }) => words), percent(spread), ...(long ? [long.words, percent(loss)] : [])],
  ]);
  if (!(spread <= WITHIN && loss <= WITHIN)) process.exitCode = 1;
}
await workers.close();
