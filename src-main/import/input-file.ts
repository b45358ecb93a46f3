import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { InputError } from '../../src-core/model/input-error.ts';
import { LIMITS } from '../../src-core/model/limits.ts';

const MOST_BYTES = { study: LIMITS.studyFileBytes, data: LIMITS.dataFileBytes };
type FileKind = keyof typeof MOST_BYTES;

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EBUSY: 'another program has locked it',
};

export function refuseOversize(name: string, bytes: number, kind: FileKind): void {
  if (bytes <= MOST_BYTES[kind]) return;
  throw new InputError(`${name} is larger than the limit of ${MOST_BYTES[kind] / 2 ** 20} MB for a ${kind} file.`);
}

/** Reads a file that the user named. A pipe has no size to check beforehand, so reading also stops at the limit. */
export async function readInputFile(path: string, kind: FileKind): Promise<Uint8Array> {
  try {
    refuseOversize(path, (await stat(path)).size, kind);
    const stream = createReadStream(path, { end: MOST_BYTES[kind], highWaterMark: 2 ** 20 });
    const bytes = Buffer.concat(await stream.toArray());
    refuseOversize(path, bytes.length, kind);
    return bytes;
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError(`${path} cannot be read: ${REASONS[code] ?? message}.`);
  }
}

/** Starts the message of any input error from `read` with the file's name. */
export function naming<Result>(name: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.problems.map((problem) => ({ ...problem, message: `${name}: ${problem.message}` })));
  }
}
