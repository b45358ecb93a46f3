import { describe, expect, test } from 'vitest';
import {
  Cancelled,
  cellsOf,
  MEASURES,
  measuresOf,
  pairedDifference,
  runTask,
  simulateStudy,
  trialRows,
} from '../../src-core/index.ts';
import { EVERY_METHOD, NORMAL, study, subgroups, sum, value } from './studies.ts';

const base = study({
  ...NORMAL,
  scenarios: [
    [0, 0, 0],
    [-0.2, 0.1, 0.4],
  ],
  designs: EVERY_METHOD,
  maxPatients: 600,
  replicates: 1700,
});
const result = await simulateStudy(base);

describe('the same study and seed give the same figures', () => {
  test('in whatever order tasks finish', async () => {
    let started = 0;
    const execute = (task) =>
      new Promise((resolve) =>
        setTimeout(() => resolve(structuredClone(runTask(structuredClone(task)))), 20 - 6 * (started++ % 4)),
      );
    expect(await simulateStudy(base, { execute, concurrency: 3 })).toEqual(result);
  });

  test('when other designs and scenarios are added, renamed or reordered', async () => {
    const changed = {
      ...base,
      scenarios: [
        { name: 'New', effects: [1, 1, 1] },
        { ...base.scenarios[1], name: 'Renamed' },
      ],
      designs: [
        { ...base.designs[3], name: 'Other', maxPatients: 100 },
        { ...base.designs[1], name: 'Renamed' },
        base.designs[0],
      ],
    };
    const cells = (await simulateStudy(changed)).scenarios[1].cells;
    expect(cells[1]).toEqual({ ...result.scenarios[1].cells[1], design: 'Renamed', scenario: 'Renamed' });
    expect(cells[2]).toEqual({ ...result.scenarios[1].cells[0], scenario: 'Renamed' });
  });

  test('when a cancelled run resumes', async () => {
    const stop = new AbortController();
    const finished = [];
    const onScenario = (scenario) => (finished.push(scenario), stop.abort());
    await expect(simulateStudy(base, { signal: stop.signal, onScenario })).rejects.toThrow(Cancelled);
    expect(finished).toHaveLength(1);
    expect(await simulateStudy(base, { finished })).toEqual(result);
  });

  test('but not under another seed', async () => {
    const other = await simulateStudy({ ...base, designs: base.designs.slice(0, 1), seed: 'other' });
    expect(value(other.scenarios[1].cells[0], 'patients')).not.toBe(value(result.scenarios[1].cells[0], 'patients'));
  });
});

