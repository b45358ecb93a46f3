import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { partialIn, sha256 } from '../../../src-main/files.ts';
import { scratchFolder } from '../harness.ts';

/** Exports that release 1.0.0 (commit 37435f4) wrote and, named so, 1.1.0 (88bc040). They are never made again. */
export const RELEASED = join(import.meta.dirname, '..', 'fixtures', 'exports');

export function releasedExport(name) {
  const folder = scratchFolder();
  const files = unzipSync(readFileSync(join(RELEASED, `${name}.zip`)));
  for (const [file, bytes] of Object.entries(files)) writeFileSync(join(folder, file), bytes);
  return folder;
}

export const contentsOf = (folder) =>
  readdirSync(folder, { withFileTypes: true }).map((entry) => [
    entry.name,
    entry.isFile() && sha256(readFileSync(join(folder, entry.name))),
  ]);

/** The name of unfinished work of a process that has ended. */
export function abandonedIn(folder) {
  const { pid } = spawnSync(process.execPath, ['--version']);
  return partialIn(folder).replace(`-${process.pid}-`, `-${pid}-`);
}

/** Rewrites a file's text by `change`, or removes the file if that is null. */
export function alter(folder, name, change) {
  const path = join(folder, name);
  if (change) writeFileSync(path, change(readFileSync(path, 'utf8')));
  else rmSync(path);
}

export const lines = (change) => (text) => change(text.split('\r\n')).join('\r\n');
export const lastField = (row) => lines((all) => all.with(row, all[row].replace(/,[^,]*$/, ',12345')));
export const withoutLastColumn = lines((all) => all.map((line) => line.replace(/,[^,]*$/, '')));
export const withoutRows = (word) => lines((all) => all.filter((line) => !line.includes(`,${word},`)));

export const json = (change) => (text) => {
  const value = JSON.parse(text);
  change(value);
  return JSON.stringify(value);
};
