// The error of designs whose looks fall far from their planned fractions, for docs/looks.md: node test/bench/looks.ts
import { formatEstimate } from '../../src-core/index.ts';
import { simulate, subgroups } from '../core/studies.ts';

const REPLICATES = 50_000;
const looks = [0.5, 0.75, 1];
const METHODS = [
  { method: 'group-sequential', futility: [0, 0], bindingFutility: true },
  { method: 'graphical' },
  { method: 'combination' },
  { method: 'guided', futilityLogOdds: null },
  { method: 'gsds', variance: 'estimated', bindingFutility: false },
];

const survival = {
  endpoint: { type: 'survival' },
  subgroups: subgroups(2, () => ({ control: 6 })),
  minEffect: 0.65,
  conduct: { accrualPerMonth: 20 },
  maxPatients: 350,
};
const normal = {
  endpoint: { type: 'normal', sd: 1 },
  subgroups: subgroups(2, () => ({})),
  conduct: { accrualPerMonth: 20, delayMonths: 3 },
  maxPatients: 350,
};
const SETTINGS = [
  ['Survival, as planned', survival, [1, 1], undefined],
  ['Survival, at patients 120 and 240', survival, [1, 1], [{ patients: 120 }, { patients: 240 }, null]],
  [
    'Survival, in months 8, 14 and 22, with medians half as long as planned',
    survival,
    { effects: [1, 1], control: [3, 3] },
    [{ month: 8 }, { month: 14 }, { month: 22 }],
  ],
  [
    'Survival, at 30 and 80 events in a subgroup that benefits',
    survival,
    [1, 0.75],
    [{ events: 30, in: 'G2' }, { events: 80, in: 'G2' }, null],
  ],
  [
    'Normal, in months 9 and 15, with accrual half as fast as planned',
    normal,
    { effects: [0, 0], conduct: { accrualPerMonth: 10 } },
    [{ month: 9 }, { month: 15 }, null],
  ],
];

console.log(`| Looks | ${METHODS.map(({ method }) => `\`${method}\``).join(' | ')} |`);
console.log(`|${' --- |'.repeat(METHODS.length + 1)}`);
for (const [name, setting, scenario, timing] of SETTINGS) {
  const designs = METHODS.map((design) => ({ ...design, looks, spending: 'pocock', timing }));
  const cells = await simulate({
    ...setting,
    ordered: 'best-first',
    scenarios: [scenario],
    designs,
    replicates: REPLICATES,
  });
  console.log(
    `| ${name} | ${cells.map(({ measures }) => formatEstimate('rate', measures.familywiseError)).join(' | ')} |`,
  );
}
