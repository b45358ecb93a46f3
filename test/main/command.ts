import { execFile } from 'node:child_process';
import { buildApp } from '../../src-main/launch/build.ts';
import { BUILT_COMMAND } from './served.ts';

/** Runs a program to its end. A failure is a status, not a rejection. */
export function run([executable, ...parameters], options = {}) {
  return new Promise((resolve) => {
    execFile(executable, parameters, { maxBuffer: 2 ** 28, ...options }, (error, stdout, stderr) =>
      resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
  });
}

let built;

/** Runs the built `enrich` command. */
export async function enrich(...parameters) {
  await (built ??= buildApp());
  return run([...BUILT_COMMAND, ...parameters]);
}
