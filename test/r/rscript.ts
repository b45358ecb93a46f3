import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Papa from 'papaparse';
import { rProgram } from '../../src-main/report/r/program.ts';
import { run } from '../main/command.ts';

export function fileOf(name, text) {
  const path = join(mkdtempSync(join(tmpdir(), 'r-')), name);
  writeFileSync(path, text);
  return path;
}

export const programOf = (study, design = 0) => fileOf('design.R', rProgram(study, study.designs[design].name).text);

export async function rscript(words, env = {}) {
  const result = await run(['Rscript', '--vanilla', ...words], { env: { ...process.env, ...env } });
  if (result.status === 'ENOENT') throw new Error('These tests need R. On Debian: r-base-core and r-cran-survival.');
  return result;
}

export const rowsOf = (csv) => Papa.parse(csv, { header: true, skipEmptyLines: true }).data;

/** Gives one R process a list of jobs for a script of this folder, which prints CSV. */
export async function inOneProcess(script, jobs) {
  const { status, stdout, stderr } = await rscript([
    join(import.meta.dirname, script),
    fileOf('jobs.csv', `${Papa.unparse(jobs)}\r\n`),
  ]);
  if (status !== 0) throw new Error(stderr);
  return rowsOf(stdout);
}
