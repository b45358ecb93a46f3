import { describe, expect, test } from 'vitest';
import { lock } from '../../../src-core/analysis/locked.ts';
import { review } from '../../../src-core/analysis/review.ts';
import { overrule } from '../../../src-core/analysis/take-look.ts';
import { parseStudy } from '../../../src-core/index.ts';
import { normalTail, normalUpperQuantile } from '../../../src-core/numerics/normal.ts';
import { patientsFile } from '../../../src-main/analysis/patients-file.ts';
import { renderLookReport } from '../../../src-main/analysis/reports.ts';
import { readPdf } from '../report/pdf-text.ts';
import { fixture, looksOf, onePopulation, recordOf, twoSubgroups, withLook } from './looks.ts';

const [ONE, BINARY, SURVIVAL] = ['one-population', 'enrich-binary', 'enrich-survival'].map(fixture);
const [FIRST, SECOND] = [{ cutoff: '2025-05-13' }, { cutoff: '2026-03-01' }];
const STAGE_ONE = { mapping: { where: [{ column: 'STAGE', value: '1' }] } };
const SELECTION = { cutoff: '2025-07-25' };

/** Patients of S and R in turn, and in each the arms in turn. `outcome` takes a patient's place, subgroup and arm. */
function fileOf(count, outcome) {
  const rows = Array.from({ length: count }, (_, at) => {
    const [group, arm] = [at % 2, (at >> 1) % 2];
    return [at + 1, 'SR'[group], arm ? 'Active' : 'Control', outcome(at, group, arm)];
  });
  return ['USUBJID,STRATUM,TRT01P,AVAL', ...rows].join('\n');
}

/** Plus or minus `size`, evenly in each arm of each subgroup. */
const noise = (at, size) => ((at >> 2) % 2 ? size : -size);

const measured = (design, more = {}) => ({
  endpoint: { type: 'normal', sd: 1 },
  subgroups: [{ name: 'S' }, { name: 'R' }],
  ordered: 'best-first',
  minEffect: 0.4,
  scenarios: [{ name: 'Benefit', effects: [0.4, 0] }],
  designs: [{ name: 'D', maxPatients: 400, looks: [0.5, 1], spending: 'obrien-fleming', ...design }],
  ...more,
});

test('an event on the day after the cut-off is censored, even if its time leaves out the first day', () => {
  const shorter = ONE.replace(/,(\d+),([01])$/gm, (_, days, status) => `,${days - 1},${status}`);
  // One patient dies on 2024-02-08.
  const eventsIn = (text) => looksOf(onePopulation(), text, { cutoff: '2024-02-07' })[0].events;
  expect(eventsIn(shorter)).toBe(eventsIn(ONE));
});

test('the order of the rows does not choose who is within a limit of enrolment', () => {
  const design = { name: 'D', method: 'graphical', maxPatients: 420, maxEvents: 280 };
  const study = (patients) => ({
    ...twoSubgroups('survival'),
    designs: [{ ...design, enrolment: [{ population: 'Full population', patients }] }],
  });
  const [head, ...rows] = SURVIVAL.trim().split('\n');
  const entry = (at) => rows[at].split(',')[5];
  const tied = rows.findIndex((_, at) => at > 200 && entry(at) === entry(at - 1));
  const figures = (lines) => looksOf(study(tied), [head, ...lines].join('\n'), SELECTION)[0].subgroups;
  expect(figures(rows.toReversed())).toEqual(figures(rows));
});

test.each(['group-sequential', 'graphical'])('%s: a missing outcome adds no information', (method) => {
  const text = fileOf(200, (at) => (at < 120 ? noise(at, 1) : ''));
  const design = { method, ...(method === 'graphical' && { weights: [0, 1] }) };
  const boundaryOf = (more) => looksOf(measured(design, more), text, {})[0].hypotheses.at(-1).boundary;
  const firstAt = (time) => normalUpperQuantile(2 * normalTail(normalUpperQuantile(0.0125) / Math.sqrt(time)));
  expect(boundaryOf()).toBeCloseTo(firstAt(120 / 400), 4);
  expect(boundaryOf({ conduct: { dropout: 0.25 } })).toBeCloseTo(firstAt(120 / 300), 4);
});

