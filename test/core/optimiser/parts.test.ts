import { expect, test } from 'vitest';
import { mostLooks } from '../../../src-core/methods/index.ts';
import { METHODS, optimise, parseStudy, simulateStudy } from '../../../src-core/index.ts';
import { firstBriefs } from '../../../src-core/planning/optimiser/briefs.ts';
import { Confirmer } from '../../../src-core/planning/optimiser/confirm.ts';
import { screen } from '../../../src-core/planning/optimiser/screen.ts';
import { Space } from '../../../src-core/planning/optimiser/space.ts';
import { bestStep } from '../../../src-core/planning/optimiser/step.ts';
import { summaryOf } from '../../../src-core/planning/optimiser/summary.ts';
import { planOf } from '../../../src-core/setting/plan.ts';

const require = [
  { scenario: 'A', measure: 'reach', atLeast: 0.8 },
  { scenario: 'A', population: 'Full population', atMost: 0.3 },
];
const SETTINGS = {
  'a normal outcome, as planned': { endpoint: { type: 'normal', sd: 2 }, minEffect: 0.6, helped: [0.6, 0] },
  'a late binary outcome, lower is better, 2:1, dropout, other prevalences': {
    endpoint: { type: 'binary', better: 'lower' },
    control: 0.5,
    minEffect: 0.2,
    helped: [-0.15, 0],
    conduct: { accrualPerMonth: [5, 10, 20], delayMonths: 4, dropout: 0.15, allocation: [2, 1] },
    truth: { prevalence: [0.6, 0.4] },
  },
  'survival with a late effect, a cured share, loss and a lag': {
    endpoint: { type: 'survival', shape: 1.3 },
    control: 10,
    minEffect: 0.6,
    helped: [0.62, 1],
    conduct: { accrualPerMonth: 15, delayMonths: 1, dropout: 0.1, followUpMonths: 18 },
    truth: { effectDelayMonths: 2, cured: [0.1, 0.1] },
  },
};

function studyOf(
  { control, helped, truth, ...setting },
  designs = [{ name: 'Guided', method: 'guided', maxPatients: 480 }],
) {
  return parseStudy({
    ...setting,
    subgroups: ['A', 'B'].map((name) => ({ name, control })),
    ordered: 'best-first',
    scenarios: [{ name: 'A', effects: helped, ...truth }],
    designs,
    goal: { require, maxLooks: 3, maxPatients: 900 },
    replicates: 5000,
  });
}

test.each(Object.entries(SETTINGS))('the sketch agrees with the engine: %s', (_, setting) => {
  const study = studyOf(setting);
  const [real, sketch] = [false, true].map((rough) => screen({ study, goal: study.goal, vet: false, rough }));
  expect([real.rough, sketch.rough]).toEqual([false, true]);
  expect(real.figures[0]).toSatisfy((reach) => reach > 0.3 && reach < 0.9);
  // Three standard errors of the difference.
  real.figures.forEach((figure, at) => expect(Math.abs(sketch.figures[at] - figure)).toBeLessThan(0.03));
  expect(Math.abs(sketch.patients / real.patients - 1)).toBeLessThan(0.025);
  if (study.conduct) expect(Math.abs(sketch.months / real.months - 1)).toBeLessThan(0.025);
});

test('a screening reads what a full run reports', async () => {
  const study = { ...studyOf(Object.values(SETTINGS)[2]), replicates: 400 };
  const goal = { ...study.goal, maxMonths: 40 };
  const { figures, patients } = screen({ study, goal, vet: false, rough: false });
  const [{ measures, populations, longDuration }] = (await simulateStudy(study)).scenarios[0].cells;
  expect([...figures.slice(0, 2), patients]).toEqual(
    [measures.reach, populations[1].claimed, measures.patients].map(({ value }) => value),
  );
  expect(Math.ceil(10 * figures[2] - 1e-6) / 10).toBe(longDuration.value);
});

