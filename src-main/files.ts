import { createHash, randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { access, constants, readdir, rename, rm, stat, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../src-core/model/input-error.ts';
import { codeOf } from './failure.ts';

type Piece = string | Uint8Array;
export type Pieces = Iterable<Piece> | AsyncIterable<Piece>;

export const jsonText = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

export const sha256 = (content: Piece): string => createHash('sha256').update(content).digest('hex');

export async function sha256OfFile(path: string): Promise<string> {
  const hash = createHash('sha256');
  for await (const piece of createReadStream(path)) hash.update(piece as Buffer);
  return hash.digest('hex');
}

/** On Windows a virus scanner holds a new file for a moment, and until it lets go the file cannot be renamed. */
const RENAME_PAUSES_MS = process.platform === 'win32' ? [20, 50, 100, 300, 500, 1000] : [];

export async function moveFile(from: string, to: string): Promise<void> {
  for (const pause of RENAME_PAUSES_MS) {
    try {
      return await rename(from, to);
    } catch (error) {
      if (!/^(EPERM|EACCES|EBUSY)$/.test(codeOf(error))) throw error;
      await sleep(pause);
    }
  }
  await rename(from, to);
}

/** Runs `work`; a system error then names `path`, which the user asked for, rather than a temporary file. */
export async function about<Value>(path: string, work: () => Promise<Value>): Promise<Value> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof Error && 'syscall' in error ? Object.assign(error, { path }) : error;
  }
}

const COMPUTER = sha256(hostname()).slice(0, 8);
const PARTIAL = new RegExp(`^\\.enrich-${COMPUTER}-(\\d+)-[\\da-f-]{36}\\.partial$`);

/** A name for unfinished work in `folder`, which tells whose it is. */
export const partialIn = (folder: string): string =>
  join(folder, `.enrich-${COMPUTER}-${process.pid}-${randomUUID()}.partial`);

function hasEnded(pid: number): boolean {
  try {
    return !process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}

/** Removes the unfinished work of this computer's processes that were killed before they could. Says if there was any. */
export async function sweepPartials(folder: string): Promise<boolean> {
  const abandoned = (await readdir(folder).catch(() => [])).filter((name) => {
    const pid = PARTIAL.exec(name)?.[1];
    return pid !== undefined && hasEnded(Number(pid));
  });
  for (const name of abandoned) await rm(join(folder, name), { recursive: true }).catch(() => undefined);
  return abandoned.length > 0;
}

/** Has `fill` make the file under another name, so that `path` is never seen half written. */
export async function replaceAtomically(path: string, fill: (partial: string) => Promise<unknown>): Promise<void> {
  await sweepPartials(dirname(path));
  const partial = partialIn(dirname(path));
  try {
    await about(path, () => fill(partial).then(() => moveFile(partial, path)));
  } catch (error) {
    await rm(partial, { force: true }).catch(() => undefined);
    throw error;
  }
}

export function writeAtomically(path: string, content: Piece | Pieces): Promise<void> {
  return replaceAtomically(path, (partial) => writeFile(partial, content, { flush: true }));
}

const IDENTITY = ['dev', 'ino', 'size', 'mtimeNs'] as const;

const statusOf = (path: string) => stat(path, { bigint: true }).catch(() => null);

export const isFolder = async (path: string): Promise<boolean> => (await statusOf(path))?.isDirectory() ?? false;

/** Fails now, rather than after a long computation, unless files can be made in `folder`. */
export async function checkFolder(folder: string): Promise<void> {
  await access(folder, constants.W_OK);
  if (!(await isFolder(folder)))
    throw new InputError(`Cannot use "${folder}". That is a file, where a folder is needed.`);
}

/** As `checkFolder`, for one file to be written. It may not be `source`, under any spelling of its name. */
export async function checkOutput(path: string, source?: string): Promise<void> {
  await checkFolder(dirname(path));
  const [output, input] = [await statusOf(path), source === undefined ? null : await statusOf(source)];
  if (output?.isDirectory()) throw new InputError(`Cannot use "${path}". That is a folder, where a file is needed.`);
  // Some network drives number every file 0, so the size and time are compared as well.
  if (output && input && IDENTITY.every((key) => output[key] === input[key])) {
    throw new InputError(`"${path}" is the file being read, and would be lost. Give the output another name.`);
  }
}
