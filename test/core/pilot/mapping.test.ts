import { describe, expect, test } from 'vitest';
import { suggestMapping } from '../../../src-core/pilot/suggest.ts';
import { profilePilotFile } from '../../../src-main/import/pilot-file.ts';
import { EXAMPLE, fileOf, means, summariseExample, summariseLines } from './example.ts';

const outcomes = (...values) => ['g;arm;y', ...values.map((value, index) => `A;${index % 2 ? 'T' : 'C'};${value}`)];

describe('an ADaM time-to-event file', () => {
  const lines = [
    'USUBJID,STRATUM,TRT01A,TRT01P,PARAMCD,AVAL,AVALU,CNSR',
    ...['OS', 'PFS'].flatMap((parameter) =>
      [0, 0, 1, 0, 2, 0].map(
        (censored, id) =>
          `S${id},${'AB'[id >> 2]},Drug,${id % 2 ? 'Drug' : 'Placebo'},${parameter},365.25,DAYS,${censored}`,
      ),
    ),
  ];
  const mapping = { subgroups: ['STRATUM'], arm: 'TRT01P', control: 'Placebo', outcome: 'AVAL', status: 'CNSR' };

  test('is mapped by its names, with the parameter left to the user', () => {
    expect(suggestMapping(profilePilotFile(fileOf(lines.join('\n'))))).toEqual({
      ...mapping,
      type: 'survival',
      events: ['0'],
      timeUnit: 'days',
      subject: 'USUBJID',
      where: [{ column: 'PARAMCD', value: '' }],
    });
  });

  test('is never pooled over parameters', () => {
    expect(() => summariseLines(lines, mapping)).toThrow(/Row 8, column 5 \(PARAMCD\).*"OS" and "PFS"/);
  });

  test('counts every positive CNSR as censored, and turns days into months', () => {
    const summary = summariseLines(lines, { ...mapping, where: [{ column: 'paramcd', value: 'os' }] });
    expect(summary.overall.control).toMatchObject({ n: 3, events: 1, mean: expect.closeTo(12, 12) });
    expect(summary.overall.treated).toMatchObject({ n: 3, events: 3 });
    expect(summary.rowsLeftOut).toEqual([{ reason: 'PARAMCD is not "os"', rows: 6 }]);
  });
});

test('the example is mapped without help, and its incomplete rows are counted by reason', () => {
  const mapping = suggestMapping(profilePilotFile(fileOf(EXAMPLE)));
  expect(mapping).toMatchObject({ subgroups: ['BIOMARKER'], outcome: 'RESPONSE', type: 'binary', events: ['Yes'] });
  expect(summariseExample(mapping)).toMatchObject({
    rowsUsed: 354,
    rowsLeftOut: [
      { reason: 'RESPONSE is missing', rows: 4 },
      { reason: 'BIOMARKER is missing', rows: 2 },
    ],
  });
});

test('crossed columns name their codes', () => {
  const { subgroups } = summariseExample({ subgroups: ['BIOMARKER', 'prior therapy'], outcome: 'RESPONSE' });
  expect(subgroups.map(({ name }) => name).slice(0, 2)).toEqual([
    'High / PRIOR_THERAPY No',
    'High / PRIOR_THERAPY Yes',
  ]);
  expect(subgroups).toHaveLength(6);
});

test('further arms are left out or pooled only on request', () => {
  const lines = ['g,arm,y', 'A,C,0', 'A,Low,0', 'A,Low,0', 'A,High,1'];
  expect(() => summariseLines(lines)).toThrow(/Row 5, column 2.*"High", "Low"/);
  expect(summariseLines(lines, { treated: ['high'] })).toMatchObject({ rowsUsed: 2, rowsLeftOut: [{ rows: 2 }] });
  expect(means(summariseLines(lines, { treated: ['High', 'Low'] }))).toEqual([['A', 0, 1 / 3]]);
});

test('a patient who appears twice is refused, unless the column is no identifier', () => {
  const lines = ['id,g,arm,y', '1,A,C,0', '2,A,T,1', '1,A,C,1'];
  expect(() => summariseLines(lines)).toThrow(/Row 4, column 1 \(id\): patient "1" is already in row 2/);
  expect(summariseLines(lines, { subject: null }).rowsUsed).toBe(3);
});

