import { describe, expect, test, vi } from 'vitest';
import { suggestMapping } from '../../../src-core/pilot/suggest.ts';
import { profilePilotFile } from '../../../src-main/import/pilot-file.ts';
import { fileOf, means, summariseLines } from './example.ts';

describe('a column of one value and blanks', () => {
  const flagged = (name, yes = 'Y', no = '') => [
    `g,arm,${name}`,
    ...[yes, no, no, no].map((y) => `A,C,${y}`),
    `A,T,${yes}`,
    `A,T,${no}`,
  ];
  const rates = [['A', 0.25, 0.5]];

  test('reads the blanks as no in an ADaM flag, and says so', () => {
    const summary = summariseLines(flagged('RESPFL'), { outcome: 'RESPFL' });
    expect(means(summary)).toEqual(rates);
    expect(summary.warnings[0]).toMatch(/RESPFL holds only "Y" and blanks/);
    expect(means(summariseLines(flagged('CRIT1FN', 1), { outcome: 'CRIT1FN' }))).toEqual(rates);
  });

  test.each(['Y', '1', 'x', 'Responder'])('is asked about elsewhere, and the event %s settles it', (yes) => {
    expect(() => summariseLines(flagged('y', yes))).toThrow(/Row 3, column 3 \(y\).*only ".*" and blanks.*--event/);
    expect(suggestMapping(profilePilotFile(fileOf(flagged('y', yes).join('\n')))).events).toBeUndefined();
    expect(means(summariseLines(flagged('y', yes), { events: [yes] }))).toEqual(rates);
  });

  test('keeps blanks missing on request, or where the column also says no', () => {
    expect(summariseLines(flagged('y'), { events: ['Y'] }, { missing: [''] }).rowsUsed).toBe(2);
    expect(summariseLines([...flagged('y'), 'A,T,N'], { events: ['Y'] }).rowsUsed).toBe(3);
    expect(summariseLines(flagged('y', 'Y', 'NA')).warnings[0]).toMatch(/"Y" in every row used.*--not-missing NA/);
  });

  test('serves as a status, and as subgroups', () => {
    const lines = ['g,arm,y,DTHFL,BIOFL', 'A,C,1,Y,Y', 'A,C,2,,', 'A,T,3,Y,', 'A,T,4,,Y'];
    const summary = summariseLines(lines, { subgroups: ['BIOFL'], status: 'DTHFL', timeUnit: 'days' });
    expect(summary.overall.control).toMatchObject({ n: 2, events: 1 });
    expect(summary.subgroups.map(({ name }) => name)).toEqual(['N', 'Y']);
  });
});

test('rows outside an analysis set are pointed out, until a filter chooses one', () => {
  const lines = ['g,arm,y,ITTFL,SAFFL,ANL01FL', 'A,C,0,Y,N,Y', 'A,T,1,Y,Y,', 'A,T,0,N,Y,Y'];
  expect(summariseLines(lines).warnings[0]).toMatch(/ITTFL is not "Y" in 1, SAFFL .* and ANL01FL .*--where ITTFL=Y/);
  const filtered = summariseLines(lines, { where: [{ column: 'ITTFL', value: 'Y' }] });
  expect(filtered.warnings[0]).toMatch(/^Of the rows used, ANL01FL is not "Y" in 1\./);
});

test('a subgroup called Null is kept, and NULL is named when it is dropped', () => {
  const lines = (level) => ['g,arm,y', 'Low,C,0', 'Low,T,1', `${level},C,1`, `${level},T,1`];
  expect(summariseLines(lines('Null'))).toMatchObject({ rowsUsed: 4, subgroups: [{ name: 'Low' }, { name: 'Null' }] });
  expect(summariseLines(lines('Null'), {}, { missing: ['Null'] }).rowsUsed).toBe(2);
  expect(summariseLines(lines('NULL')).warnings[0]).toMatch(/"NULL" in g was read as missing.*--not-missing NULL/);
  expect(summariseLines(lines('null'), {}, { notMissing: ['null'] }).rowsUsed).toBe(4);
});

