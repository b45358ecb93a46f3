import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { lock } from '../../../src-core/analysis/locked.ts';
import { review } from '../../../src-core/analysis/review.ts';
import { parseStudy } from '../../../src-core/index.ts';
import { analyseFile } from '../../../src-main/analysis/look.ts';
import { readRecord, recordText } from '../../../src-main/analysis/record-file.ts';

/** Three made-up running trials. */
export const fixturePath = (name) => join(import.meta.dirname, 'fixtures', `${name}.csv`);
export const fixture = (name) => readFileSync(fixturePath(name), 'utf8');

export const onePopulation = (design = {}) => ({
  endpoint: { type: 'survival' },
  subgroups: [{ name: 'All', control: 12 }],
  minEffect: 0.75,
  scenarios: [{ name: 'Benefit', effects: [0.75] }],
  conduct: { accrualPerMonth: 20, followUpMonths: 30 },
  designs: [
    { name: 'D', method: 'group-sequential', maxPatients: 440, maxEvents: 300, looks: [1 / 3, 2 / 3, 1], ...design },
  ],
});

export const twoSubgroups = (type, design = {}) => ({
  endpoint: type === 'binary' ? { type, better: 'higher' } : { type },
  subgroups: ['S', 'R'].map((name) => ({ name, control: type === 'binary' ? 0.3 : 12 })),
  ordered: 'best-first',
  minEffect: type === 'binary' ? 0.15 : 0.7,
  scenarios: [{ name: 'Benefit', effects: type === 'binary' ? [0.2, 0] : [0.6, 1] }],
  ...(type === 'survival' && { conduct: { accrualPerMonth: 20, followUpMonths: 30 } }),
  designs: [
    {
      name: 'D',
      method: 'combination',
      maxPatients: 400,
      looks: [0.5, 1],
      spending: 'obrien-fleming',
      selection: 'best',
      intersection: 'simes',
      ...design,
    },
  ],
});

/** One more look, by way of the record's file. */
export function withLook(record, text, { mapping = {}, ...request } = {}) {
  const file = { name: 'data.csv', bytes: new TextEncoder().encode(text) };
  return readRecord(recordText(analyseFile(record, { file, mapping }, request)));
}

export const recordOf = (study, text, ...requests) =>
  requests.reduce((record, request) => withLook(record, text, request), lock(parseStudy(study), 0));

export const looksOf = (...parameters) => review(recordOf(...parameters));
