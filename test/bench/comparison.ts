// Every design sized to the same requirements, for docs/choosing-a-design.md: node test/bench/comparison.ts [SETTING...]
import { readFileSync } from 'node:fs';
import { effectOf } from '../../src-core/endpoints/scale.ts';
import { cellsOf, formatValue, parseStudy, simulateStudy, sizeDesign } from '../../src-core/index.ts';
import { planOf } from '../../src-core/setting/plan.ts';
import { populationsOf } from '../../src-core/setting/populations.ts';
import { exampleFile, sum, value } from '../core/studies.ts';
import { heading, line, rate, wanted } from './tables.ts';

const problem = (name) => JSON.parse(readFileSync(new URL(`problems/${name}.json`, import.meta.url), 'utf8'));
const reaching = (...scenarios) => ({
  minimise: 'patients',
  require: scenarios.map((scenario) => ({ scenario, measure: 'reach', atLeast: 0.8 })),
});
const three = problem('three');
const two = {
  ...three,
  subgroups: [{ name: 'A' }, { name: 'B' }],
  populations: [{ name: 'A', subgroups: ['A'] }],
  scenarios: Object.entries({ None: [0, 0], One: [0.4, 0], All: [0.4, 0.4] }).map(([name, effects]) => ({
    name,
    effects,
  })),
  goal: reaching('One', 'All'),
};

const PROBLEMS = { three, defuse: problem('defuse'), mistie: problem('mistie') };
const SETTINGS = {
  ...PROBLEMS,
  two,
  alike: { ...three, scenarios: [three.scenarios[0], three.scenarios[3]], goal: reaching('All') },
  delay: { ...two, conduct: { accrualPerMonth: 20, delayMonths: 9 } },
  smaller: { ...two, minEffect: 0.6 },
  survival: { ...exampleFile('pd-l1'), goal: reaching('High only', 'Graded', 'All benefit') },
};

/** Trials a scenario: to choose among a method's variants, to size the one chosen, and for the figures. */
const TRIALS = { choosing: 1000, sizing: 5000, figures: 10_000 };
/** Survival trials are slow, and the other methods have many variants. */
const FEWER = { choosing: 300, sizing: 1500, figures: 3000 };
/** A design that needs more than this multiple of the guided design's maximum cannot meet the requirements. */
const MOST = 4;

/** Each method gets the best of a few variants at the guided design's looks. GSDS selects only once, so may look twice. */
function contenders(study, looks) {
  const stopping = ['obrien-fleming', 'linear'].map((spending) => ({
    looks,
    spending,
    futility: { betaSpending: spending },
  }));
  const across = (method, common, variants) =>
    common.flatMap((one) => variants.map((other) => ({ method, ...one, ...other })));
  const { minBenefit } = planOf(study);
  const selections = [
    { selection: 'epsilon', epsilon: minBenefit / 4 },
    { selection: 'epsilon', epsilon: minBenefit / 2 },
    { selection: 'threshold', threshold: effectOf(study.endpoint, minBenefit / 4) },
  ];
  const variance = study.endpoint.type === 'binary' ? { variance: 'estimated' } : {};
  const sets = populationsOf(study).map(({ set }) => set);
  const nested = sets.slice(1).every((set, before) => (sets[before] & ~set) === 0);
  return {
    Fixed: [{ method: 'fixed' }],
    'Group sequential': across('group-sequential', stopping, [{}]),
    'Graphical, Holm': across('graphical', stopping, [{ graph: 'holm', stopOnFullClaim: true }]),
    'Graphical, fixed sequence': across('graphical', stopping, [{ graph: 'sequence', stopOnFullClaim: true }]),
    'Combination test': across('combination', stopping, selections),
    GSDS: across(
      'gsds',
      [{ looks: [0.5, 1] }, { looks }, ...stopping],
      [{ ...variance, selection: nested ? 'ordered' : 'each' }],
    ),
    AdaGCPI: across('adagcpi', [{ multiplicity: 'populations' }], [{ budgetRemoval: false }, { budgetRemoval: true }]),
  };
}

