import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readdir, rm, rmdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../../src-core/index.ts';
import { codeOf } from '../failure.ts';
import { about, isFolder, moveFile, partialIn, sweepPartials, type Pieces } from '../files.ts';

/** Writes a file, and gives its SHA-256. */
export type WriteFile = (name: string, pieces: Pieces) => Promise<string>;

/** Only the folder itself is made: a missing parent is more likely a slip than a wish. */
async function ensureFolder(folder: string): Promise<'made' | 'found'> {
  try {
    await mkdir(folder);
    return 'made';
  } catch (error) {
    if (codeOf(error) === 'ENOENT')
      throw new InputError(`Cannot make "${folder}": the folder above it does not exist.`);
    if (await isFolder(folder)) return 'found';
    throw error;
  }
}

/** Moves the earlier files aside and the new ones in. If one cannot move, as when Excel holds it, all move back. */
async function swap(folder: string, staging: string, replaced: string[]): Promise<void> {
  // Apart from `staging`, which is always removed: a file that cannot move back must not be lost with it.
  const aside = `${staging}-earlier`;
  await about(folder, () => mkdir(aside));
  const done: [from: string, to: string][] = [];
  const move = async (name: string, from: string, to: string) => {
    if (!existsSync(from)) return;
    await about(join(folder, name), () => moveFile(from, to));
    done.push([from, to]);
  };
  try {
    for (const name of replaced) await move(name, join(folder, name), join(aside, name));
    for (const name of await readdir(staging)) {
      const path = join(folder, name);
      if (existsSync(path)) throw new InputError(`Cannot write "${path}": something of that name is in the way.`);
      await move(name, join(staging, name), path);
    }
  } catch (error) {
    for (const [from, to] of done.reverse()) await moveFile(to, from);
    await rmdir(aside);
    throw error;
  }
  await rm(aside, { recursive: true }).catch(() => undefined);
}

/**
 * Replaces the files in `replaced`, to which `fill` may add, by those that it writes: all or, after any failure, none.
 * The folder is tried before `fill` starts, so a long computation within it is not wasted.
 */
export async function replaceFiles<Value>(
  folder: string,
  replaced: string[],
  fill: (write: WriteFile) => Promise<Value>,
  signal?: AbortSignal,
): Promise<Value> {
  const state = await ensureFolder(folder);
  await sweepPartials(folder);
  const staging = partialIn(folder);
  const write: WriteFile = async (name, pieces) => {
    const hash = createHash('sha256');
    async function* hashed() {
      for await (const piece of pieces) {
        signal?.throwIfAborted();
        hash.update(piece);
        yield piece;
      }
    }
    await about(join(folder, name), async () => {
      await mkdir(staging, { recursive: true });
      await writeFile(join(staging, name), hashed(), { flush: true });
    });
    return hash.digest('hex');
  };
  try {
    await about(folder, () => mkdir(staging).then(() => rmdir(staging)));
    const value = await fill(write);
    await swap(folder, staging, replaced);
    return value;
  } finally {
    await rm(staging, { recursive: true, force: true }).catch(() => undefined);
    // This removes only an empty folder, which is what a failure leaves.
    if (state === 'made') await rmdir(folder).catch(() => undefined);
  }
}
