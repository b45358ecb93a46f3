import { describe, expect, test } from 'vitest';
import { studyFromPilot } from '../../../src-core/pilot/study.ts';
import { study, subgroups, SURVIVAL } from '../studies.ts';
import { summariseLines } from './example.ts';
import { keyFromSeed, PURPOSE, RandomStream } from '../../../src-core/numerics/random.ts';

describe('an ordinal outcome', () => {
  // Two of the types of housing in test/reference/ordinal.R, from high satisfaction to low.
  const COUNTS = { 'A,C': [100, 54, 65], 'A,T': [100, 47, 34], 'B,C': [111, 76, 130], 'B,T': [191, 116, 141] };
  const lines = (names) => [
    'g,arm,y',
    ...Object.entries(COUNTS).flatMap(([cell, counts]) =>
      counts.flatMap((n, at) => Array(n).fill(`${cell},${names[at]}`)),
    ),
  ];
  const WORDS = ['High', 'Medium', 'Low'];

  test("gives R's odds ratios, and a study with the shares", () => {
    const summary = summariseLines(lines(WORDS), { categories: ['high', 'Medium', 'Low'] });
    expect(summary.subgroups[0].contrast.value).toBeCloseTo(0.4526, 2);
    expect(summary.subgroups[1].contrast.value).toBeCloseTo(0.3673, 2);
    const made = studyFromPilot(summary, { better: 'lower' }).study;
    expect(made.subgroups[0].shares).toEqual([0.4566, 0.2466, 0.2968]);
    expect(made.scenarios[1].effects[0]).toBeCloseTo(1.57, 1);
    expect(made.pilot.subgroups[1].treated.counts).toEqual(COUNTS['B,T']);
    const valued = { ...made, endpoint: { ...made.endpoint, utilities: [1, 0.7, 0] } };
    expect(studyFromPilot(summary, { better: 'lower' }, valued).study.endpoint).toEqual(valued.endpoint);
  });

  test('takes the order of numbers from the better end, and keeps a listed category that is empty', () => {
    const { overall } = summariseLines(lines(WORDS), { categories: WORDS });
    expect(summariseLines(lines([10, 2, -1]), { type: 'ordinal', better: 'higher' }).overall).toEqual(overall);
    const gapped = summariseLines(lines(['0', '2.0', '3']), { categories: ['0', '1', '2', '3'] });
    expect(gapped.overall.contrast).toEqual(overall.contrast);
    expect(studyFromPilot(gapped, { better: 'lower' }).study.subgroups[0].shares[1]).toBe(0.0011);
  });

  test('names the row of a word among numbers', () => {
    const mapping = { type: 'ordinal', better: 'lower' };
    expect(() => summariseLines(lines([1, 2, '#REF']), mapping)).toThrow(/Row 156.*"#REF" is not a number/);
  });

  test.each([
    [{ type: 'ordinal', better: 'lower' }, 'The order of y is not known'],
    [{ categories: ['High', 'Low'] }, '"Medium" is none of the categories'],
    [{ categories: [...WORDS, 'low'] }, 'listed twice'],
  ])('refuses %j', (mapping, message) => expect(() => summariseLines(lines(WORDS), mapping)).toThrow(message));
});

