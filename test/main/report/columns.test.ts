// A program may read a column by its place. So the columns of the last release come first, in their order.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { MEASURES, parseStudy } from '../../../src-core/index.ts';
import { EXPORT_FILES } from '../../../src-main/report/contents.ts';
import { releasedExport } from './tampering.ts';

function released(name) {
  const folder = releasedExport(name);
  const read = (file) => readFileSync(join(folder, file), 'utf8');
  const study = parseStudy(JSON.parse(read('study.json')));
  return {
    tables: Object.keys(JSON.parse(read('run.json')).contents.tables),
    then: (file) => read(file).split('\r\n')[0].split(','),
    now: (file) => EXPORT_FILES[file].table({ study, result: { scenarios: [] } }, {}).columns,
  };
}

test.each(['1.1-methods-binary', '1.1-methods-survival'])('every table of "%s" keeps its columns in place', (name) => {
  const { tables, then, now } = released(name);
  expect(tables).toHaveLength(5);
  for (const file of tables) expect(now(file).slice(0, then(file).length), file).toEqual(then(file));
});

test("a new measure's column comes last in trials.csv", () => {
  const { then, now } = released('1.1-methods-binary');
  MEASURES.luck = MEASURES.success;
  onTestFinished(() => void delete MEASURES.luck);
  expect(now('trials.csv').at(-1)).toBe('luck');
  expect(now('trials.csv').indexOf('patients1')).toBe(then('trials.csv').indexOf('patients1'));
});
