import { z } from 'zod';
import { parseStudy } from '../../src-core/index.ts';
import type { ReportProgress } from '../progress.ts';
import type { Library } from '../store/library.ts';
import type { Workers } from '../workers/pool.ts';
import type { Runner } from './runner.ts';
import type { EventMessage } from './messages.ts';

/** What only a desktop window can do. Each dialog gives a path, or null when it is dismissed. */
export interface Shell {
  chooseFileToSave(folder: string, name: string): Promise<string | null>;
  chooseFileToOpen(folder: string, title: string, extensions: string[]): Promise<string | null>;
  chooseFolder(folder: string, title: string): Promise<string | null>;
  /** The page's answer to `closing`: whether it has saved all its edits. */
  readyToClose(saved: boolean): Promise<void>;
}

/** What every window shares. */
export interface Resources {
  library: Library;
  runner: Runner;
  workers: Workers;
  /** Threads apart for what the user is waiting to see, so that it never queues behind a run. */
  quickWorkers: Workers;
  broadcast(event: EventMessage): void;
  /** Runs `work` while no other operation may start. */
  exclusively(work: () => Promise<void>): Promise<void>;
}

export interface Context extends Resources {
  /** Aborted when the window cancels the call or goes away. */
  signal: AbortSignal;
  progress: ReportProgress;
  /** Cancels this window's earlier calls of the same operation. */
  supersede(): void;
  tellOthers(event: EventMessage): void;
  shell: Shell | null;
}

export interface Operation<Schema extends z.ZodType = z.ZodType, Value = unknown> {
  input: Schema;
  run(input: z.output<Schema>, context: Context): Value;
}

export function operation<Schema extends z.ZodType, Value>(
  input: Schema,
  run: (input: z.output<Schema>, context: Context) => Value,
): Operation<Schema, Value> {
  return { input, run };
}

export const nothing = z.object({});
export const byId = z.object({ id: z.string() });
export const byProject = z.object({ projectId: z.string() });
export const bytesInput = z.custom<Uint8Array>((value) => value instanceof Uint8Array, 'Expected bytes');

/** Takes any draft, and gives a study or fails with the study's own problems. */
export const studyInput = z.unknown().transform((draft) => parseStudy(draft));