describe('conditional power of a design with one look left, by its closed form', () => {
  /** The last stage has this mean, and `weight` is the share of those before it. */
  const power = (z, boundary, weight, mean) =>
    normalTail((boundary - z * Math.sqrt(weight)) / Math.sqrt(1 - weight) - mean);
  const LAST = 1.968596;
  // The SD is twice that planned, and only S benefits.
  const text = (count) => fileOf(count, (at, group, arm) => noise(at, 2) + arm * (group ? -0.8 : 0.8));
  const meanOf = (outcomes, perArm) => 0.4 * Math.sqrt(outcomes / 4 / ((4 * perArm) / (perArm - 1)));

  test.each([120, 200])('combination, after %i of 400 outcomes', (count) => {
    const [look] = looksOf(measured({ method: 'combination' }), text(count), {});
    const [{ adjustedZ, conditionalPower }] = look.hypotheses;
    expect([look.open, look.toCome]).toEqual([['S'], { patients: 400 - count, events: 400 - count }]);
    expect(conditionalPower.atRelevantEffect).toBeCloseTo(
      power(adjustedZ, LAST, 0.5, meanOf(400 - count, count / 4)),
      4,
    );
  });

  test('guided', () => {
    const [look] = looksOf(measured({ method: 'guided', futilityLogOdds: null }), text(200), {});
    const [{ adjustedZ, conditionalPower }] = look.hypotheses;
    expect(look.open).toEqual(['S']);
    expect(conditionalPower.atRelevantEffect).toBeCloseTo(power(adjustedZ, LAST, 0.5, meanOf(200, 50)), 4);
  });

  test('GSDS', () => {
    const boundaries = { futility: [0.5, 2.2], efficacy: [3, 2.2] };
    const [look] = looksOf(measured({ method: 'gsds', variance: 'estimated', boundaries }), text(200), {});
    const [{ z, conditionalPower }] = look.hypotheses;
    expect(conditionalPower.atRelevantEffect).toBeCloseTo(power(z, 2.2, 1 / 3, meanOf(200, 50)), 4);
  });

  test.each([null, [{ outcomes: 120 }, null]])('a graph; timing: %j', (timing) => {
    const count = timing ? 120 : 200;
    const [look] = looksOf(measured({ method: 'graphical', weights: [1, 0], timing }), text(count), {});
    const [{ z, conditionalPower }] = look.hypotheses;
    expect(conditionalPower.atRelevantEffect).toBeCloseTo(power(z, LAST, 0.5, meanOf(200 - count / 2, count / 4)), 4);
  });

  test('combination on survival, with the events that are left', () => {
    const [look] = looksOf(twoSubgroups('survival', { maxEvents: 320 }), SURVIVAL, SELECTION);
    const [{ adjustedZ, conditionalPower }] = look.hypotheses;
    const mean = -Math.log(0.7) * Math.sqrt((320 - 140) / 4);
    expect(conditionalPower.atRelevantEffect).toBeCloseTo(power(adjustedZ, LAST, 0.5, mean), 4);
  });

  test('lower is better gives the mirror image', () => {
    const mirrored = fileOf(200, (at, group, arm) => -noise(at, 2) - arm * (group ? -0.8 : 0.8));
    const lower = { endpoint: { type: 'normal', sd: 1, better: 'lower' } };
    const [one] = looksOf(measured({ method: 'combination' }), text(200), {})[0].hypotheses;
    const [other] = looksOf(measured({ method: 'combination' }, lower), mirrored, {})[0].hypotheses;
    expect([other.z, other.conditionalPower, -other.estimate]).toEqual([one.z, one.conditionalPower, one.estimate]);
    expect(other.interval).toEqual(one.interval.map((limit) => -limit).reverse());
  });
});