describe('an early endpoint', () => {
  /** By the gamma mixture of Gumbel's copula, which is not how the engine draws. About 45% are censored for death. */
  function patients(tau, count, shape = 1) {
    const random = new RandomStream(keyFromSeed('pilot'), PURPOSE.outcome(0));
    random.start(0);
    const theta = 1 / (1 - tau);
    return Array.from({ length: count }, (_, id) => {
      const [arm, g] = [id % 2, (id >> 1) % 2];
      const dying = (Math.LN2 / [12, 20][g] ** shape) * (arm ? 0.75 : 1);
      const ending = (Math.LN2 / [5, 9][g] ** shape) * (arm ? 0.6 : 1);
      const radius = -Math.log(random.uniform() * (random.uniform() < 1 / theta ? random.uniform() : 1));
      const part = random.uniform();
      const [x, y] = [part, 1 - part].map((each) => radius * each ** (1 / theta));
      const death = (x / dying) ** (1 / shape);
      const pfs = Math.min(death, (y / (ending ** theta - dying ** theta) ** (1 / theta)) ** (1 / shape));
      const end = 6 + 32 * random.uniform();
      const seen = (time) => `${Math.min(time, end).toFixed(3)},${Number(time <= end)}`;
      return {
        start: `${id},${'AB'[g]},${'CT'[arm]}`,
        os: seen(death),
        pfs: seen(pfs),
        response: Number(y > 1 - 0.4 * arm),
      };
    });
  }
  const wide = (all) => ['id,g,arm,y,dead,pfs,ended,response', ...all.map((one) => Object.values(one).join())];
  const MAIN = { status: 'dead', timeUnit: 'months' };
  const PFS = { type: 'survival', outcome: 'pfs', status: 'ended' };
  const RESPONSE = { type: 'binary', outcome: 'response' };

  test.each([
    [0, 1],
    [0.4, 1],
    [0.7, 1.6],
  ])('recovers τ = %d under censoring, at a Weibull shape of %d', (tau, shape) => {
    const lines = wide(patients(tau, 8000, shape));
    for (const early of [PFS, RESPONSE]) {
      const { dependence } = summariseLines(lines, { ...MAIN, early }).early;
      expect(Math.abs(dependence.tau - tau)).toBeLessThan(0.04);
    }
  });

  test('is the same in rows of its own, and supplies all of a study', () => {
    const all = patients(0.4, 2000);
    const summary = summariseLines(wide(all), { ...MAIN, early: PFS });
    const long = ['id,g,arm,PARAMCD,y,dead', ...all.map(({ start, os }) => `${start},OS,${os}`)];
    long.push(...all.toReversed().map(({ start, pfs }) => `${start},PFS,${pfs}`));
    const where = (value) => [{ column: 'PARAMCD', value }];
    const { early } = summariseLines(long, {
      ...MAIN,
      where: where('OS'),
      early: { type: 'survival', where: where('PFS') },
    });
    expect({ ...early, description: '' }).toEqual({ ...summary.early, description: '' });
    expect(early.overall).toEqual(summariseLines(wide(all), { ...MAIN, outcome: 'pfs', status: 'ended' }).overall);
    expect(summary.warnings).toEqual([]);

    const made = studyFromPilot(summary, { better: 'lower' }).study;
    expect(made.earlyEndpoint.tau).toBe(early.dependence.tau);
    expect(made.earlyEndpoint.control[0] / 5).toBeCloseTo(1, 0.6);
    expect(made.scenarios[0].earlyEffects).toEqual([1, 1]);
    expect(made.scenarios[1].earlyEffects[1]).toBeCloseTo(Math.exp(early.subgroups[1].contrast.value), 3);
  });

  test('updates a study that has one or lacks one, from a pilot that has one or lacks one', () => {
    const lines = wide(patients(0.4, 200));
    const plain = {
      ...SURVIVAL,
      subgroups: subgroups(2, (group) => ({ name: 'AB'[group], control: 12 })),
      designs: [{ method: 'fixed' }],
    };
    const earlyEndpoint = { type: 'survival', control: [4, 4], minEffect: 0.6, tau: 0.2 };
    const bases = [
      study({ ...plain, scenarios: [[0.7, 1]] }),
      study({ ...plain, earlyEndpoint, scenarios: [{ effects: [0.7, 1], earlyEffects: [0.6, 1] }] }),
    ];
    for (const early of [undefined, PFS, RESPONSE]) {
      const summary = summariseLines(lines, { ...MAIN, early });
      for (const base of bases) {
        const made = studyFromPilot(summary, { better: 'lower' }, base).study;
        expect(made.earlyEndpoint?.type).toBe((early ?? base.earlyEndpoint)?.type);
        expect(made.scenarios.map(({ name }) => name)).toContain('S1');
      }
    }
  });

  test('says so if the endpoints are swapped, and refuses the same one twice', () => {
    const lines = wide(patients(0.4, 200));
    const swapped = summariseLines(lines, {
      ...MAIN,
      outcome: 'pfs',
      status: 'ended',
      early: { ...PFS, outcome: 'y', status: 'dead' },
    });
    expect(swapped.warnings.join()).toContain('early time is longer than their main one');
    expect(studyFromPilot(swapped, { better: 'lower' }).notes.join()).toContain('must be below the main one');
    expect(() => summariseLines(lines, { ...MAIN, early: { type: 'survival' } })).toThrow('columns of its own');
    expect(() => summariseLines(lines, { outcome: 'dead', early: RESPONSE })).toThrow('a time to an event');
  });
});

test('a pilot in which nobody progresses before death says nothing of τ', () => {
  const rows = Array.from({ length: 60 }, (_, at) => `A,${at % 2 ? 'T' : 'C'},${at + 1},1,${at + 1},1`);
  const summary = summariseLines(['g,arm,y,died,pfs,ended', ...rows], {
    status: 'died',
    timeUnit: 'months',
    events: ['1'],
    early: { type: 'survival', outcome: 'pfs', status: 'ended', events: ['1'] },
  });
  expect(summary.early.dependence).toBeNull();
  expect(studyFromPilot(summary, { better: 'lower' }).notes).toContainEqual(expect.stringContaining('nothing of τ'));
});
