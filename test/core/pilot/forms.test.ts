import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { studyFromPilot } from '../../../src-core/pilot/study.ts';
import { remapped, suggestMapping } from '../../../src-core/pilot/suggest.ts';
import { provenance } from '../../../src-core/pilot/wording.ts';
import { profilePilotFile, summarisePilotFile } from '../../../src-main/import/pilot-file.ts';
import { fileOf, fixture, fromR, means, summariseJoined, summariseLines } from './example.ts';

const hazardRatio = ({ contrast }) => Math.exp(contrast.value);
const sizes = ({ subgroups }) => subgroups.map(({ name, control, treated }) => [name, control.n + treated.n]);

describe('a second file', () => {
  const first = ['id,arm,y', '1,C,0', '2,T,1', '3,T,0', '4,C,1'];
  const join = (second, mapping = {}, lines = first) =>
    summarisePilotFile(
      fileOf(lines.join('\n')),
      { subgroups: ['g'], arm: 'arm', control: 'C', outcome: 'y', ...mapping },
      {},
      fileOf(second.join('\n'), 'second.csv'),
    );

  test('has its patients without a partner counted, and the study and report keep that', () => {
    const summary = summariseJoined({ subgroups: ['REGION'] });
    expect(summary.rowsLeftOut).toContainEqual({ reason: 'the patient is not in adsl.xpt', rows: 1 });
    expect(summary.warnings.slice(0, 2)).toEqual([
      'Patients who are not in adsl.xpt: 1 ("S-41").',
      'Patients who are only in adsl.xpt, and so not used: 1 ("S-01").',
    ]);
    const { pilot } = studyFromPilot(summary, { better: 'lower' }).study;
    expect(pilot.join).toMatchObject({ file: 'adsl.xpt', by: 'USUBJID', sha256: expect.stringMatching(/^\w{64}$/) });
    expect(provenance(pilot).join(' ')).toMatch(/TRT01P and REGION came from “adsl.xpt”.*1 in the first, and 1 in/);
  });

  test('can be the one with the outcomes, once a filter leaves a row for each patient', () => {
    const mapping = { subgroups: ['REGION'], arm: 'TRT01P', control: 'Placebo', outcome: 'AVAL', status: 'CNSR' };
    const reversed = (where) =>
      summarisePilotFile(fixture('adsl.xpt'), { ...mapping, where }, {}, fixture('adtte.json'));
    expect(() => reversed([])).toThrow(
      /Row 41, column 1 \(USUBJID\) of adtte.json: patient "S-41" is already in row 1/,
    );
    expect(hazardRatio(reversed([{ column: 'PARAMCD', value: 'OS' }]).overall)).toBeCloseTo(fromR.byRegion, 7);
  });

  test('gives what one merged file gives, in any order of rows', () => {
    const lines = ['1,A', '2,A', '3.0,B', '4,B', '5,B'];
    const merged = summariseLines(['g,arm,y', 'A,C,0', 'A,T,1', 'B,T,0', 'B,C,1']).subgroups;
    const orders = fc.shuffledSubarray(lines, { minLength: lines.length });
    fc.assert(
      fc.property(orders, (rows) => void expect(join(['Patient,g', ...rows]).subgroups).toEqual(merged)),
      { seed: 1, numRuns: 20 },
    );
  });

  test('is pointed out where it disagrees with the first, and its own column can be chosen', () => {
    const second = ['id,g,arm', '1,A,C', '2,A,T', '3,A,C', '4,A,C'];
    expect(join(second).warnings[0]).toMatch(/disagree on arm for "3".*"arm \(second.csv\)"/);
    expect(means(join(second, { arm: 'arm (second.csv)' }))).toEqual([['A', 1 / 3, 1]]);
  });

  test.each([
    [['id,g', '001,A', '002,A'], {}, /No patient has a partner in second.csv.*"1", "2".*"001"/],
    [['key,g', '1,A'], {}, /second.csv has no column "id".*--join-subject/],
    [
      ['id,g', '1,A', '2,high'],
      { cuts: [{ column: 'g', at: [1] }] },
      /Row 2, column 2 \(g\) of second.csv: "A" is not/,
    ],
    [['id,g', '1,A,5', '2,A', '3,A'], {}, /In the joined file second.csv: Row 2, column 3/],
  ])('is refused with the cause (%#)', (second, mapping, message) => {
    expect(() => join(second, mapping)).toThrow(message);
  });

  describe('that lists only events', () => {
    const patients = ['id,g,arm,t', '1,A,C,5', '2,A,C,6', '3,A,C,7', '4,A,C,8', '5,A,T,9', '6,A,T,10'];
    const events = ['id,y', '1,Y', '5,Y'];

    test('is asked about, and either answer holds', () => {
      expect(() => join(events, { events: ['Y'] }, patients)).toThrow(/no row for 4 more.*--unlisted no-event/);
      const summary = join(events, { unlisted: 'no-event' }, patients);
      expect(means(summary)).toEqual([['A', 0.25, 0.5]]);
      expect(summary.description).toContain('a patient without a row in second.csv had none');
      expect(join(events, { unlisted: 'missing' }, patients).rowsUsed).toBe(2);
      expect(() => join(patients, {}, events)).toThrow(/second.csv has 4 more.*the other way round/);
    });

    test('counts a patient whose rows are all filtered out, and still leaves out a missing value', () => {
      const terms = ['id,PARAMCD,y', '1,RASH,Y', '1,PAIN,Y', '2,PAIN,Y', '3,RASH,NA', '5,RASH,Y', '6,RASH,N'];
      const where = [{ column: 'PARAMCD', value: 'RASH' }];
      expect(means(join(terms, { where, unlisted: 'no-event' }, patients))).toEqual([['A', 1 / 3, 0.5]]);
      expect(join(terms, { where }, patients).warnings.join()).toContain('--unlisted no-event');
    });

    test('censors the others, if the first file has all else of them', () => {
      const survival = { outcome: 't', status: 'y', timeUnit: 'days', unlisted: 'no-event' };
      expect(join(events, survival, patients).overall.control).toMatchObject({ n: 4, events: 1 });
      expect(() => join(['id,y,u', '1,Y,3'], { ...survival, outcome: 'u' }, patients)).toThrow(
        /first file has their u/,
      );
      expect(() => join(['id,g', '1,A'], { unlisted: 'no-event' })).toThrow(/comes from the joined file/);
    });
  });

  test('keeps the choices made before it was joined, and fills the rest', () => {
    const alone = profilePilotFile(fixture('adtte.xpt'));
    const chosen = { ...suggestMapping(alone), where: [{ column: 'PARAMCD', value: 'PFS' }], timeUnit: 'weeks' };
    const joined = remapped(chosen, profilePilotFile(fixture('adtte.xpt'), {}, fixture('adsl.xpt')));
    expect(joined).toMatchObject({
      where: chosen.where,
      timeUnit: 'weeks',
      arm: 'TRT01P',
      cuts: [{ column: 'MARKER' }],
    });
    expect(remapped(joined, alone)).toEqual(chosen);
  });
});