test('subgroups that differ by a full stop are pointed out', () => {
  expect(summariseLines(['g,arm,y', 'Low,C,0', 'Low.,T,1']).warnings[0]).toMatch(/"Low" and "Low\." were read as two/);
});

describe('quotation marks around several lines', () => {
  const noted = (...notes) => ['g,arm,y,note', ...notes.map((note, row) => `A,${'CT'[row % 2]},${row % 2},${note}`)];

  test('are refused where they swallow rows', () => {
    expect(() => summariseLines(noted('ok', '"5 inch', 'ok', 'ok', 'lesion 2"', 'ok'))).toThrow(
      /marks in lines 3 and 6/,
    );
    expect(() => summariseLines(noted('"two\nlines"', '"5 inch', '2"'))).toThrow(/marks in lines 4 and 5/);
  });

  test('are read, with a warning, where they hold a note', () => {
    const summary = summariseLines(noted('"seen twice,\nthen lost, sadly"', 'ok'));
    expect(summary.rowsUsed).toBe(2);
    expect(summary.warnings[0]).toMatch(/a cell of several lines: 1, first row 2/);
  });
});

describe('text separated by spaces', () => {
  test.each([
    ['g arm y', 'A C 0', 'A C 1', 'A T 1'],
    ['Pilot, first cut', '  g   arm    y', '  A   C    0,0 ', '', '  A   C    1,0', '  A   T    1,0', '  A   T    .'],
    ['"g" "note" "arm" "y"', '"1" "A" "a \\"b\\", c" "C" 0', '"2" "A" "" "C" 1', '"3" "A" NA "T" 1'],
  ])('is read (%#)', (...lines) => {
    expect(means(summariseLines(lines))).toEqual([['A', 0.5, 1]]);
  });

  test('is refused where a cell is lost or split', () => {
    const lines = ['g arm y', 'A C 0', 'A T 1', 'A T 1'];
    expect(() => summariseLines([...lines, 'T 1'])).toThrow(/Row 5 has 2 cells/);
    expect(() => summariseLines([...lines, 'Very high T 1'])).toThrow(/Row 5, column 4/);
  });

  test('is not seen in a CSV whose values hold spaces', () => {
    const lines = ['Pilot data', 'age group,arm,y', 'over 65,C,0', 'over 65,T,1'];
    expect(means(summariseLines(lines, { subgroups: ['age group'] }))).toEqual([['over 65', 0, 1]]);
  });
});

test('the work on a heading does not grow with the number of columns', () => {
  const calls = (width) => {
    const further = Array.from({ length: width }, (_, index) => `,x${index}`).join('');
    const lowered = vi.spyOn(String.prototype, 'toLowerCase');
    summariseLines(['g,arm,y', 'A,C,0', 'A,T,1'].map((line) => line + further));
    const count = lowered.mock.calls.length;
    lowered.mockRestore();
    return count;
  };
  expect(calls(200) / calls(100)).toBeLessThan(2.1);
});

describe('a time to event', () => {
  const timed = (times, timeUnit = 'days') =>
    summariseLines(['g,arm,y,CNSR', ...times.map((time, at) => `A,${'CT'[at % 2]},${time},0`)], {
      status: 'CNSR',
      timeUnit,
    });

  test.each([
    [45210, 45015],
    [23000, 23400],
    [19700, 19850],
    [20240131, 20230615],
    ['2024-01-31', 5],
    ['31JAN2024', 5],
    ['1/31/24', 5],
  ])('that is a date, such as %s, is refused', (...times) =>
    expect(() => timed(times)).toThrow(/column 3 \(y\).*looks? like (a date|dates)/),
  );

  test('is pointed out if one is a date or the unit is wrong, but not after a long follow-up', () => {
    expect(timed([30, 200, 400, 45210]).warnings[0]).toMatch(/Row 5.*45210 days, or 124 years/);
    expect(timed([30, 200, 400, 900], 'months').warnings[0]).toMatch(/900 months, or 75 years/);
    expect(timed([5000, 7000, 9000, 11000]).warnings.join()).not.toContain('date');
  });
});