test.each(Object.entries(SETTINGS))('every method offers valid designs within the looks allowed: %s', (_, setting) => {
  const study = studyOf(setting);
  const briefs = firstBriefs(study, study.goal);
  expect(new Set(briefs.map(({ method }) => method))).toEqual(new Set(Object.keys(METHODS)));
  for (const brief of briefs) {
    const space = new Space(study, brief);
    const start = space.dials.map((dial) => dial.start);
    const design = space.designAt(start);
    const alone = { ...study, designs: [design], replicates: 1 };
    const { refusal } = screen({ study: alone, goal: study.goal, vet: true, rough: true });
    const countsOnShares = design.method === 'gsds' || design.test === 'parametric';
    if (design.method === 'adaggi' || design.selection === 'each') expect(refusal).toMatch(/does not name/);
    else if (countsOnShares && study.scenarios.some(({ prevalence, cured }) => prevalence ?? cured))
      expect(refusal).toMatch(/simulation alone/);
    else expect(refusal).toBeUndefined();
    expect(mostLooks(planOf(study), design)).toBeLessThanOrEqual(brief.looks);
    expect(design.bindingFutility ?? false).toBe(false);
    // An option that the method does not know would be dropped in silence, and its dial would turn nothing.
    space.dials.forEach(({ step }, at) => {
      const ends = [-step, step].map((by) => space.designAt(space.within(start.with(at, start[at] + by))));
      expect(ends[0], `${brief.method}: ${space.names[at]}`).not.toEqual(ends[1]);
    });
  }
});

test('power is not bought with error: such a design is not offered, and does not meet the goal', async () => {
  const boundaries = { futility: [1], efficacy: [1.7, 1.7] };
  const reckless = { name: 'Reckless', method: 'gsds', maxPatients: 400, selection: 'ordered', boundaries };
  const study = studyOf({ ...Object.values(SETTINGS)[0], helped: [1, 0] }, [reckless]);
  expect(screen({ study, goal: study.goal, vet: true, rough: true }).refusal).toMatch(/on simulation alone/);
  const proposal = { design: study.designs[0], attempt: 1, replicates: 1000 };
  const { met, checks, error } = await new Confirmer(study, study.goal, simulateStudy).confirm(proposal);
  expect(checks.map(({ status }) => status)).not.toContain('missed');
  expect([met, error.scenario, error.exceedsAlpha]).toEqual([false, 'Global null', true]);
});

test('the best step is that of the Lagrange conditions, and keeps to its limits', () => {
  // Minimise x + 2y + (x² + y²) / 2, given 1 − x − y ≤ 0: x = 1 and y = 0, at a price of 2. The second gap is idle.
  const model = {
    costSlopes: [1, 2],
    gaps: [1, -9],
    gapSlopes: [
      [-1, -1],
      [1, 0],
    ],
    stiffness: [1, 1],
  };
  const near = (values) => values.map((value) => expect.closeTo(value, 1));
  expect(bestStep({ ...model, least: [-5, -5], most: [5, 5] })).toEqual({ moves: near([1, 0]), prices: near([2, 0]) });
  expect(bestStep({ ...model, least: [-5, -5], most: [0.25, 5] })).toEqual({
    moves: near([0.25, 0.75]),
    prices: near([2.75, 0]),
  });
});

test('a method that cannot take the study is left out with its reason alone', async () => {
  const many = parseStudy({
    endpoint: { type: 'normal', sd: 1 },
    subgroups: Array.from({ length: 11 }, (_, at) => ({ name: `S${at}` })),
    minEffect: 0.5,
    scenarios: [{ name: 'All', effects: Array(11).fill(0.5) }],
    designs: [{ name: 'Own', method: 'fixed', maxPatients: 200 }],
    goal: { require: [{ scenario: 'All', measure: 'success', atLeast: 0.8 }], methods: ['gsds'], maxLooks: 2 },
  });
  await expect(optimise(many, { effort: 'quick' })).rejects.toThrow('left out: GSDS has a limit of 10 subgroups');
});

test('the summary says when the design that does not adapt beats the methods asked for', () => {
  const found = (name, looks, value) => ({
    design: { name, maxPatients: value },
    looks,
    met: true,
    objective: { value, se: 0 },
    checks: [],
    error: { exceedsAlpha: false },
  });
  const against = (value) =>
    summaryOf(
      { minimise: 'maxPatients' },
      { designs: [found('Guided', 2, 464)], reference: found('Plain', 1, value), candidates: [] },
      12,
    );
  expect(against(434)).toContain('does better: "Plain", with 434 patients.');
  expect(against(462)).toContain('saves nothing');
});
