import { appendFileSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { parseStudy } from '../../src-core/index.ts';
import { patientsFile } from '../../src-main/analysis/patients-file.ts';
import { MEASURES_IN_R } from '../../src-main/report/r/coverage.ts';
import { enrich } from '../main/command.ts';
import { fileOf, programOf, rowsOf, rscript } from './rscript.ts';

const AWKWARD = ['=A "1", \\n', "Б'); stop('ran'); ('😀", 'NA'];
const file = {
  name: 'C:\\users\\"x" `y` %s',
  endpoint: { type: 'survival' },
  subgroups: AWKWARD.map((name) => ({ name, control: 9 })),
  minEffect: 0.6,
  scenarios: AWKWARD.map((name) => ({ name, effects: [0.8, 0.9, 1] })),
  conduct: { accrualPerMonth: 20 },
  designs: [{ name: 'Two looks', method: 'group-sequential', maxPatients: 200, maxEvents: 120, looks: [0.5, 1] }],
  replicates: 20,
};
const study = parseStudy(file);
const { text, looks } = patientsFile(study, 0, 0, 0);
const cutoffs = looks.map(({ look, cutoff }) => `${look}=${cutoff}`);

test('the exported program prints the rows of results.csv, in any locale, and verify checks it', async () => {
  const path = fileOf('study.json', JSON.stringify(file));
  const out = join(dirname(path), 'export');
  expect((await enrich('report', path, '--out', out, '--r')).stderr).toContain('none is chosen');
  expect((await enrich('report', path, '--out', out, '--chosen', 'Two looks', '--r')).status).toBe(0);
  const program = join(out, 'design.R');
  expect(readFileSync(program, 'utf8')).toMatch(/^[ -~\n]*$/);
  const keys = (rows) => rows.map(({ scenario, measure }) => [scenario, measure]);
  const ours = rowsOf(readFileSync(join(out, 'results.csv'), 'utf8'));
  for (const LC_ALL of ['C', 'C.UTF-8']) {
    const { stdout, stderr } = await rscript([program, 'simulate', '5'], { LC_ALL });
    expect(stdout).toMatch(/^scenario,measure,value,se\n/);
    expect(keys(rowsOf(stdout))).toEqual(keys(ours.filter(({ measure }) => MEASURES_IN_R.includes(measure))));
    for (const { measure } of ours) expect(stdout + stderr).toContain(measure);
    const stated = (await rscript([program], { LC_ALL })).stdout;
    for (const words of [file.name, 'θ(P) ≤ 0']) expect(stated).toContain(words);
  }
  expect((await enrich('verify', out)).status).toBe(0);
  appendFileSync(program, 'study$alpha <- 0.5\n');
  const changed = await enrich('verify', out);
  expect([changed.status > 0, changed.stdout + changed.stderr]).toEqual([true, expect.stringContaining('design.R')]);
});

test('it analyses tied days as the package survival does', async () => {
  // Dates without a time of day, and events that are only seen every 30 days.
  const coarse = rowsOf(text).map(({ USUBJID, STRATUM, TRT01P, RANDDT, AVAL, CNSR }) => {
    const days = 30 * Math.ceil(AVAL / 30);
    const ADT = new Date(Date.parse(RANDDT) + days * 86_400_000).toJSON().slice(0, 10);
    return { USUBJID, STRATUM, TRT01P, RANDDT, ADT, AVAL: days + 1, CNSR };
  });
  const data = fileOf('data.csv', `\uFEFF${Papa.unparse(coarse)}`);
  const { stdout, stderr } = await rscript([programOf(study), 'analyse', data, '2=2035-01-01'], { LC_ALL: 'C' });
  expect(stderr).toBe('');
  for (const name of AWKWARD) {
    const line = stdout.split('\n').find((each) => each.trimStart().startsWith(name));
    const [U, V, , ...bySurvdiff] = line.split(/ +/).slice(-5).map(Number);
    expect(V).toBeGreaterThan(5);
    expect([U, V]).toEqual(bySurvdiff.map((value) => expect.closeTo(value, 5)));
  }
  expect(stdout).toMatch(/Decision: end with/);
});

test.each([
  ['is in the data twice', `${text}${text.split('\n')[1]}\n`, cutoffs],
  ['TRT01P is "Placebo"; it must be one of Control, Active', text.replace(',Control,', ',Placebo,'), cutoffs],
  ['STRATUM is "C"', text.replace(',NA,', ',C,'), cutoffs],
  ['dated before entry', text.replace(/,2025(-[^,]*,[\d.]+,DAYS)/, ',2024$1'), cutoffs],
  ['AVALU is "MONTHS"', text.replaceAll('DAYS', 'MONTHS'), cutoffs],
  ['not the days from entry', text.replace(/[\d.]+(?=,DAYS)/g, (days) => days / 30), cutoffs],
  ['no column CNSR', text.replace('CNSR', 'EVENT'), cutoffs],
  ['they must rise', text, ['2=2026-01-01', '1=2026-06-01']],
  ['A cut-off is "2026-02-30"', text, ['1=2026-02-30']],
  ['Nobody had entered', text, ['1=2020-01-01']],
])('it refuses with: %s', async (message, data, words) => {
  const result = await rscript([programOf(study), 'analyse', fileOf('data.csv', data), ...words]);
  expect(result).toEqual({ status: 1, stdout: '', stderr: expect.stringContaining(message) });
});

test('it runs nothing that it does not know', async () => {
  const unable = programOf({ ...study, designs: [{ ...study.designs[0], washout: 2 }] });
  expect((await rscript([unable])).stdout).toContain('design.washout');
  for (const words of [
    ['simulate', '5'],
    ['analyse', fileOf('data.csv', text), ...cutoffs],
  ])
    expect(await rscript([unable, ...words])).toEqual({
      ...{ status: 1, stdout: '' },
      stderr: expect.stringContaining('design.washout'),
    });

  const scenarios = study.scenarios.map((one, at) => (at < 2 ? { ...one, crossover: 0.3 } : one));
  const { stdout, stderr } = await rscript([programOf({ ...study, scenarios }), 'simulate', '5']);
  expect([...new Set(rowsOf(stdout).map(({ scenario }) => scenario))]).toEqual(['NA']);
  expect(stderr).toContain(`"${AWKWARD[1]}": it does not know crossover`);
});
