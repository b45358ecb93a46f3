// What passes between the service and a window, apart from each operation's own input and output.
import type { Result } from '../failure.ts';
import type { Progress } from '../progress.ts';
import type { RunRecord, StoredRun } from '../store/records.ts';

export interface RunSummary extends RunRecord {
  /** Null unless the run is going on. */
  progress: Progress | null;
}

export interface Run extends RunSummary, StoredRun {}

export type MenuCommand =
  | 'projects'
  | 'new-project'
  | 'import-project'
  | 'export-project'
  | 'import-pilot'
  | 'analyse'
  | 'export-report'
  | 'backups'
  | 'undo'
  | 'redo'
  | 'run'
  | 'cancel-run'
  | 'help'
  | 'selfcheck'
  | 'verify'
  | 'about';

export interface Events {
  /** A run moved on or changed its status. */
  run: RunSummary;
  /** Another window changed a project. */
  project: {
    id: string;
    revision: number;
    change: 'created' | 'saved' | 'deleted' | 'restored' | 'document';
    document?: string;
  };
  /** A backup was restored: nothing that a window holds is current. */
  library: Record<string, never>;
  menu: MenuCommand;
  /** The desktop window is about to close, and waits for `shell.readyToClose`. */
  closing: Record<string, never>;
  connection: { connected: boolean };
}

export type EventMessage = { [Name in keyof Events]: { event: Name; payload: Events[Name] } }[keyof Events];

/** Both hosts carry the same messages, as text encoded by devalue. */
export type WindowMessage = { id: number; name: string; input: unknown } | { id: number; cancel: true };
export type ServiceMessage =
  { id: number; result: Result<unknown> } | { id: number; progress: Progress } | EventMessage;

/** What the desktop window's preload script offers to the page. */
export interface Bridge {
  send(message: string): void;
  listen(listener: (message: string) => void): void;
}

export interface ChosenFile {
  name: string;
  bytes: Uint8Array;
}