class TooLarge extends Error {}

/** The design at the size that `enrich size` finds for it, or null. The requirements share one measure and level. */
async function sized(file, design, { trials = Infinity, limit = Infinity } = {}) {
  const { require } = file.goal;
  const [{ measure, atLeast }] = require;
  const study = parseStudy({ ...file, goal: undefined, designs: [{ ...design, name: 'Sized' }] });
  const request = { design: 'Sized', scenarios: require.map(({ scenario }) => scenario), measure, power: atLeast };
  const runs = new Map();
  try {
    const { maxPatients } = await sizeDesign(study, request, (tried, options) => {
      const [budget, replicates] = [tried.designs[0].maxPatients, Math.min(trials, tried.replicates)];
      if (budget > 1.5 * limit) throw new TooLarge();
      const key = `${budget} ${replicates} ${tried.seed}`;
      if (!runs.has(key)) runs.set(key, simulateStudy({ ...tried, replicates }, options));
      return runs.get(key);
    });
    return maxPatients === null || maxPatients > limit ? null : { ...design, maxPatients };
  } catch (error) {
    if (error instanceof TooLarge) return null;
    throw error;
  }
}

async function figures(file, design, replicates) {
  const designs = [{ ...design, name: 'Sized' }];
  const cells = cellsOf(
    await simulateStudy(parseStudy({ ...file, goal: undefined, designs, replicates, seed: 'figures' }), { lean: true }),
  );
  const each = (measure) => cells.map((cell) => cell.measures[measure]?.value);
  const met = ({ scenario, measure }) =>
    value(
      cells.find((cell) => cell.scenario === scenario),
      measure,
    );
  return {
    each: each('patients'),
    patients: sum(each('patients')) / cells.length,
    months: sum(each('durationMonths')) / cells.length,
    rideAlong: Math.max(...each('rideAlong')),
    weakest: Math.min(...file.goal.require.map(met)),
  };
}

async function bestOf(file, variants, { maxPatients }, trials) {
  const limit = MOST * maxPatients;
  const able = [];
  for (const variant of variants) {
    const design = await sized(file, { ...variant, maxPatients }, { trials: trials.choosing, limit });
    if (design) able.push({ design, ...(await figures(file, design, trials.choosing)) });
  }
  const [best] = able.sort((a, b) => a.patients - b.patients);
  return best ? sized(file, best.design, { trials: trials.sizing, limit }) : null;
}

async function report(file, name, design, trials) {
  if (!design) return line([name, 'cannot']);
  const { each, patients, months, rideAlong, weakest } = await figures(file, design, trials.figures);
  const count = (size) => formatValue('patients', size);
  line([
    name,
    `${count(patients)} (${count(design.maxPatients)})`,
    each.map(count).join('; '),
    months ? formatValue('months', months) : '',
    rate(rideAlong),
    rate(weakest),
    JSON.stringify(design),
  ]);
}

for (const [name, file] of Object.entries(SETTINGS).filter(([name]) => wanted(name))) {
  heading(`At equal requirements: ${name}`, [
    'Design',
    'Mean (maximum) patients',
    'By scenario',
    'Mean months',
    'Most ride-along',
    'Weakest requirement',
    'Options',
  ]);
  const { looks, maxPatients } = file.designs.find(({ method }) => method === 'guided');
  const guided = await sized(
    file,
    { method: 'guided', looks, maxPatients },
    name in PROBLEMS ? {} : { trials: TRIALS.sizing },
  );
  await report(file, 'Guided', guided, TRIALS);
  const trials = file.endpoint.type === 'survival' ? FEWER : TRIALS;
  for (const [contender, variants] of Object.entries(contenders(parseStudy(file), looks)))
    await report(file, contender, await bestOf(file, variants, guided ?? { maxPatients }, trials), trials);
}