describe('a long file', () => {
  const lines = (baseline = '') => [
    'study_no,redcap_event_name,site,g,arm,y',
    ...['C', 'C', 'T', 'T'].flatMap((arm, id) => [
      `${id},week_12,,,,${id + 1.5}`,
      `${id},baseline,${id},F,${arm},${baseline}`,
    ]),
  ];

  test("takes a patient's subgroup and arm from the baseline row", () => {
    const summary = summariseLines(lines());
    expect(means(summary)).toEqual([['F', 2, 4]]);
    expect(summary.rowsLeftOut).toEqual([{ reason: "the patient's outcome is in another row", rows: 4 }]);
    expect(suggestMapping(profilePilotFile(fileOf(lines().join('\n'))))).toMatchObject({
      subject: 'study_no',
      outcome: 'y',
    });
  });

  test('never passes the baseline off as the outcome, and filters by visit and by a baseline column', () => {
    expect(() => summariseLines(lines(9))).toThrow(/patient "0" is already in row 2/);
    const where = [
      { column: 'redcap_event_name', value: 'week_12' },
      ...['0', '2', '3'].map((value) => ({ column: 'site', value })),
    ];
    expect(means(summariseLines(lines(9), { where }))).toEqual([['F', 1.5, 4]]);
  });

  test('leaves out a patient whose rows disagree', () => {
    expect(summariseLines([...lines(), '3,week_4,,,C,']).rowsLeftOut).toContainEqual({
      reason: "arm is missing, and the patient's other rows disagree",
      rows: 1,
    });
  });

  test("does not lend one parameter's value to another", () => {
    const adam = ['id,PARAMCD,g,arm,y', '1,A,,C,0', '1,B,High,C,0', '2,A,Low,C,1', '3,A,Low,T,1'];
    expect(sizes(summariseLines(adam, { where: [{ column: 'PARAMCD', value: 'A' }] }))).toEqual([['Low', 2]]);
  });
});

