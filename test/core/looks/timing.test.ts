import { expect, test } from 'vitest';
import { resized } from '../../../src-core/design/staged/design.ts';
import { checkStudy, describeDesign, studyWarnings, trialRows } from '../../../src-core/index.ts';
import { lookTable } from '../../../src-core/simulation/look-table.ts';
import { NORMAL, simulate, study, studyFile, SURVIVAL, value } from '../studies.ts';

const DELAYED = {
  ...NORMAL,
  conduct: { accrualPerMonth: 20, delayMonths: 3 },
  scenarios: [[0, 0, 0]],
  maxPatients: 600,
};
const BY_PATIENTS = {
  ...SURVIVAL,
  subgroups: [
    { name: 'WT', prevalence: 0.45, control: 6 },
    { name: 'Mut', prevalence: 0.55, control: 6 },
  ],
  minEffect: 0.65,
  scenarios: [[0.6, 1]],
  conduct: { accrualPerMonth: 20 },
  maxPatients: 350,
  replicates: 100,
};
const timed = (timing, options) => ({ method: 'group-sequential', spending: 'none', timing, ...options });
const looksOf = (changes) => lookTable(study({ replicates: 20, ...changes }), 0, 0).looks;
const warnings = (changes) => studyWarnings(study(changes)).map(({ message }) => message);

test.each([
  [{ patients: 200 }, 10],
  [{ outcomes: 200 }, 13],
  [{ outcomes: 50, in: 'G3' }, 10.5],
  [{ month: 7.5 }, 7.5],
  [{ patients: 200, month: 12 }, 12],
  [{ patients: 200, month: 12, whichever: 'earliest' }, 10],
  [{ patients: 200, minFollowUpMonths: 2 }, 12],
  [{ minFollowUpMonths: 1 }, 31],
  [{ month: 5, minGapMonths: 8 }, 8],
])('at 20 patients a month and a delay of 3, a look at %j is in month %d', (timing, month) => {
  const [interim, final] = looksOf({ ...DELAYED, designs: [timed([timing, null])] });
  expect(interim).toMatchObject({
    month: expect.closeTo(month),
    patients: Math.min(600, 20 * month),
    outcomes: 20 * (month - 3),
  });
  expect(final).toMatchObject({ month: expect.closeTo(33), outcomes: 600 });
});

test('a look that a later one overtakes is not made, and the study warns of it', () => {
  const changes = { ...DELAYED, designs: [timed([{ month: 30 }, null, null], { looks: [0.3, 0.6, 1] })] };
  expect(looksOf(changes).map(({ made }) => made)).toEqual([0, 1, 1]);
  expect(warnings(changes)).toEqual([expect.stringContaining('Look 1 is not expected to be made')]);
});

test('a last look that lies beyond follow-up earns a warning', () => {
  const at = (month) => warnings({ ...BY_PATIENTS, designs: [{ method: 'fixed', timing: [{ month }] }] });
  expect(at(29.5)).toEqual([]);
  expect(at(40)).toEqual([expect.stringContaining('Follow-up is expected to end in month 29.5, before')]);
});

test('with one population, the graphical test combines timed stages as the combination test does', () => {
  const options = { looks: [0.5, 0.8, 1], spending: 'pocock', timing: [{ patients: 120 }, { month: 15 }, null] };
  const designs = [{ method: 'graphical' }, { method: 'combination', populations: [] }];
  const both = study({ ...BY_PATIENTS, designs: designs.map((design) => ({ ...design, ...options })) });
  const endings = (design) =>
    [...trialRows(both, design, 0, 0, 200)].map(({ reason, measures }) => [reason, measures.durationMonths]);
  expect(endings(0)).toEqual(endings(1));
  expect(new Set(endings(0).map(([reason]) => reason)).size).toBe(2);
});

test('a survival trial selects at its 200th patient, and its protocol says so', () => {
  const design = { method: 'combination', looks: [0.57, 1], populations: [['WT']], timing: [{ patients: 200 }, null] };
  const changes = { ...BY_PATIENTS, designs: [design] };
  const [interim] = looksOf(changes);
  expect(interim).toMatchObject({ patients: 200, month: expect.closeTo(10) });
  expect(interim.enriches).toBeGreaterThan(0.5);
  expect(JSON.stringify(describeDesign(study(changes), 0).protocol)).toContain('Look 1 is at 200 patients enrolled.');
  // Of 200 patients who entered evenly over 10 months, with medians of 6 and 6 / 0.65.
  const share = (median, rate = (10 * Math.LN2) / median) => 1 + Math.expm1(-rate) / rate;
  const events = Math.round(100 * (share(6) + share(6 / 0.65)));
  expect(warnings(changes)).toEqual([expect.stringContaining(`fraction 0.57, but is expected at ${events} of`)]);
});

