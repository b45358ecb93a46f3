import { beforeAll, describe, expect, test } from 'vitest';
import { judgeRun, optimise, parseStudy, simulateStudy } from '../../../src-core/index.ts';
import { budgetFor } from '../../../src-core/planning/optimiser/effort.ts';
import { FILE } from './deadline-study.ts';

describe('a search for a survival trial with a deadline', () => {
  const study = parseStudy(FILE);
  let answer;
  beforeAll(async () => void (answer = await optimise(study, { effort: 'quick' })), 300_000);

  test("gives the winner a leader's confirmation", () => {
    const [winner] = answer.designs;
    expect([winner.met, winner.replicates]).toEqual([true, budgetFor('quick', study).leader.confirming]);
  });

  test('finds a single analysis that beats a graph worked out by hand', async () => {
    // With half of α each, Schoenfeld's formula asks for 51 events in A and 120 in all, and about 3 in 4 have one.
    const enrolment = [{ population: 'Full population', patients: 160 }];
    const byHand = { name: 'By hand', method: 'graphical', maxPatients: 172, looks: [1], timing: [{ month: 33 }] };
    const other = parseStudy({ ...FILE, designs: [{ ...byHand, enrolment, followUpMonths: 33 }], replicates: 2000 });
    const [{ met }] = judgeRun(other.goal, other, await simulateStudy(other));
    expect([met, answer.reference.met]).toEqual([true, true]);
    expect(answer.reference.design.maxPatients).toBeLessThan(byHand.maxPatients);
  });

  test('offers whole months, weights in twentieths and a named spending function', () => {
    for (const { design } of answer.byLooks) {
      const steps = [
        ...design.timing.map(({ month }) => month),
        ...[...design.looks, ...design.weights].map((x) => 20 * x),
      ];
      expect(steps).toEqual(steps.map((step) => expect.closeTo(Math.round(step), 9)));
      expect(design.spending).not.toBe('hwang-shih-decani');
    }
    expect(answer.byLooks.map(({ looks }) => looks)).toEqual([1, 2]);
  });
});