describe('a measured marker', () => {
  const cutting = (cut) => summariseJoined({ subgroups: ['MARKER'], cuts: [{ column: 'MARKER', ...cut }] });
  const cutValues = (values, cut, mapping = {}) =>
    summariseLines(['g;arm;y', ...values.flatMap((value, at) => [`${value};C;0`, `${value};T;${Number(at < 2)}`])], {
      cuts: [{ column: 'g', ...cut }],
      ...mapping,
    });

  test("gives R's hazard ratios, cut at a value and at tertiles", () => {
    expect(hazardRatio(cutting({ at: [20] }).overall)).toBeCloseTo(fromR.cutAt20, 7);
    const summary = cutting({ quantiles: [2 / 3, 1 / 3] });
    expect(summary.cuts[0].at).toEqual(fromR.tertiles);
    expect(sizes(summary).map(([, size]) => size)).toEqual(fromR.tertileSizes);
    expect(hazardRatio(summary.overall)).toBeCloseTo(fromR.byTertile, 7);
    expect(summary.warnings.join()).toContain('A cut chosen by looking at the outcome flatters the effect');
  });

  test("has the effect in each window, the first as R's Cox model has it", () => {
    const { windows } = cutting({ at: [20] }).markers[0];
    const { n, median, ratio } = fromR.lowestHalf;
    expect(windows[0]).toMatchObject({ n, median });
    expect(hazardRatio(windows[0])).toBeCloseTo(ratio, 7);
    expect(windows).toHaveLength(13);
  });

  test('has bands in order, each holding its lower cut, and percentages are cut as written', () => {
    expect(sizes(cutValues([-3, 9, 10, 100, '100,5'], { at: [100, 9] }))).toEqual([
      ['g < 9', 2],
      ['9 ≤ g < 100', 4],
      ['g ≥ 100', 4],
    ]);
    expect(sizes(cutValues([0, '6%', '7%', '50%'], { at: [7] }))).toEqual([
      ['g < 7%', 4],
      ['g ≥ 7%', 4],
    ]);
  });

  test('puts a range in its band, and refuses a cut within one', () => {
    const values = ['<1', '< 0,5', 1, '2-49', 50, '>90'];
    expect(sizes(cutValues(values, { at: [1, 50] })).map(([, size]) => size)).toEqual([4, 4, 4]);
    expect(sizes(cutValues(['<1%', '1%', '≥50%'], { at: [1] })).map(([, size]) => size)).toEqual([2, 4]);
    expect(cutValues([0, '<1', '<1', 5, 9], { quantiles: [0.5] }).cuts[0].at).toEqual([1]);
    expect(cutValues(['<1', '<1', '<1', 5, 9], { quantiles: [0.5] }).cuts[0].at).toEqual([5]);
    for (const [cell, at] of [
      ['<1', 0.5],
      ['≤1', 1],
      ['1-50', 50],
      ['>90', 95],
    ]) {
      expect(() => cutValues([0, cell, 100], { at: [at] })).toThrow(
        `"${cell}" could be on either side of a cut at ${at}.`,
      );
    }
    expect(() => summariseLines(['g,arm,y', 'A,C,<1', 'A,T,2'], { type: 'normal' })).toThrow(
      /"<1" is a range.*its place\.$/,
    );
  });

  test.each(['(2.5)', '2.5-'])('does not advise leaving out %s', (cell) => {
    expect(() => cutValues([1, cell], { at: [0] })).toThrow(/is not a number. Put the number to use in its place.$/);
  });

  test('of shares is not cut at a percentage in silence', () => {
    expect(() => cutValues([0, 0.02, 1], { at: [1], percent: true })).toThrow(/without %: 1% as 0.01/);
    expect(cutValues([0, 0.02, 1], { at: [1] }).warnings[0]).toMatch(/a cut at 1 is at 100%/);
    expect(cutValues([0, 2, 100], { at: [1], percent: true }).cuts).toEqual([{ column: 'g', at: [1] }]);
  });

  const banded = (names) =>
    summariseLines(['g;arm;y', ...names.toReversed().flatMap((name) => [`${name};C;0`, `${name};T;1`])]);

  test.each([
    [['<1%', '1-49%', '>=50%']],
    [['0', '<1', '1 – <50', '50+']],
    [['PD-L1 TPS<1%', 'PD-L1 TPS 1%-49%', 'PD-L1 TPS ≥ 50%']],
    [['Under 65 years', '65 to 80 years', '>80 years']],
    [['-2', '-1', '0.25', '0.5']],
  ])('that comes in the bands %j has them in order, and an order of benefit on request', (names) => {
    const summary = banded(names);
    const { subgroups, ordered } = studyFromPilot(summary, { better: 'higher', ordered: 'best-last' }).study;
    expect([subgroups.map(({ name }) => name), ordered]).toEqual([names, 'best-last']);
    expect(studyFromPilot(summary, { better: 'higher' }).study.ordered).toBeUndefined();
  });

  test.each([[['<1', '≥1', 'Unknown']], [['1-50', '20-60']], [['2 weeks', '3 days']], [['A 2', 'B 1']]])(
    'has no order in %j',
    (names) => {
      const summary = banded(names);
      expect([sizes(summary).map(([name]) => name), summary.rankedBy]).toEqual([names, undefined]);
    },
  );

  test('says so where ties spoil its quantiles, and refuses an empty band', () => {
    const tied = cutValues([0, 0, 0, 0, 0, 0, 5, 80], { quantiles: [0.25, 0.5] });
    expect(tied.cuts[0].at).toEqual([5]);
    expect(tied.warnings[0]).toMatch(/Many patients have the same g/);
    expect(() => cutValues([1, 2, 3], { at: [50] })).toThrow('No patient has g ≥ 50. The values run from 1 to 3.');
    expect(() => cutValues([1, 2, 3], { at: [2], quantiles: [0.5] })).toThrow('either at values or at quantiles');
  });

  test('makes an ordered study, by the trend unless the user chooses', () => {
    const summary = cutValues([1, 2, 3, 4], { at: [3] });
    const { study, notes } = studyFromPilot(summary, { better: 'higher' });
    expect(study).toMatchObject({ ordered: 'best-first', pilot: { cuts: [{ column: 'g', at: [3] }] } });
    expect(notes.join()).toContain('low g benefits most is taken from the pilot');
    expect(studyFromPilot(summary, { better: 'lower' }).study.ordered).toBe('best-last');
    expect(studyFromPilot(summary, { better: 'higher', ordered: 'best-last' }).study.ordered).toBe('best-last');

    const goal = {
      minimise: 'patients',
      require: [{ scenario: 'Pilot: as observed', population: 'Low', atLeast: 0.8 }],
    };
    const base = { ...study, goal, populations: [{ name: 'Low', subgroups: ['g < 3'] }] };
    const other = studyFromPilot(summariseLines(['g,arm,y', 'A,C,0', 'A,T,1']), { better: 'higher' }, base);
    expect([other.study.ordered, other.study.populations]).toEqual([undefined, undefined]);
    expect(other.notes.join()).toMatch(/populations are removed.*goal no longer fits/);
    expect(studyFromPilot(summary, { better: 'higher' }, base).study).toMatchObject({
      goal,
      populations: base.populations,
    });
  });
});
