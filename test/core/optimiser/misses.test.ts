import { expect, test } from 'vitest';
import { noTradeOffSentence } from '../../../src-core/display/optimum.ts';
import { judgeRun, optimise, parseStudy, simulateStudy } from '../../../src-core/index.ts';
import { screen } from '../../../src-core/planning/optimiser/screen.ts';

const QUICK = { effort: 'quick' };
const BINARY = { endpoint: { type: 'binary' }, subgroups: [{ name: 'All', control: 0.3 }], minEffect: 0.3 };
const SURVIVAL = {
  endpoint: { type: 'survival' },
  subgroups: [{ name: 'All', control: 6 }],
  minEffect: 0.45,
  conduct: { accrualPerMonth: 6, followUpMonths: 18 },
};

const studyOf = (setting, goal) =>
  parseStudy({
    ...setting,
    scenarios: [{ name: 'Works', effects: [setting.minEffect] }],
    designs: [{ name: 'Own', method: 'fixed', maxPatients: 20 }],
    goal: { require: [{ scenario: 'Works', measure: 'success', atLeast: 0.8 }], maxLooks: 2, ...goal },
  });

// A fixed trial needs 84 patients, so the second limit leaves no room for a harsh futility rule.
test.each([300, 96])('a design that the slopes lead astray is repaired, within %i patients', async (maxPatients) => {
  const flattering = async (screening) => {
    const reading = screen(screening);
    return screening.study.replicates < 1000 && reading.figures ? { ...reading, figures: [0.99] } : reading;
  };
  const study = studyOf(BINARY, { maxPatients, methods: ['group-sequential'] });
  const { designs } = await optimise(study, QUICK, { screen: flattering });
  const [{ met, checks }] = designs;
  expect(met).toBe(true);
  expect(checks[0].figure.value).toBeLessThan(0.87);
});

test('from the trial without an interim analysis on, each larger maximum buys a lower mean', async () => {
  const { bySize } = await optimise(studyOf(BINARY, { methods: ['group-sequential'] }), QUICK);
  const most = bySize.map(({ design }) => design.maxPatients);
  const mean = bySize.map(({ meanPatients }) => meanPatients.value);
  expect(bySize.length).toBeGreaterThan(2);
  expect([most, mean]).toEqual([most.toSorted((a, b) => a - b), mean.toSorted((a, b) => b - a)]);
  expect(mean.at(-1)).toBeLessThan(0.92 * mean[0]);
});

// Schoenfeld's formula asks for 50 events, which take about 18 months however many are enrolled.
test.each([
  [{ maxPatients: 36 }, /With a limit of (?<maxPatients>\d+) patients, it can be met/],
  [{ maxMonths: 12 }, /With a limit of (?<maxMonths>\d+) months, it can be met/],
  [{ maxPatients: 36, maxMonths: 12 }, /limits of (?<maxPatients>\d+) patients and (?<maxMonths>\d+) months, it can/],
])('a goal out of reach within %o names limits that suffice', async (limits, sentence) => {
  const study = studyOf(SURVIVAL, { ...limits, methods: ['fixed'] });
  const { summary, remedies } = await optimise(study, QUICK);
  expect(summary).toMatch(/The nearest is "Fixed, optimised": its .* is [\d.]+( months|%), and must be at/);
  const named = Object.entries(sentence.exec(summary).groups).map(([limit, text]) => [limit, Number(text)]);
  for (const [limit, level] of named) expect(level).toBeLessThan({ maxPatients: 100, maxMonths: 32 }[limit]);
  const again = { ...study, designs: [remedies.at(-1).design], replicates: 1000 };
  const [{ met }] = judgeRun({ ...study.goal, ...Object.fromEntries(named) }, again, await simulateStudy(again));
  expect(met).toBe(true);
});

test('the answer says so where wider limits do not help, and where there is no trade-off', async () => {
  const hopeless = await optimise(studyOf(BINARY, { maxPatients: 12, maxLooks: 1, methods: ['fixed'] }), QUICK);
  expect(hopeless.summary).toMatch(/None was found with 4 times the patients either/);
  const plain = await optimise(studyOf(BINARY, { maxLooks: 1, methods: ['fixed'] }), QUICK);
  expect([hopeless, plain].map(noTradeOffSentence)).toEqual([null, expect.stringMatching(/^No trade-off.*"Fixed/)]);
});
