import { expect, test } from 'vitest';
import { Course } from '../../../src-core/analysis/course.ts';
import { lock } from '../../../src-core/analysis/locked.ts';
import { review } from '../../../src-core/analysis/review.ts';
import { parseStudy, replayTrial } from '../../../src-core/index.ts';
import { METHODS } from '../../../src-core/methods/index.ts';
import { Simulator } from '../../../src-core/simulation/simulator.ts';
import { patientsFile } from '../../../src-main/analysis/patients-file.ts';
import { departing, randomStudy, realisticFile } from '../../reference/random-study.ts';
import { withLook } from './looks.ts';

const STUDIES = Number(process.env.ENRICH_STUDIES ?? 1);
const seeds = (count) => Array.from({ length: count }, (_, seed) => seed + 1);

const logged = (log) => [...log.set.subarray(0, log.length)];
const outcomeOf = ({ claims, earlyClaims, drops, closedIntakes }) => [
  ...[claims, earlyClaims, drops].map(logged),
  closedIntakes,
];

/** Through the file of patients and the file of the record, look by look. */
function expectSameTrial(study, replicate, label) {
  const { text, looks } = patientsFile(study, 0, 0, replicate);
  const record = looks.reduce((made, look) => withLook(made, text, look), lock(study, 0, replicate));
  const simulated = new Simulator(study, 0, 0).run(replicate);
  const { trial } = Course.after(record);
  expect(outcomeOf(trial), label).toEqual(outcomeOf(simulated));
  expect([...trial.strata.score], label).toEqual([...simulated.strata.score].map((score) => expect.closeTo(score, 6)));

  const figures = review(record);
  const sentences = replayTrial(study, 0, 0, replicate).steps.map(({ decisions }) => decisions);
  const said = (all) => all.filter((each) => each.length > 0);
  expect(said(figures.map(({ grounds }) => grounds)), label).toEqual(said(sentences));
  expect(
    figures.flatMap(({ changes }) => changes),
    label,
  ).toEqual([]);
  expect(figures.at(-1).ended, label).toBe(true);
  for (const power of figures.flatMap(({ hypotheses }) =>
    hypotheses.flatMap((one) => Object.values(one.conditionalPower ?? {})),
  ))
    expect(power, label).toBeGreaterThanOrEqual(0);
}

test.each(Object.keys(METHODS))("%s: a simulated trial's patients give the simulator's decisions", (method) => {
  for (const realism of ['ideal', 'delayed', 'survival']) {
    for (const seed of seeds(STUDIES)) {
      const study = randomStudy(seed, method, realism);
      expectSameTrial((seed + method.length) % 2 ? study : departing(study), seed, `${realism} ${seed}`);
    }
  }
});

test.each([
  ['combination', undefined],
  ['guided', [1, 0.7, 0.7, 0]],
  ['adagcpi', [1, 0.8, 0.3, 0]],
])('so they do for %s on an ordinal endpoint', (method, utilities) => {
  const study = parseStudy({
    endpoint: { type: 'ordinal', categories: ['Well', 'Mild', 'Severe', 'Dead'], utilities },
    subgroups: ['A', 'B'].map((name) => ({ name, control: [0.2, 0.3, 0.3, 0.2] })),
    ordered: 'best-first',
    minEffect: 1.8,
    scenarios: [{ name: 'A only', effects: [3, 0.8] }],
    conduct: { accrualPerMonth: 20, delayMonths: 3, dropout: 0.1, allocation: [2, 1] },
    designs: [{ name: 'D', method, maxPatients: 300 }],
  });
  for (const seed of seeds(STUDIES)) expectSameTrial(study, seed, `trial ${seed}`);
});

test.each([
  [
    'two endpoints',
    ({ earlyEndpoint, designs }) =>
      earlyEndpoint && designs[0].hypotheses?.some(({ endpoint }) => endpoint === 'early'),
  ],
  ['limits of enrolment', ({ designs }) => designs[0].enrolment],
  ['rules', ({ designs }) => designs[0].rules],
])('so they do with %s', (_, has) => {
  const methods = Object.keys(METHODS);
  for (let round = 0, found = 0; found < STUDIES; round++) {
    const seed = round * methods.length + methods.indexOf('graphical');
    const file = realisticFile(seed);
    if (has(file)) expectSameTrial(parseStudy(file), found++, `seed ${seed}`);
  }
});
