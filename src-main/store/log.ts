import { appendFileSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { timestamp } from './records.ts';

export type Log = (message: string) => void;

const LARGEST_BYTES = 2 ** 20;

/** Notes how the process and its windows start and end. Each line is written at once, as it may be the last. */
export function openLog(folder: string): Log {
  const path = join(folder, 'workbench.log');
  return (message) => {
    try {
      if ((statSync(path, { throwIfNoEntry: false })?.size ?? 0) > LARGEST_BYTES) renameSync(path, `${path}.1`);
      appendFileSync(path, `${timestamp()} ${message}\n`);
    } catch {
      // A full disk must not stop the work that the line is about.
    }
  };
}
