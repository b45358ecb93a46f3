import { expect, test } from 'vitest';
import { lookTable } from '../../src-core/simulation/look-table.ts';
import { studyJsonSchema } from '../../src-core/study/schema.ts';
import { study } from '../core/studies.ts';
import { range } from './plain/lists.ts';
import { realisticFile } from './random-study.ts';
import { excessError, findingsOf, tableMismatch } from './sweep.ts';

/** What bears on no trial. */
const INERT = /^\.(\$schema|format|description|goal|pilot|replicates)\b|\.(name|rationale)\b/;

/** The key that tells apart the members of a union. */
const kindOf = (path, object) => (path === '.endpoint' ? object.type : object.method);
const within = (path, kind, key) => `${path}${kind ? `(${kind})` : ''}.${key}`;

/** Each choice of a schema, as "path = choice", and each form of any other value, as "path: type". */
function* offered(schema, path = '') {
  const { anyOf = schema.oneOf ?? [], properties = {}, items, type } = schema;
  for (const member of anyOf) yield* offered(member, path);
  for (const [key, inner] of Object.entries(properties))
    yield* offered(inner, within(path, kindOf(path, properties)?.const, key));
  if (items) yield* offered(items, `${path}[]`);
  const choices = schema.enum ?? ('const' in schema ? [schema.const] : type === 'boolean' && [true, false]);
  if (choices) yield* choices.map((choice) => `${path} = ${choice}`);
  else if (['number', 'integer', 'string'].includes(type)) yield `${path}: ${type === 'string' ? type : 'number'}`;
}

function* leaves(value, path = '') {
  if (Array.isArray(value)) for (const item of value) yield* leaves(item, `${path}[]`);
  else if (typeof value !== 'object') yield [path, value];
  else
    for (const [key, inner] of Object.entries(value ?? {}))
      yield* leaves(inner, within(path, kindOf(path, value), key));
}

/** Designs share the shapes of their options, so within an option one method stands for all. */
const shared = (entry) => entry.replace(/^\.designs\[\]\(.*?\)(\.\w+(\[\])?\.)/, '.designs[]$1');

test('the sweep draws every key, form and choice of the schema', () => {
  const missing = new Set([...offered(studyJsonSchema())].filter((entry) => !INERT.test(entry)).map(shared));
  expect(missing).toContain('.designs[](gsds).variance = estimated');
  const firsts = new Map();
  for (let seed = 0; seed < 2000 && missing.size > 0; seed++) {
    for (const [path, value] of leaves(realisticFile(seed))) {
      const form = shared(`${path}: ${typeof value}`);
      missing.delete(shared(`${path} = ${value}`));
      // A key that always has one value is only filled in by default.
      if (!firsts.has(form)) firsts.set(form, value);
      else if (firsts.get(form) !== value) missing.delete(form);
    }
  }
  expect([...missing], 'Draw these in random-study.ts').toEqual([]);
});

test('no random study errs above α under a label that promises control, or belies its table of looks', async () => {
  for (const seed of range(24)) expect(await findingsOf(seed, 8000)).toEqual([]);
});

test('the sweep finds an error above α, unless the label owns up to it', async () => {
  const boundaries = { futility: [0], efficacy: [2, 2] };
  const lax = study({ designs: [{ method: 'gsds', boundaries }], scenarios: [[0, 0, 0]] });
  expect(await excessError(lax, 8000, 'asymptotic')).toMatch(/errs in .* labelled asymptotic/);
  expect(await excessError(lax, 8000)).toBeNull();
});

test('the sweep finds a table whose boundaries or shares are not those of the trials', () => {
  const planned = study({ designs: [{ method: 'group-sequential' }], scenarios: [[0.08, 0.08, 0.08]] });
  const [moved, miscounted] = range(2).map(() => lookTable(planned, 0, 0));
  expect(tableMismatch(planned, moved)).toBeNull();
  moved.boundaries[0].looks[0].z += 0.1;
  expect(tableMismatch(planned, moved)).toMatch(/decides against/);
  miscounted.looks[0].stopsWithClaim += 0.01;
  expect(tableMismatch(planned, miscounted)).toMatch(/stops for efficacy/);
});
