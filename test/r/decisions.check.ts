import { expect, test } from 'vitest';
import { lock } from '../../src-core/analysis/locked.ts';
import { review } from '../../src-core/analysis/review.ts';
import { Simulator } from '../../src-core/simulation/simulator.ts';
import { patientsFile } from '../../src-main/analysis/patients-file.ts';
import { withLook } from '../main/analysis/looks.ts';
import { withoutReassessment } from '../reference/random-rules.ts';
import { fileOf, inOneProcess, programOf } from './rscript.ts';
import { EFFORT, ordinalStudies, PLANNED, randomStudies, range } from './studies.ts';

const TRIALS = 3;

function bySimulator(study, replicate) {
  const simulator = new Simulator(study, 0, 0);
  const open = [];
  simulator.trial.recorder = {
    look: () => open.push(simulator.trial.active),
    refresh() {},
    note() {},
    claim() {},
    drop() {},
  };
  const { claims, earlyClaims, strata, size } = simulator.run(replicate);
  const listed = (endpoint, { set, length }) => [...set.subarray(0, length)].map((each) => `${endpoint} ${each}`);
  return {
    course: open.map((_, look) => (look < open.length - 1 ? 'on' : 'over')).join(';'),
    claims: [...listed('early', earlyClaims), ...listed('main', claims)].sort(),
    size: size ? [size.patients, size.events].filter(Boolean).join(';') : '',
    // Those enrolled after each look but the last.
    open: open.slice(1),
    score: [...strata.score].map((score) => expect.closeTo(score, 5)),
  };
}

/** Each z and boundary of the program must be among those that `analyse` shows for that look. */
function expectSameTests(tests, { label, study, replicate, text, looks }) {
  const figures = review(looks.reduce((record, look) => withLook(record, text, look), lock(study, 0, replicate)));
  for (const [look, z, boundary] of tests.map((each) => each.split(' ').map(Number))) {
    // Between its own looks, a hypothesis keeps the figures of its latest.
    const shown = figures
      .slice(0, look)
      .flatMap(({ hypotheses }) => hypotheses.map((one) => [one.adjustedZ ?? one.z, one.boundary]));
    expect.soft(shown, `${label}, look ${look}`).toContainEqual([expect.closeTo(z, 4), expect.closeTo(boundary, 3)]);
  }
}

test.each(PLANNED)("%s: a simulated trial's patients give the simulator's decisions", async (method) => {
  const trials = [...randomStudies(method, 2 * EFFORT), ...ordinalStudies(method)].flatMap(
    ({ label, study: given }) => {
      // No file of patients is written for a design that reassesses its size.
      const study = withoutReassessment(given);
      const program = programOf(study);
      return range(TRIALS).map((replicate) => {
        const { text, looks } = patientsFile(study, 0, 0, replicate);
        const each = (key) => looks.map((look) => look[key]).join(' ');
        const job = { program, data: fileOf('patients.csv', text), looks: each('look'), cutoffs: each('cutoff') };
        return { label: `${label}, trial ${replicate}`, study, replicate, text, looks, job };
      });
    },
  );
  const jobs = trials.map(({ job }) => job);
  const found = await inOneProcess('decisions.R', jobs);
  expect(found).toHaveLength(trials.length);
  // A tie between the best populations is broken at random, and R has its own random numbers.
  expect(found.filter(({ lots }) => lots === 'TRUE').length).toBeLessThan(trials.length / 10);
  const listed = (text) => (text === '' ? [] : text.split(';'));
  for (const [at, { course, claims, open, score, tests, size, lots }] of found.entries()) {
    const { label, study, replicate } = trials[at];
    if (lots === 'TRUE') continue;
    const inR = { course, size, claims: listed(claims).sort(), open: listed(open).slice(0, -1).map(Number) };
    expect.soft({ ...inR, score: listed(score).map(Number) }, label).toEqual(bySimulator(study, replicate));
    if (replicate === 0) expectSameTests(listed(tests), trials[at]);
  }
  expect(found.filter(({ tests }) => tests !== '').length).toBeGreaterThan(trials.length / 4);
  expect(new Set(found.map(({ claims }) => claims === '')).size).toBe(2);
});