test('a combination test with too many subgroups for its default candidates warns that it cannot enrich', () => {
  const among = (length) =>
    warnings({
      ...NORMAL,
      subgroups: Array.from({ length }, (_, at) => ({ name: `S${at}` })),
      scenarios: [Array(length).fill(0)],
      designs: [{ method: 'combination' }],
    }).join();
  expect(among(11)).toContain('cannot enrich');
  expect(among(10)).not.toContain('cannot enrich');
});

test('an interim analysis that comes too late to change enrolment earns a warning', () => {
  const late = (method, fraction) => warnings({ ...DELAYED, designs: [{ method, looks: [fraction, 1] }] });
  expect(late('combination', 0.75)).toEqual([expect.stringMatching(/too late .* month 25.5, when 510 of the 600/)]);
  expect(late('combination', 0.6)).toEqual([]);
  expect(late('combination', 0.95)).toEqual([expect.stringContaining('It can save time, but no patients')]);
  for (const method of ['group-sequential', 'graphical']) expect(late(method, 0.95).join()).not.toContain('too late');
});

test('a drop with nobody left to enrol is no enrichment', () => {
  const design = { method: 'combination', looks: [0.57, 1], populations: [['WT']] };
  const [early, late] = [200, 400].map(
    (patients) =>
      looksOf({ ...BY_PATIENTS, designs: [{ ...design, maxPatients: 400, timing: [{ patients }, null] }] })[0],
  );
  expect([early.narrows, late.enriches]).toEqual([0, 0]);
  expect(Math.min(early.enriches, late.narrows)).toBeGreaterThan(0.3);
});

test('every trial that is still running makes a look or skips it', () => {
  const timing = [null, { month: 14 }, { month: 30 }];
  const design = { method: 'group-sequential', maxPatients: 400, maxEvents: 300, looks: [0.5, 0.7, 1], timing };
  const looks = looksOf({ ...BY_PATIENTS, replicates: 50, designs: [design] });
  expect(looks[1].made).toBeGreaterThan(looks[0].made);
  let running = 1;
  for (const { made, skips, stopsWithClaim, stopsForFutility } of looks) {
    expect(made + skips).toBeCloseTo(running, 9);
    running -= stopsWithClaim + stopsForFutility;
  }
});

test('looks far from their planned fractions keep α', async () => {
  const options = { looks: [0.8, 0.9, 1], spending: 'pocock', timing: [{ patients: 60 }, { patients: 180 }, null] };
  const designs = ['group-sequential', 'combination', 'gsds'].map((method) => ({ method, ...options }));
  for (const cell of await simulate({
    ...NORMAL,
    scenarios: [[0, 0, 0]],
    maxPatients: 400,
    designs,
    replicates: 10_000,
  }))
    expect(value(cell, 'familywiseError'), cell.design).toBeLessThan(0.025 + 3 * 0.0016);
});

test('at another sample size the counts keep their shares, and the months stay', () => {
  const design = { maxPatients: 400, maxEvents: 300, timing: [{ patients: 200, events: 61, month: 9 }, null] };
  expect(resized(design, 600)).toEqual({
    maxPatients: 600,
    maxEvents: 450,
    timing: [{ patients: 300, events: 92, month: 9 }, null],
  });
});

test.each([
  [[{ patients: 200 }], {}, /timing .* it must be a list of 2/],
  [[{ patients: 601 }, null], {}, /is 601; it must be at most 600/],
  [[{ events: 100 }, null], {}, /this endpoint counts "outcomes"/],
  [[{ outcomes: 100, in: 'G4' }, null], {}, /is "G4"; it must be the name of a population or a subgroup/],
  [[{ minFollowUpMonths: 3 }, null], {}, /is 3; it must be below 3/],
  [[{ month: 9 }, null], { conduct: undefined }, /a look that is timed in months needs calendar time/],
  [
    [{ month: 9 }, null],
    { scenarios: [{ effects: [0, 0, 0], conduct: { accrualPerMonth: null, delayMonths: 0 } }] },
    /scenarios\[0\].* needs calendar time/,
  ],
])('the timing %j is refused', (timing, changes, message) => {
  expect(checkStudy(studyFile({ ...DELAYED, designs: [timed(timing)], ...changes })).problems[0].message).toMatch(
    message,
  );
});
