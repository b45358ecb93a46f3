import { describe, expect, test } from 'vitest';
import { replayTrial, searchWorstCase, simulateStudy } from '../../../src-core/index.ts';
import { normalCdf } from '../../../src-core/numerics/normal.ts';
import { NORMAL, simulate, study, subgroups, SURVIVAL, value } from '../studies.ts';

const graphical = (options) => ({ method: 'graphical', ...options });
const HALVES = {
  ...NORMAL,
  subgroups: subgroups(2, () => ({})),
  populations: [
    { name: 'First', subgroups: ['G1'] },
    { name: 'Second', subgroups: ['G2'] },
  ],
  maxPatients: 400,
};

test.each([{}, { ...SURVIVAL, scenarios: [[0.8, 0.8, 0.9]] }])(
  'with one population it is the group sequential design (%#)',
  async (setting) => {
    const options = { looks: [0.3, 0.6, 1], futility: [0, 0.5], maxPatients: 400 };
    const designs = [
      { method: 'group-sequential', ...options },
      graphical(options),
      graphical({ ...options, test: 'parametric' }),
    ];
    const [usual, ...ours] = await simulate({ scenarios: [[0.1, 0.1, 0.1]], ...setting, designs, replicates: 300 });
    for (const cell of ours) {
      expect(cell.stopReasons).toEqual(usual.stopReasons);
      expect(cell.subgroups.map(({ dropped }) => dropped)).toEqual(usual.subgroups.map(({ dropped }) => dropped));
      expect(value(cell, 'patients')).toBe(value(usual, 'patients'));
    }
  },
);

test('a fixed sequence of separate populations has the powers of the closed form', async () => {
  const designs = [graphical({ graph: 'sequence', looks: [1] })];
  const [cell] = await simulate({ ...HALVES, designs, scenarios: [[0.35, 0.3]], replicates: 10_000 });
  const [first, second] = [0.35, 0.3].map((effect) => normalCdf(effect * Math.sqrt(200 / 4) - 1.96 - 0.01));
  for (const [at, power] of [first, first * second].entries()) {
    const { claimed } = cell.populations[at];
    expect(Math.abs(claimed.value - power)).toBeLessThan(3.5 * claimed.se);
  }
});

describe('after a claim', () => {
  const replay = (effects, options) =>
    replayTrial(study({ ...HALVES, scenarios: [effects], designs: [graphical(options)] }), 0, 0, 0);

  test('the trial goes on in every subgroup, and passes the α on', () => {
    const { steps, reason, conclusion } = replay([1.5, -1.5]);
    expect(steps.map(({ subgroups }) => subgroups.map(({ enrolled }) => enrolled))).toEqual([
      [100, 100],
      [200, 200],
    ]);
    expect(steps[0].decisions[0]).toMatch(/^A benefit is claimed in First: z = [\d.]+ is above .* boundary, 3.55\d/);
    expect(steps[0].decisions[1]).toBe('The weights become 0.5 for Second and 0.5 for the full population.');
    expect(reason).toBe('budget');
    expect(conclusion).toMatch(/400 patients, claiming a benefit in First\.$/);
  });

  test('it ends once nothing is left to test, and names each claim', () => {
    const transitions = [
      [0, 1, 0],
      [0, 0, 0],
      [0, 0, 0],
    ];
    const { reason, conclusion } = replay([1.5, 1.5], { weights: [1, 0, 0], transitions });
    expect(reason).toBe('efficacy');
    expect(conclusion).toMatch(/200 patients, claiming a benefit in First and in Second\.$/);
  });

  test('a futility stop keeps the claim, and drops only the rest', () => {
    const { steps, claimed } = replay([1.5, -3], { futility: [0.5] });
    expect(steps.map(({ subgroups }) => subgroups.map(({ status }) => status))).toEqual([['claimed', 'dropped']]);
    expect(steps[0].decisions.at(-1)).toMatch(/^No further claim is pursued/);
    expect(claimed).toEqual(['G1']);
  });

  test('a claim in the full population ends it, if that is asked', () => {
    expect(replay([3, -0.5]).steps).toHaveLength(2);
    expect(replay([3, -0.5], { stopOnFullClaim: true }).steps).toHaveLength(1);
  });
});

test('an interim look without spending claims nothing', async () => {
  const designs = ['bonferroni', 'parametric'].flatMap((test) => [
    graphical({ test, spending: 'none' }),
    graphical({ test, looks: [1] }),
  ]);
  const cells = await simulate({ ...HALVES, designs, scenarios: [[0.5, 0.2]] });
  for (const at of [0, 2]) {
    expect(value(cells[at], 'patients')).toBe(400);
    expect(Math.abs(value(cells[at], 'success') - value(cells[at + 1], 'success'))).toBeLessThan(0.04);
  }
});

test.each(['bonferroni', 'parametric'])('the search finds the %s test at α, and not above', async (test) => {
  const searched = study({
    ...NORMAL,
    ordered: 'best-first',
    maxPatients: 240,
    designs: [graphical({ name: 'D', test })],
  });
  const request = { design: 'D', replicates: 1500, confirmReplicates: 30_000 };
  const { worst, exceedsAlpha } = await searchWorstCase(searched, request, simulateStudy);
  expect(exceedsAlpha).toBe(false);
  expect(worst.familywiseError.value).toBeGreaterThan(0.02);
});
