import { InputError } from '../src-core/model/input-error.ts';
import type { Problem } from '../src-core/study/types.ts';

export type FailureKind = 'input' | 'conflict' | 'missing' | 'cancelled' | 'storage' | 'disconnected' | 'internal';

/** An error as a value, which survives the journey between threads and processes. The message is fit to show. */
export interface Failure {
  kind: FailureKind;
  message: string;
  problems: Problem[];
}

/** An error whose message was written for the user. */
export class KnownError extends Error {
  readonly kind: FailureKind;

  constructor(kind: FailureKind, message: string) {
    super(message);
    this.kind = kind;
  }
}

const FULL = 'The disk is full. Free some space and try again; what was saved before is safe.';
const DENIED = 'The file or folder is read-only, or you do not have permission to use it.';
const DAMAGED = 'The library is damaged. Restart the workbench to set it aside and go back to the latest backup.';

const STORAGE_FAULTS: [code: RegExp, message: string][] = [
  [/^(ENOSPC|EDQUOT|SQLITE_FULL)/, FULL],
  // Windows gives this code for a file that is open in Excel, too.
  [/^EPERM/, `${DENIED} If it is open in another program, close it there and try again.`],
  [/^(EACCES|EBADF|EROFS|SQLITE_(READONLY|CANTOPEN|PERM))/, DENIED],
  [/^(ENOENT|ENOTDIR)/, 'There is no such file or folder.'],
  [/^EISDIR/, 'That is a folder, where a file is needed.'],
  [/^EEXIST/, 'A file is in the way, where a folder is needed.'],
  [/^ENAMETOOLONG/, 'The name is too long.'],
  [/^(EBUSY|SQLITE_BUSY)/, 'The file is in use by another program. Close it there and try again.'],
  [/^(EIO|EFBIG|SQLITE_IOERR)/, 'The disk could not be read or written. Check that it is connected and not full.'],
  [/^SQLITE_(CORRUPT|NOTADB)/, DAMAGED],
];

/** The code of a system or SQLite error, or empty. */
export const codeOf = (error: unknown): string => (error instanceof Error && 'code' in error ? String(error.code) : '');

export function toFailure(error: unknown): Failure {
  if (error instanceof InputError) return { kind: 'input', message: error.message, problems: error.problems };
  if (error instanceof KnownError) return { kind: error.kind, message: error.message, problems: [] };
  if (error instanceof Error) {
    if ([error.name, error.constructor.name].some((name) => name === 'Cancelled' || name === 'AbortError')) {
      return { kind: 'cancelled', message: 'Cancelled.', problems: [] };
    }
    const fault = STORAGE_FAULTS.find(([code]) => code.test(codeOf(error)));
    const place = 'path' in error ? `Cannot use "${String(error.path)}". ` : '';
    if (fault) return { kind: 'storage', message: place + fault[1], problems: [] };
  }
  const detail = error instanceof Error ? error.message : String(error);
  return { kind: 'internal', message: `Something went wrong inside the workbench: ${detail}`, problems: [] };
}

export const toError = (failure: Failure): Error =>
  failure.kind === 'input' ? new InputError(failure.problems) : new KnownError(failure.kind, failure.message);

export const cancellation = (): Error => new KnownError('cancelled', 'Cancelled.');

export type Result<Value> = { ok: true; value: Value } | { ok: false; error: Failure };