test.each([
  [outcomes('1,234', '2,345', '3,456', '4'), {}, /Row 2, column 3 \(y\): "1,234" could mean 1234 or 1.234.*--decimal/],
  [outcomes('1.234', '987', '3', '4'), {}, /"1.234" could mean 1234 or 1.234/],
  [outcomes(1, 2, 3, '<5'), {}, /Row 5, column 3 \(y\): "<5" is a range, not a number/],
  [outcomes('10%', '20%', 30, 40), {}, /Row 4, column 3.*Use % in all rows or none/],
  [outcomes(0, 1, 9, 1), {}, /Row 4, column 3 \(y\): it is not clear whether "9"/],
  [outcomes(1, 2, 2, 1), {}, /not clear whether "2" is an event/],
  [outcomes('Yes', 'No', 'Unknown'), {}, /Row 4, column 3.*"Unknown"/],
  [outcomes('CR', 'PD'), { events: ['PR'] }, /The event "PR" is not a value of y/],
  [outcomes(0, 1), { control: 'Placebo' }, /"Placebo" is not a value of arm, which has "C", "T"/],
  [outcomes(0, 1), { outcome: 'z' }, /no column "z".*"g", "arm", "y"/],
  [outcomes(0, 1), { outcome: 'arm' }, /two purposes/],
  [outcomes('NA', '.'), {}, /Every row was left out: y is missing \(2\)/],
  [['g,arm,y', 'A,C,1,5', 'A,T,2,5'], {}, /Row 2, column 4: "5" lies beyond the last column/],
  [['g,arm,y,y', 'A,C,1,0', 'A,T,0,1'], {}, /could be "y \(column 3\)", "y \(column 4\)"/],
  [['g,arm,y', '"A,C,1', 'A,T,0'], {}, /Row 2, column 1: a quotation mark/],
  [['g,arm,y,s', 'A,C,3,1', 'A,T,4,0'], { status: 's' }, /days, weeks, months or years/],
  [['g,arm,y,cens', 'A,C,3,1', 'A,T,4,0'], { status: 'cens', timeUnit: 'days' }, /Say which are events/],
  [['g,arm,y,s', 'A,C,-3,1', 'A,T,4,0'], { status: 's' }, /Row 2, column 3 \(y\): the time "-3"/],
  [
    ['g,arm,y', ...Array.from({ length: 40 }, (_, index) => `G${index},${'CT'[index % 2]},1`)],
    {},
    /Row 34.*limit of 32 subgroups/,
  ],
])('refuses case %#', (lines, mapping, message) => {
  expect(() => summariseLines(lines, mapping)).toThrow(message);
});

test('another number in the column, or the option, settles the decimal mark', () => {
  expect(means(summariseLines(outcomes('1,250', '2', '0,75', '4')))).toEqual([['A', 1, 3]]);
  expect(means(summariseLines(outcomes('1,250', '2', '750', '4'), {}, { decimal: '.' }))).toEqual([['A', 1000, 3]]);
});

test('what could be a misreading is pointed out, and an option settles it', () => {
  const genotypes = ['g,arm,y', 'AA,C,1', 'Aa,T,0', 'aa,C,1'];
  expect(summariseLines(genotypes).warnings[0]).toMatch(/"AA", "Aa", "aa" were read as one subgroup/);
  expect(summariseLines(genotypes, {}, { matchCase: true }).subgroups).toHaveLength(3);

  const coded = outcomes(1, 2, 3, 4, -999);
  expect(summariseLines(coded).warnings[0]).toMatch(/Row 6, column 3 \(y\): -999 was read as a value/);
  expect(means(summariseLines(coded, {}, { missing: ['-999'] }))).toEqual([['A', 2, 3]]);

  const regions = ['region,arm,y', 'EU,C,1', 'EU,T,0', 'NA,C,1'];
  expect(summariseLines(regions, { subgroups: ['region'] }).warnings[0]).toMatch(/"NA" in region was read as missing/);
  expect(summariseLines(regions, { subgroups: ['region'] }, { notMissing: ['NA'] }).rowsUsed).toBe(3);

  expect(summariseLines(outcomes('CR', 'PD', 'NE'), { events: ['CR'] }).warnings[0]).toMatch(/no event: "NE".*"PD"/);
});