describe('a stop that binds', () => {
  test('says so, and once it is overruled the sponsor is told at every look, without the reason', async () => {
    const stopped = recordOf(onePopulation({ futility: [1.5, null], bindingFutility: true }), ONE, FIRST);
    expect(review(stopped)[0].warnings).toEqual([expect.stringMatching(/^This stop binds/)]);
    const record = withLook(withLook(overrule(stopped, 'SECRET'), ONE, SECOND), ONE, { cutoff: '2027-03-12' });
    const looks = review(record);
    for (const look of looks)
      expect(look).toMatchObject({ controlIsVoid: true, recommendation: expect.stringMatching(/voids its error/) });
    // Without the stop, the chance of passing these boundaries is more than α.
    expect(looks[2].final.p).toBeGreaterThan(0.018);
    const { text } = await readPdf((await renderLookReport(record, 'sponsor', '2027-04-01T00:00:00Z')).bytes);
    expect(text).toMatch(/voids\s+its\s+error/);
    expect(text).not.toMatch(/SECRET|futility/);
  });

  test('is what GSDS has unless it says otherwise', () => {
    const study = measured({ method: 'gsds', looks: [0.25, 0.5, 1] });
    const fading = (count) => fileOf(count, (at, _, arm) => noise(at, 1) + arm * (at < 100 ? 0.3 : -0.6));
    const stopped = withLook(recordOf(study, fading(100), {}), fading(200));
    expect(review(stopped)[1].decision).toBe('futility');
    expect(review(overrule(stopped, 'Go on'))[1]).toMatchObject({ decision: 'continue', controlIsVoid: true });
    const harmful = fileOf(100, (at, _, arm) => noise(at, 1) - arm);
    expect(() => overrule(recordOf(study, harmful, {}), 'Go on')).toThrow(/selects nobody, and that binds/);
  });
});

test('a stop after which nothing can be shown is not overruled', () => {
  const study = measured({ method: 'combination', intersection: 'bonferroni' });
  const harmful = fileOf(200, (at, _, arm) => noise(at, 1) - arm);
  expect(() => overrule(recordOf(study, harmful, {}), 'Go on')).toThrow(/no hypothesis that could still be rejected/);
});

test('a look that claims in one population and closes another recommends both', () => {
  const rules = [{ action: 'close', population: 'R', when: [{ statistic: 'z', shortOf: 0 }] }];
  const populations = ['S', 'R'].map((name) => ({ name, subgroups: [name] }));
  const study = measured({ method: 'graphical', rules }, { populations, ordered: undefined });
  const text = fileOf(200, (at, group, arm) => noise(at, 1) + arm * (group ? -0.8 : 1));
  expect(looksOf(study, text, {})[0].recommendation).toMatch(/shown in S\. .*enrol no more for the sake of R\./);
});

test('patients who go on entering a closed subgroup change no test', () => {
  const outcome = (at, group, arm) => noise(at, 1) + arm * (group ? -0.4 : 0.4);
  const record = recordOf(measured({ method: 'combination' }), fileOf(200, outcome), {});
  const all = fileOf(400, outcome);
  const obedient = all.split('\n').filter((row, at) => at <= 200 || row.includes(',S,'));
  const [one, other] = [all, obedient.join('\n')].map((text) => review(withLook(record, text))[1]);
  expect([one.hypotheses[0], one.intersections]).toEqual([other.hypotheses[0], other.intersections]);
});

test('a file without a usual control arm is refused with the arms that it has', () => {
  expect(() => recordOf(onePopulation(), ONE.replaceAll('Control', 'B'), FIRST)).toThrow(/TRT01P has .*"B"/);
});

test('a look on stale data, or with the arms swapped, is refused', () => {
  const study = twoSubgroups('survival', { looks: [0.3, 0.6, 1], maxEvents: 400 });
  const record = recordOf(study, SURVIVAL, { cutoff: '2040-01-01' });
  const later = { cutoff: '2041-01-01' };
  expect(() => withLook(record, SURVIVAL, later)).toThrow(/no more events than look 1/);
  expect(withLook(record, SURVIVAL, { ...later, final: true }).looks).toHaveLength(2);
  expect(() => withLook(record, SURVIVAL, { ...later, mapping: { control: 'Active' } })).toThrow(/in the other arm/);
});

test('after a selection, data with all that was planned make the last look', () => {
  const study = twoSubgroups('binary', { maxPatients: 360, looks: [0.55, 0.8, 1] });
  expect(review(withLook(recordOf(study, BINARY, STAGE_ONE), BINARY))[1]).toMatchObject({
    plannedLook: 3,
    ended: true,
  });
});

test('a whole enriched trial, given as one look, is pointed out', () => {
  const study = twoSubgroups('survival', { maxPatients: 420 });
  const said = (...requests) => looksOf(study, SURVIVAL, ...requests).flatMap(({ warnings }) => warnings);
  expect(said({}).join()).toMatch(/Nobody has entered R since 2025-/);
  expect(said(SELECTION, { cutoff: '2027-06-01' }).join()).not.toMatch(/Nobody/);
});

