import fc from 'fast-check';
import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import {
  blankStudy,
  checkStudy,
  describeDesign,
  InputError,
  METHODS,
  newDesign,
  parseStudy,
  SCENARIO_GENERATORS,
  simulateStudy,
  studyJsonSchema,
} from '../../src-core/index.ts';
import {
  EVERY_METHOD,
  exampleFile,
  NORMAL,
  simulate,
  study,
  studyFile,
  subgroups,
  SURVIVAL,
  value,
} from './studies.ts';

const EXAMPLES = readdirSync(new URL('../../resources/examples', import.meta.url)).map((file) =>
  file.replace('.json', ''),
);
const withPrevalences = (...shares) =>
  subgroups(shares.length, (group) => ({ control: 0.4, prevalence: shares[group] }));
const design = (fields) => ({ designs: [fields] });

describe('impossible input names the field, the value and what is allowed', () => {
  test.each([
    [
      { subgroups: subgroups(3, () => ({ control: 1.2 })) },
      'subgroups[0].control (subgroup "G1") is 1.2; it must be a rate from 0 to 1.',
    ],
    [{ scenarios: [[0, 0, 0.7]] }, /scenarios\[0\]\.effects\[2\] .* is 0\.7; .* from -0\.4 to 0\.6/],
    [{ scenarios: [[0, 0]] }, /effects .* is \[0, 0\]; it must be a list of 3 numbers/],
    [
      { subgroups: withPrevalences(0.5, 0.3, 0.3) },
      /prevalences add up to 1\.1; it must be such that they add up to 1/,
    ],
    [
      { subgroups: withPrevalences(0.5, 0.5, undefined) },
      /subgroups\[2\]\.prevalence .* is missing; it must be given for every subgroup/,
    ],
    [{ maxPatients: 20 }, /maxPatients .* is 20; it must be at least 30, to reach the first look/],
    [design({ method: 'gsds', maxPatients: 10 }), /maxPatients .* is 10; it must be at least 24/],
    [design({ method: 'adaggi', lookEvery: 2000 }), /lookEvery .* is 2000; it must be from 2 .* to 1600/],
    [design({ method: 'adaggi', smapling: 'lcb' }), /unknown key "smapling"\. Did you mean "sampling"\?/],
    [{ replicate: 5 }, /The study has the unknown key "replicate"\. Did you mean "replicates"\?/],
    [design({ method: 'adagi' }), /method .* is "adagi"; it must be one of "guided", "adagcpi", "adaggi"/],
    [design({ method: 'gsds', looks: [0.6, 0.5, 1] }), /looks .* is \[0\.6, 0\.5, 1\]; it must be fractions that rise/],
    [
      design({ method: 'gsds', boundaries: { futility: [0.8], efficacy: [2.7, 2.6, 2.5] } }),
      /efficacy .* a list of 2 z values/,
    ],
    [
      design({ method: 'group-sequential', futility: [3.5] }),
      /futility\[0\] .* is 3\.5; it must be below the efficacy boundary/,
    ],
    [
      design({ method: 'combination', populations: [['g2']] }),
      /is "g2"; it must be the name of a subgroup, such as "G2"/,
    ],
    [
      {
        designs: [
          { method: 'fixed', name: 'A' },
          { method: 'gsds', name: 'A' },
        ],
      },
      /designs\[1\]\.name is "A"; it must be different/,
    ],
    [{ alpha: '0.025' }, /alpha is "0\.025"; it must be a one-sided level/],
    [{ alpha: NaN }, /alpha is NaN/],
    [{ format: 2 }, /format is 2; it must be 1/],
    [{ ...NORMAL, endpoint: { type: 'normal' } }, /endpoint\.sd is missing/],
    [
      { ...SURVIVAL, conduct: undefined, scenarios: [[1, 1, 1]] },
      /conduct\.accrualPerMonth is missing; .* survival endpoint needs calendar time/,
    ],
    [{ ...SURVIVAL, scenarios: [[0, 1, 1]] }, /effects\[0\] .* is 0; it must be a hazard ratio/],
    [
      { conduct: { accrualPerMonth: [5, 0.0001] } },
      /accrualPerMonth\[1\]\.rate is 0\.0001; it must be at least 0\.001 in the last period/,
    ],
    [{ conduct: { accrualPerMonth: [{ fromMonth: 0, rte: 5 }] } }, /Did you mean "rate"\?/],
    [{ maxPatients: 200_002 }, /is 200002; it must be a whole number from 2 to 200,000/],
    [{ replicates: 1e8 }, /replicates is 100000000; .* to 10,000,000/],
    [{ subgroups: subgroups(33) }, /subgroups is a list of 33; .* limit of 32/],
    [
      { subgroups: subgroups(11), scenarios: [Array(11).fill(0)], ...design({ method: 'gsds' }) },
      /GSDS has a limit of 10 subgroups/,
    ],
    [
      { scenarios: Array(5001).fill([0, 0, 0]), designs: EVERY_METHOD.slice(0, 2) },
      /10,002 cells .* limit of 10,000 cells/,
    ],
  ])('case %#', (changes, message) => {
    expect(() => study(changes)).toThrow(InputError);
    expect(() => study(changes)).toThrow(message);
  });
});

