import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../src-core/model/input-error.ts';
import { belowHeadings, delimitedTable, readScenarioTable, readSubgroupTable } from '../../../src-core/tables/index.ts';

const subgroups = (text, type = 'binary', options = {}) => readSubgroupTable(delimitedTable(text), { type }, options);
const scenarios = (text, names = ['A', 'B']) =>
  readScenarioTable(delimitedTable(text), { endpoint: { type: 'binary' }, subgroups: names.map((name) => ({ name })) });

test.each([
  'name,prevalence,control\nA,0.6,0.4\nB,0.4,0.35',
  'A\t0.6\t0.4\nB\t0.4\t0.35',
  'Planning values\n\n;Control rate (%); SUBGROUP ;Prevalence\n;40;A;0,6\n;;;\n;35;B;0,4\n;;Total;1',
  'sep=;\r\nGroup;Share;Placebo\r\n"A"; "60%";40 %\r\nB;2/5;,35\r\n',
])('reads the subgroup table %j', (text) => {
  expect(subgroups(text).subgroups).toEqual([
    { name: 'A', prevalence: 0.6, control: 0.4 },
    { name: 'B', prevalence: 0.4, control: 0.35 },
  ]);
});

test.each([
  ['name,prevalence\nA,0,6', /Row 2, column 3: "6" lies beyond/],
  ['A,0,6\nB,0,4', /Row 1.*decimal comma/],
  ['name,prevalence\nA,NA', /Row 2, column 2 \(prevalence\): a number is needed/],
  ['name,prevalence\nA,0.5\na,0.5', /Row 3, column 1 \(name\): "a" is already the name in row 2/],
  ['name;mean\nA;1,250', /Row 2, column 2 \(mean\): "1,250" could mean 1250 or 1.25/],
  ['name,control,placebo\nA,1,1', /Row 1, column 3 \(placebo\): a second column/],
  ['name,rate (%)\nA,0.4', /Row 2, column 2.*a percentage or a share/],
  ['x,y\nA,1', /no headings were recognised/],
  [`name,control\n${Array.from({ length: 33 }, (_, index) => `G${index},0.1`).join('\n')}`, /limit is 32/],
])('refuses subgroup table %#', (text, message) => {
  expect(() => subgroups(text)).toThrow(message);
});

test.each(['Median OS', 'mPFS (months)', 'Median overall survival, control arm', 'Placebo_median_PFS'])(
  '%s heads the control median',
  (heading) => {
    expect(subgroups(`Subgroup\t${heading}\nA\t12`, 'survival').subgroups[0].control).toBe(12);
    const columns = [{ label: 'Control median (months)' }];
    expect(belowHeadings([[heading], ['12']], columns)).toEqual([['12']]);
  },
);

test('a heading that could mean something else is asked about', () => {
  const pasted = (heading, type) => () => subgroups(`Subgroup\tShare\t${heading}\nA\t1\t0.5`, type);
  expect(pasted('Median OS, treated', 'survival')).toThrow(
    /column 3.*not clear what these numbers are. Head them Control/,
  );
  expect(pasted('Median OS (weeks)', 'survival')).toThrow(/needs a median in months/);
  expect(pasted('OS rate', 'survival')).toThrow(/needs a median in months/);
  expect(pasted('Median OS', 'binary')).toThrow(/needs a rate/);
  expect(() => scenarios('Scenario,A,B,Median OS\nOne,0,0,12')).toThrow(/column 4 \(Median OS\).*"Control A"/);
  expect(() => belowHeadings([['Median OS'], ['12']], [{ label: 'High' }])).toThrow(
    'is "Median OS" the same as "High"?',
  );
  expect(belowHeadings([['NA'], ['12']], [{ label: 'High' }])).toHaveLength(2);
});

test('says what it did not use', () => {
  expect(subgroups('name,control,source\nA,0.1,x').notes.join(' ')).toMatch(/"source" was not used.*made equal/);
});

test.each([
  'Scenario,A,B\nOne,0.2,-0.1',
  'Scenario,A,B\nOne,0.2,-0.1\nTotal,0.2,-0.1',
  'One\t0.2\t-0.1',
  'Effects\n\nname;b;a\nOne;−0,1;20%',
  ',B (%),A (%)\nOne,-10,20',
  'Case,Effect A,effect_B\nOne,0.2,-0.1',
])('reads the scenario table %j', (text) => {
  expect(scenarios(text).scenarios).toEqual([{ name: 'One', effects: [0.2, -0.1] }]);
});

test('scenario columns go by name, even where subgroups are called by numbers', () => {
  expect(scenarios('Scenario,2,1\nOne,0.2,0.1', ['1', '2']).scenarios[0].effects).toEqual([0.1, 0.2]);
  expect(scenarios('Scenario,A,B,Control A,Control B,Rationale\nX,0,0,0.1,0.2,Why\nY,0,0,,,').scenarios).toEqual([
    { name: 'X', effects: [0, 0], control: [0.1, 0.2], rationale: 'Why' },
    { name: 'Y', effects: [0, 0] },
  ]);
  expect(() => scenarios('Scenario,A,C\nOne,0,0')).toThrow(/Row 1: no effect column for "B"/);
});

test('a subgroup table comes back the same whatever its delimiter, mark, quoting, title and line ends', () => {
  const name = fc.stringMatching(/^G[a-zé ,;"|]{0,8}x$/).filter((text) => !text.includes('  '));
  const share = fc.integer({ min: 0, max: 999 }).map((value) => value / 1000);
  const rows = fc.uniqueArray(fc.record({ name, prevalence: share, control: share }), {
    minLength: 1,
    selector: (row) => row.name,
  });
  const style = fc.record({
    delimiter: fc.constantFrom(',', ';', '\t', '|'),
    mark: fc.constantFrom('.', ','),
    end: fc.constantFrom('\n', '\r\n', '\r', '\n\n'),
    title: fc.constantFrom('', 'Assumptions, second draft\n'),
    pad: fc.constantFrom('', ' ', '\u00a0'),
  });
  fc.assert(
    fc.property(rows, style, (expected, { delimiter, mark, end, title, pad }) => {
      const cell = (value) => {
        const text = pad + (typeof value === 'number' ? String(value).replace('.', mark) : value) + pad;
        return text.includes(delimiter) || text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text;
      };
      const lines = [
        ['Subgroup', 'Prevalence', 'Control'],
        ...expected.map((row) => [row.name, row.prevalence, row.control]),
      ];
      expect(subgroups(title + lines.map((line) => line.map(cell).join(delimiter)).join(end)).subgroups).toEqual(
        expected,
      );
    }),
    { seed: 3, numRuns: 1000 },
  );
});

test('any text is read or refused with a message', () => {
  const piece = fc.constantFrom(
    'name',
    'control',
    'A',
    'B',
    '0.5',
    '1,234',
    '%',
    '"',
    ',',
    ';',
    '\t',
    '\n',
    ' ',
    'total',
  );
  fc.assert(
    fc.property(
      fc.array(piece, { maxLength: 25, size: 'max' }),
      fc.constantFrom(subgroups, scenarios),
      (pieces, read) => {
        let result;
        try {
          result = read(pieces.join(''));
        } catch (error) {
          return error instanceof InputError;
        }
        return !JSON.stringify(result).includes('null');
      },
    ),
    { seed: 5, numRuns: 3000 },
  );
});