describe('summaries agree with plain arithmetic on the trials', () => {
  const rows = base.designs.map((_, design) => trialRows(base, design, 1, 0, base.replicates));
  const { cells } = result.scenarios[1];
  const mean = (values) => sum(values) / values.length;
  const standardError = (values, centre = mean(values)) =>
    Math.sqrt(sum(values.map((x) => (x - centre) ** 2)) / (values.length - 1) / values.length);
  const column = (design, measure) => rows[design].map((row) => row.measures[measure]);
  const share = (design, holds) => rows[design].filter(holds).length / base.replicates;

  test.each(base.designs.map(({ name }, design) => [name, design]))('%s', (_, design) => {
    const cell = cells[design];
    for (const measure of measuresOf(base).filter((name) => !MEASURES[name].root)) {
      const values = column(design, measure).filter((x) => x !== null);
      expect(value(cell, measure) ?? NaN, measure).toSatisfy((x) =>
        values.length ? Math.abs(x - mean(values)) < 1e-9 : Number.isNaN(x),
      );
    }
    expect(cell.measures.patients.se).toBeCloseTo(standardError(column(design, 'patients')), 8);
    expect(value(cell, 'rmse')).toBeCloseTo(
      Math.sqrt(
        mean(
          column(design, 'bias')
            .filter((x) => x !== null)
            .map((x) => x * x),
        ),
      ),
      10,
    );

    const sizes = column(design, 'patients').sort((a, b) => a - b);
    for (const { probability, value } of cell.patientQuantiles)
      expect(value).toBe(sizes[Math.ceil(probability * sizes.length - 1e-9) - 1]);
    const { upTo, share: bySize, discovered, removed } = cell.enrolment;
    expect(bySize).toEqual(
      upTo.map((edge, bin) =>
        share(design, ({ measures }) => measures.patients <= edge && measures.patients > (upTo[bin - 1] ?? 0)),
      ),
    );
    expect(discovered.at(-1)).toBeCloseTo(
      mean(rows[design].map(({ claimed }) => claimed.filter((name) => name !== 'G1').length)),
      10,
    );
    expect(removed.at(-1)).toBeCloseTo(mean(rows[design].map(({ dropped }) => dropped.length)), 10);
    expect(cell.discoveries[0].patients).toEqual(cell.measures.patientsToFirstGood);
    expect(cell.removals[1].reached.value).toBe(share(design, ({ dropped }) => dropped.length >= 2));

    cell.subgroups.forEach(({ name, claimed, dropped, patients }, group) => {
      expect(claimed.value).toBe(share(design, (row) => row.claimed.includes(name)));
      expect(dropped.value).toBe(share(design, (row) => row.dropped.includes(name)));
      expect(patients.value).toBeCloseTo(mean(rows[design].map((row) => row.patientsBySubgroup[group])), 9);
    });
    for (const [reason, estimate] of Object.entries(cell.stopReasons))
      expect(estimate.value).toBe(share(design, (row) => row.reason === reason));
    for (const set of cell.claimedSets)
      expect(set.share.value).toBe(share(design, ({ claimed }) => claimed.join() === set.subgroups.join()));
  });

  test('a paired standard error is that of the differences, trial by trial', () => {
    for (const [design, reference] of [
      [0, 1],
      [5, 2],
      [1, 4],
    ]) {
      for (const measure of ['patients', 'success']) {
        const differences = column(design, measure).map((x, trial) => x - rows[reference][trial].measures[measure]);
        const paired = pairedDifference(result.scenarios[1], measure, design, reference);
        expect(paired.value).toBeCloseTo(mean(differences), 9);
        expect(paired.se).toBeCloseTo(standardError(differences), 9);
      }
    }
  });

  test('that of a conditional mean agrees with the jackknife', () => {
    const leaveOneOut = (design) => {
      const values = column(design, 'patientsToFirstGood');
      const [total, count] = [sum(values.map(Number)), values.filter((x) => x !== null).length];
      return values.map((x) => (x === null ? total / count : (total - x) / (count - 1)));
    };
    const other = leaveOneOut(2);
    const jackknife = (base.replicates - 1) * standardError(leaveOneOut(0).map((x, trial) => x - other[trial]));
    expect(pairedDifference(result.scenarios[1], 'patientsToFirstGood', 0, 2).se / jackknife).toBeCloseTo(1, 2);
  });
});

test('a pooled claim is false only if its population has no benefit on average', async () => {
  const unequal = subgroups(2, (group) => ({ control: 0.4, prevalence: [0.75, 0.25][group] }));
  const [cancelled, diluted] = cellsOf(
    await simulateStudy(
      study({
        subgroups: unequal,
        alpha: 0.3,
        scenarios: [
          [-0.1, 0.3],
          [-0.09, 0.3],
        ],
        designs: [{ method: 'fixed' }],
      }),
    ),
  );
  expect(value(cancelled, 'familywiseError')).toBe(value(cancelled, 'success'));
  expect(value(cancelled, 'success')).toBeGreaterThan(0.2);
  expect(value(diluted, 'familywiseError')).toBe(0);
  expect(value(diluted, 'claimedWithoutBenefit')).toBe(value(diluted, 'success'));
});

test('the order in which subgroups are listed does not change the power', async () => {
  const designs = [{ method: 'adaggi', bound: 'lil', multiplicity: 'bonferroni' }];
  const [rising, falling] = cellsOf(
    await simulateStudy(
      study({
        scenarios: [
          [0, 0.1, 0.3],
          [0.3, 0.1, 0],
        ],
        designs,
        replicates: 10_000,
      }),
    ),
  );
  expect(Math.abs(value(rising, 'success') - value(falling, 'success'))).toBeLessThan(
    3.5 * Math.SQRT2 * rising.measures.success.se,
  );
});
