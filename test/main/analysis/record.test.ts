import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readMoment } from '../../../src-core/analysis/dates.ts';
import { review } from '../../../src-core/analysis/review.ts';
import { overrule } from '../../../src-core/analysis/take-look.ts';
import { readRecord, recordText } from '../../../src-main/analysis/record-file.ts';
import { renderLookReport } from '../../../src-main/analysis/reports.ts';
import { enrich } from '../command.ts';
import { scratchFolder, startService } from '../harness.ts';
import { readPdf } from '../report/pdf-text.ts';
import { fixture, fixturePath, looksOf, onePopulation, recordOf, twoSubgroups, withLook } from './looks.ts';

const ONE = fixture('one-population');
const [FIRST, SECOND] = [{ cutoff: '2025-05-13' }, { cutoff: '2026-03-01' }];
const ROW = '"A002","Control","OS",2024-01-02,2024-02-08,38,0';
const edited = (row) => ONE.replace(ROW, row);
const afterFirst = recordOf(onePopulation(), ONE, FIRST);

test('dates are read only in forms that have one meaning', () => {
  const day = (text) => readMoment(text, () => 'Here').day;
  expect(['2024-02-29', '2024/2/29', '29FEB2024', '29 February 2024'].map(day)).toEqual(Array(4).fill(19782));
  expect(['2024-02-29T12:00', '29FEB2024:18:00:00'].map(day)).toEqual([19782.5, 19782.75]);
  for (const text of ['03/04/2024', '3.4.24', 45351, '2023-02-29', '2024-01-01T25:00', '2024-01-01T10:00+02:00'])
    expect(() => day(text)).toThrow(/^Here: .*Write it as/);
});