describe('odd but valid input runs under every method', () => {
  test.each([
    ['one subgroup', { subgroups: subgroups(1), scenarios: [[0.3]] }],
    [
      'β = 0.2 and a futility level of 0.3',
      {
        beta: 0.2,
        designs: [...EVERY_METHOD, { method: 'adaggi', bound: 'lil', futilityLevel: 0.3, initialPairs: 1 }],
      },
    ],
    ['an odd budget', { maxPatients: 1601 }],
    ['a control rate of 0', { subgroups: subgroups(3, () => ({ control: 0 })) }],
    ['a treated rate of 1', { subgroups: subgroups(3, () => ({ control: 0.7 })) }],
    ['prevalences typed as 0.333', { subgroups: withPrevalences(0.333, 0.333, 0.333) }],
    [
      '32 subgroups',
      {
        subgroups: subgroups(32),
        scenarios: [Array(32).fill(0.5)],
        maxPatients: 4000,
        designs: EVERY_METHOD.filter(({ method }) => method !== 'gsds'),
      },
    ],
  ])('%s', async (_, changes) => {
    const cells = await simulate({ designs: EVERY_METHOD, replicates: 100, ...changes });
    for (const cell of cells) {
      expect(value(cell, 'success'), cell.design).toBeGreaterThan(0.6);
      expect(cell.enrolment.upTo.at(-1)).toBeGreaterThanOrEqual(cell.patientQuantiles.at(-1).value);
    }
    // JSON would turn a NaN or an infinity into null.
    expect(JSON.parse(JSON.stringify(cells))).toEqual(cells);
  });
});

test.each(EXAMPLES)('the example %s, once spelled out, reads back unchanged', (name) => {
  const parsed = parseStudy(exampleFile(name));
  expect(parseStudy(JSON.parse(JSON.stringify(parsed)))).toStrictEqual(parsed);
  for (const { method, ...options } of parsed.designs) {
    const spelledOut = Object.entries(METHODS[method].options)
      .filter(([key, option]) => key in options || option.fallback(parsed, options) !== undefined)
      .map(([key]) => key);
    expect(Object.keys(options)).toEqual(['name', 'maxPatients', ...spelledOut]);
  }
});

test('a new study starts with a fixed design', () => {
  expect(blankStudy().designs[0].method).toBe('fixed');
});

test.each([
  {},
  NORMAL,
  SURVIVAL,
  { endpoint: { type: 'binary', better: 'lower' }, subgroups: subgroups(3, () => ({ control: 0.1 })) },
])('every preset and generated scenario is valid (%#)', (changes) => {
  const setting = study({ ...changes, scenarios: [changes === SURVIVAL ? [1, 1, 1] : [0, 0, 0]] });
  const scenarios = Object.values(SCENARIO_GENERATORS).flatMap(({ generate }) => generate(setting));
  const designs = Object.entries(METHODS).flatMap(([method, { presets }]) =>
    presets.map(({ label, options }) => newDesign(setting, method, { name: label, maxPatients: 900, ...options })),
  );
  expect(checkStudy({ ...setting, scenarios, designs }).problems).toEqual([]);
});

test('the JSON Schema lists every option of every method', () => {
  const listed = studyJsonSchema().properties.designs.items.oneOf.map(({ properties }) =>
    Object.keys(properties).slice(3),
  );
  expect(listed).toEqual(Object.values(METHODS).map(({ options }) => Object.keys(options)));
});

test('a study with any one value replaced is either refused with a message or runs to finite figures', async () => {
  const pathsIn = (node, path = []) =>
    node && typeof node === 'object'
      ? [path, ...Object.entries(node).flatMap(([key, child]) => pathsIn(child, [...path, key]))]
      : [path];
  const conduct = { accrualPerMonth: [5, 0, 15], delayMonths: 2, dropout: 0.1, allocation: [2, 1] };
  const bases = [{}, { ...NORMAL, conduct }, { ...SURVIVAL, scenarios: [[1, 0.8, 0.6]] }].map((changes) =>
    study({ designs: EVERY_METHOD, maxPatients: 120, replicates: 3, ...changes }),
  );
  const replacement = fc.oneof(
    fc.jsonValue({ maxDepth: 1 }),
    fc.double(),
    fc.integer({ min: -1, max: 130 }),
    fc.double({ min: 0, max: 1 }),
    fc.constant(undefined),
  );
  const seen = { refused: 0, ran: 0 };
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...bases), fc.nat(), replacement, async (base, pick, replaced) => {
      const file = structuredClone(base);
      const paths = pathsIn(file).slice(1);
      const path = paths[pick % paths.length];
      path.slice(0, -1).reduce((node, key) => node[key], file)[path.at(-1)] = replaced;
      const checked = checkStudy(file);
      seen[checked.study ? 'ran' : 'refused']++;
      if (!checked.study) {
        expect(checked.problems.length).toBeGreaterThan(0);
        for (const { message } of checked.problems) expect(message).toMatch(/; it must be |unknown key/);
        return;
      }
      const result = await simulateStudy({ ...checked.study, replicates: 3 });
      expect(JSON.parse(JSON.stringify(result))).toEqual(result);
      const words = checked.study.designs.map((_, at) => describeDesign(checked.study, at).protocol);
      expect(JSON.stringify(words)).not.toMatch(/NaN|undefined|Infinity/);
    }),
    { seed: 7, numRuns: 500 },
  );
  expect(Math.min(seen.refused, seen.ran)).toBeGreaterThan(50);
});

test('anything at all is refused without throwing', () => {
  fc.assert(
    fc.property(fc.anything(), (input) => checkStudy(input).problems.length > 0),
    { seed: 7, numRuns: 300 },
  );
  expect(checkStudy(studyFile()).problems).toEqual([]);
});
