// The figures of docs/validation.md on adjusted estimates and intervals, as Markdown: node test/bench/estimates.ts
import { simulateStudy } from '../../src-core/index.ts';
import { ENDPOINT_TYPES, SELECTING, setting } from '../core/adjusted-studies.ts';
import { simulate, study, subgroups, value } from '../core/studies.ts';
import { heading, line } from './tables.ts';

const percent = (share) => (100 * share).toFixed(1);

const byMethod = (title, first) => heading(title, [first, ...SELECTING.map((method) => `\`${method}\``)]);

const SCENARIOS = [
  [0, 0, 0],
  [0.5, 0.5, 0.5],
  [0, 0, 1.5],
  [1, 1, 1],
  [2, 2, 2],
  [3, 3, 3],
];
const replicates = 5000;
const rough = { accrualPerMonth: 25, delayMonths: 4, allocation: [2, 1], dropout: 0.1 };
const SETTINGS = {
  ...Object.fromEntries(ENDPOINT_TYPES.map((type) => [type, setting(type, SCENARIOS, { replicates })])),
  'binary at 0.1, 2:1, delay, dropout': setting('binary', SCENARIOS, {
    replicates,
    conduct: rough,
    subgroups: subgroups(3, () => ({ control: 0.1 })),
  }),
};

/** By design, and then by scenario. */
const results = {};
for (const [name, changes] of Object.entries(SETTINGS)) {
  const cells = await simulate(changes);
  results[name] = SELECTING.map((method) => cells.filter(({ design }) => design.startsWith(method)));
}

byMethod('The most misses in any scenario, in % of all trials: naive, adjusted', 'Endpoint');
const most = (cells, measure) => percent(Math.max(...cells.map((cell) => value(cell, measure))));
for (const [name, byDesign] of Object.entries(results))
  line([name, ...byDesign.map((cells) => `${most(cells, 'naiveMiss')}, ${most(cells, 'adjustedMiss')}`)]);

for (const type of ENDPOINT_TYPES) {
  const relevant = type === 'survival' ? Math.log(SETTINGS[type].minEffect) : SETTINGS[type].minEffect;
  const pair = (cell, measures, unit) =>
    measures.map((name) => Math.round((100 * value(cell, name)) / unit)).join(', ');
  const row = (label, scenario, text) => line([label, ...results[type].map((cells) => text(cells[scenario]))]);
  byMethod(`${type}, in % of the relevant effect: naive, adjusted`, 'Figure and effects');
  for (const [at, effects] of SCENARIOS.entries())
    row(`Bias at ${effects.join(', ')}`, at, (cell) => pair(cell, ['bias', 'adjustedBias'], relevant));
  for (const at of [2, 3]) {
    const effects = SCENARIOS[at].join(', ');
    row(`Error at ${effects}`, at, (cell) => pair(cell, ['rmse', 'adjustedRmse'], Math.abs(relevant)));
    row(`Width at ${effects}`, at, (cell) => pair(cell, ['naiveWidth', 'adjustedWidth'], Math.abs(relevant)));
  }
}

async function cpuTime(planned, lean) {
  const before = process.cpuUsage();
  await simulateStudy(planned, { lean });
  return process.cpuUsage(before).user;
}

byMethod('CPU time of a run over that of a lean one, at the relevant effect; the best of five', 'Endpoint');
for (const type of ENDPOINT_TYPES) {
  const ratios = [];
  for (const method of SELECTING) {
    const planned = study(
      setting(type, [[1, 1, 1]], { designs: [{ method }], replicates: type === 'survival' ? 1000 : 5000 }),
    );
    const times = [[], []];
    for (let round = 0; round < 10; round++) times[round % 2].push(await cpuTime(planned, round % 2 === 1));
    ratios.push((Math.min(...times[0]) / Math.min(...times[1])).toFixed(2));
  }
  line([type, ...ratios]);
}

console.log('\nFamilywise error, in %, when follow-up ends long before the planned events\n');
const cutShort = (method, timing) => ({ method, maxEvents: 200, looks: [0.53, 1], timing });
const soonAfter = [{ month: 17.7 }, null];
for (const cell of await simulate(
  setting('survival', [[0, 0, 0]], {
    maxPatients: 200,
    replicates: 40_000,
    conduct: { accrualPerMonth: 25, followUpMonths: 10 },
    designs: [undefined, soonAfter].flatMap((timing) => [
      cutShort('guided', timing),
      cutShort('combination', timing),
      { ...cutShort('combination', timing), populations: [] },
    ]),
  }),
))
  line([cell.design, (100 * value(cell, 'familywiseError')).toFixed(2)]);