test.each([
  ['a patient twice', edited(`${ROW}\n${ROW}`), SECOND, /"A002" is already in row/],
  [
    'a patient twice, once without an outcome',
    edited(`${ROW}\n"A002","Control","OS",2024-01-02,,,`),
    SECOND,
    /"A002" is already/,
  ],
  ['an unknown arm', edited(ROW.replace('Control', 'Other')), SECOND, /"Other"/],
  [
    'an arm that is not named',
    edited(ROW.replace('Control', 'Other')),
    { ...SECOND, mapping: { treated: ['Active'] } },
    /"Other".*row.* 3\./,
  ],
  ['a missing arm', edited(ROW.replace('Control', '')), SECOND, /TRT01P is missing/],
  [
    'an unknown subgroup',
    ONE,
    { ...SECOND, mapping: { subgroups: ['PARAMCD'] } },
    /subgroup is "OS"; it must be .*"All"/,
  ],
  ['a date before entry', edited(ROW.replace('2024-02-08', '2023-12-31')), SECOND, /ADT.*before the patient's entry/],
  ['times in another unit', ONE, { ...SECOND, mapping: { timeUnit: 'weeks' } }, /Check its unit/],
  ['a cut-off before any entry', ONE, { cutoff: '2023-01-01' }, /before the first entry/],
  ['the same cut-off', ONE, FIRST, /out of order/],
  ['a planned look that is past', ONE, { ...SECOND, look: 1 }, /must be from 2 to 3/],
  ['other patients', ONE.replaceAll('"A0', '"X0').replaceAll('"A1', '"X1'), SECOND, /Most patients of look 1/],
])('%s is refused', (_, text, request, message) => {
  expect(() => withLook(afterFirst, text, request)).toThrow(message);
});

test('no look follows the last, and an edited record is refused', () => {
  const ended = withLook(afterFirst, ONE, { ...SECOND, final: true });
  expect(() => withLook(ended, ONE, { cutoff: '2027-01-01' })).toThrow(/ended at look 2/);
  expect(() => readRecord(recordText(ended).replace('"last":true', '"last":false'))).toThrow(/edited or damaged/);
});

describe('when data are corrected', () => {
  test('the earlier look stands, and the next says what changed', () => {
    const [first, second] = review(
      withLook(afterFirst, edited(ROW.replace('Control', 'Active').replace(/0$/, '1')), SECOND),
    );
    expect(first).toEqual(review(afterFirst)[0]);
    expect([second.events, second.changes]).toEqual([
      212,
      ['Another arm: 1 ("A002").', 'Another outcome: 1 ("A002").'],
    ]);
  });

  test('a binary stage has only the outcomes that are new, late ones among them', () => {
    const text = fixture('enrich-binary');
    const stageOne = { mapping: { where: [{ column: 'STAGE', value: '1' }] } };
    const row = '"B001",1,"S","Control",';
    const stageZ = (first, second) =>
      review(withLook(recordOf(twoSubgroups('binary'), first, stageOne), second))[1].hypotheses[0].stageZ;
    expect(stageZ(text, text.replace(`${row}0`, `${row}1`))).toBe(stageZ(text, text));
    const movedOn = text.replace(row, row.replace(',1,', ',2,'));
    expect(stageZ(text.replace(`${row}0`, row), text)).toBeCloseTo(stageZ(movedOn, movedOn), 12);
    expect(stageZ(movedOn, movedOn)).not.toBeCloseTo(stageZ(text, text), 3);
  });
});

test.each([false, true])('a committee goes on past a futility stop; binding: %s', (bindingFutility) => {
  const stopped = recordOf(onePopulation({ futility: [1.5, null], bindingFutility }), ONE, FIRST);
  expect(review(stopped)[0].decision).toBe('futility');
  const [first, second] = review(withLook(overrule(stopped, 'The curves part late.'), ONE, SECOND));
  expect([first.decision, first.overruled]).toEqual([
    'continue',
    { reason: 'The curves part late.', voidsControl: bindingFutility },
  ]);
  expect(/voids/.test(second.warnings.join())).toBe(bindingFutility);
  expect(() => overrule(afterFirst, 'No need')).toThrow(/no stop for futility/);
});

test('AdaGGI says whom to enrol next: the subgroup with the largest lower limit', () => {
  const study = {
    ...twoSubgroups('binary'),
    designs: [{ name: 'D', method: 'adaggi', maxPatients: 900, sampling: 'lcb', lookEvery: null, futilityLevel: 0 }],
  };
  const [look] = looksOf(study, fixture('enrich-binary'), { mapping: { where: [{ column: 'STAGE', value: '1' }] } });
  expect(look.enrolNext).toEqual([{ subgroup: 'S', patients: 2 }]);
});

test("the closed report has the figures, and the sponsor's page has none", async () => {
  const record = withLook(afterFirst, ONE, SECOND);
  const [closed, sponsor] = await Promise.all(
    ['closed', 'sponsor'].map(
      async (kind) => (await readPdf((await renderLookReport(record, kind, '2026-03-15T00:00:00Z')).bytes)).text,
    ),
  );
  for (const figure of ['1.9867', '2.4215', '1.4112', '213 events', 'Kaplan']) {
    expect(closed).toContain(figure);
    expect(sponsor).not.toContain(figure);
  }
  expect(sponsor).toContain('Continue the trial as planned.');
});

test('the command grows a record, and leaves it as it was when the design has changed', async () => {
  const [study, record] = ['study.json', 'record.json'].map((name, _, __, folder = scratchFolder()) =>
    join(folder, name),
  );
  const analyse = (...more) =>
    enrich('analyse', study, fixturePath('one-population'), '--design', 'D', '--record', record, '--json', ...more);
  writeFileSync(study, JSON.stringify(onePopulation()));
  expect((await analyse('--cutoff', '13/05/2025')).status).toBe(2);
  expect(existsSync(record)).toBe(false);
  await analyse('--cutoff', FIRST.cutoff);
  const written = readFileSync(record, 'utf8');

  writeFileSync(study, JSON.stringify(onePopulation({ maxEvents: 320 })));
  const refused = await analyse('--cutoff', SECOND.cutoff);
  expect([refused.status, refused.stderr]).toEqual([2, expect.stringContaining('maxEvents is 320, and was 300')]);
  expect(readFileSync(record, 'utf8')).toBe(written);

  writeFileSync(study, JSON.stringify({ ...onePopulation(), name: 'Renamed', replicates: 500 }));
  const columns = '--arm TRT01P --control Control --time AVAL --status CNSR --time-unit days --entry RANDDT'.split(' ');
  expect(JSON.parse((await analyse('--cutoff', SECOND.cutoff, ...columns)).stdout)).toMatchObject({
    ...{ look: 2, patients: 440, events: 213, decision: 'continue' },
    hypotheses: [{ population: 'Full population', endpoint: 'main', z: expect.closeTo(1.986667, 5), rejected: false }],
  });
});

test('nothing of the data enters the library, its backups or the log', async () => {
  const { value, call, folder, close } = await startService();
  const project = await value('projects.create', { draft: { ...onePopulation(), name: 'NAME-OF-THE-STUDY' } });
  const stored = async () => [await value('projects.get', { id: project.id }), await value('projects.list')];
  const before = await stored();
  const bytes = new TextEncoder().encode(ONE.replace(/^"A/gm, '"UNBLINDED-A'));
  const { id } = await value('pilot.open', { name: 'UNBLINDED.csv', bytes });
  const input = { id, reading: {}, mapping: {}, request: FIRST };
  const { text } = await value('analysis.look', { ...input, from: { study: onePopulation(), designIndex: 0 } });
  expect(text).toContain('UNBLINDED-A002');
  expect((await call('analysis.look', { ...input, from: text })).error.kind).toBe('input');
  expect((await call('analysis.open', { record: text.slice(0, -99) })).error.kind).toBe('input');
  await value('analysis.report', { record: text, kind: 'closed' });
  expect((await stored()).map((each) => JSON.stringify(each).length)).toEqual(
    before.map((each) => JSON.stringify(each).length),
  );
  await value('backups.create');
  await close();

  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const holding = (word) => files.filter(({ parentPath, name }) => readFileSync(join(parentPath, name)).includes(word));
  expect(files.map(({ name }) => name)).toContain('workbench.log');
  expect(holding('NAME-OF-THE-STUDY').length).toBeGreaterThanOrEqual(2);
  expect(holding('UNBLINDED')).toEqual([]);
});