test('arms that are far from the allocation are pointed out, and so are outcomes outside blocks', () => {
  const study = measured({}, { conduct: { allocation: [3, 1] } });
  const designs = [{ name: 'D', method: 'adaggi', maxPatients: 900 }];
  const text = fileOf(120, (at) => noise(at, 1));
  expect(looksOf({ ...study, designs }, text, {})[0].warnings).toEqual([
    expect.stringMatching(/60 treated patients and 60 controls/),
    expect.stringMatching(/no test: 40 of 120/),
  ]);
});

test('AdaGCPI tests what a removal leaves, at a look that comes many rounds late', () => {
  const study = { ...measured({}), designs: [{ name: 'D', method: 'adagcpi', maxPatients: 200 }] };
  const text = fileOf(200, (at, group, arm) => noise(at, 1) + arm * (group ? -1 : 1));
  const [look] = looksOf(study, text, {});
  expect([look.decision, look.recommendation]).toEqual(['claim', expect.stringMatching(/shown in S\b/)]);
});

test('a hypothesis that keeps its z from an earlier look says so, and forecasts from all its data', () => {
  const lookTwo = (looks) => {
    const hypotheses = [{ population: 'Full population', endpoint: 'main', looks }];
    const design = { method: 'graphical', looks: [0.25, 0.5, 1], hypotheses, weights: [1], transitions: [[0]] };
    const text = (count) => fileOf(count, (at, _, arm) => noise(at, 1) + (at < 100 ? 0 : 0.4 * arm));
    return review(withLook(recordOf(measured(design), text(100), {}), text(200)))[1];
  };
  const [kept, fresh] = [lookTwo([1, 3]), lookTwo([1, 2, 3])];
  expect([kept.warnings, fresh.warnings]).toEqual([[expect.stringMatching(/data of look 1/)], []]);
  const power = ({ hypotheses }) => hypotheses[0].conditionalPower.atRelevantEffect;
  expect(power(kept)).toBeCloseTo(power(fresh), 2);
});

describe('a rule that reassesses the size', () => {
  const reassessing = (type, size) =>
    twoSubgroups(type, {
      maxPatients: 600,
      plannedPatients: 400,
      ...(type === 'survival' && { maxEvents: 280 }),
      rules: [{ action: 'reassess', when: [{ statistic: 'z', reaches: -9 }], ...size }],
    });

  test('says what is still to come', () => {
    expect(looksOf(reassessing('binary', { patients: 500 }), BINARY, STAGE_ONE)[0]).toMatchObject({
      toCome: { patients: 300, events: 300 },
      recommendation: expect.stringMatching(/The size is now 500 patients. Still to come: 300 patients\.$/),
    });
    const study = reassessing('survival', { patients: 450, events: 250 });
    const [look, last] = looksOf(study, SURVIVAL, SELECTION, { cutoff: '2027-06-01' });
    expect(look.toCome).toEqual({ patients: 150, events: 250 - look.hypotheses[0].events });
    expect(look.recommendation).toContain(`Still to come: ${look.toCome.events} events, and up to 150 patients.`);
    expect([last.toCome, last.hypotheses[0].z]).toEqual([null, expect.closeTo(3.072002, 5)]);
  });

  test.each([
    ['binary', { patients: 600, power: 0.99 }],
    ['survival', { patients: 600, events: 330, power: 0.99 }],
  ])('%s: that is what the simulated trial goes on to add', (type, size) => {
    const study = parseStudy({ ...reassessing(type, size), conduct: { accrualPerMonth: 10, followUpMonths: 200 } });
    const trials = [0, 1, 2, 3].map((replicate) => {
      const { text, looks } = patientsFile(study, 0, 0, replicate);
      return review(looks.reduce((made, look) => withLook(made, text, look), lock(study, 0, replicate)));
    });
    const continued = trials.filter((looks) => looks.length > 1);
    expect(continued.length).toBeGreaterThan(0);
    const open = ({ hypotheses }, { open }) => hypotheses[open.length - 1].events;
    for (const [first, last] of continued) {
      expect(first.toCome.events).toBe(open(last, first) - open(first, first));
      expect(first.toCome.patients).toBeGreaterThanOrEqual(last.patients - first.patients);
    }
  });
});
