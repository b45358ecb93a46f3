import { parse, stringify } from 'devalue';
import type {
  Events,
  FailureKind,
  Input,
  OperationName,
  Output,
  Progress,
  Result,
  ServiceMessage,
  WindowMessage,
} from '../../src-main/service/types.ts';
import { openTransport } from './transport.ts';

export interface CallOptions {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/** It stays true once the connection is back. What to do meanwhile is said by the bar that follows the connection. */
export const DISCONNECTED = 'The connection to the workbench was lost before it answered.';

export const failed = (kind: FailureKind, message: string): Result<never> => ({
  ok: false,
  error: { kind, message, problems: [] },
});

const pending = new Map<number, CallOptions & { settle(result: Result<unknown>): void }>();
const events = new EventTarget();
let lastId = 0;
let connected = true;

const emit = (name: keyof Events, detail: unknown) => events.dispatchEvent(new CustomEvent(name, { detail }));

const sendText = openTransport({
  message(text) {
    const message = parse(text) as ServiceMessage;
    if ('event' in message) emit(message.event, message.payload);
    else if ('progress' in message) pending.get(message.id)?.onProgress?.(message.progress);
    else pending.get(message.id)?.settle(message.result);
  },
  connection(now) {
    if (!now) for (const { settle } of pending.values()) settle(failed('disconnected', DISCONNECTED));
    if (now !== connected) emit('connection', { connected: (connected = now) });
  },
});

const send = (message: WindowMessage) => sendText(stringify(message));

/** Runs an operation of the service. It never rejects: a failure is a value. */
export function call<Name extends OperationName>(
  name: Name,
  input: Input<Name>,
  options: CallOptions = {},
): Promise<Result<Output<Name>>> {
  return new Promise((resolve) => {
    const id = ++lastId;
    const settle = (result: Result<unknown>) => {
      pending.delete(id);
      options.signal?.removeEventListener('abort', cancel);
      resolve(result as Result<Output<Name>>);
    };
    const cancel = () => {
      send({ id, cancel: true });
      settle(failed('cancelled', 'Cancelled.'));
    };
    if (options.signal?.aborted) return settle(failed('cancelled', 'Cancelled.'));
    options.signal?.addEventListener('abort', cancel);
    pending.set(id, { ...options, settle });
    try {
      send({ id, name, input });
    } catch (error) {
      settle(failed('internal', `The request could not be sent: ${String(error)}`));
    }
  });
}

/** Listens to an event of the service, until the returned function is called. */
export function on<Name extends keyof Events>(name: Name, listener: (payload: Events[Name]) => void): () => void {
  const handle = (event: Event) => listener((event as CustomEvent<Events[Name]>).detail);
  events.addEventListener(name, handle);
  return () => events.removeEventListener(name, handle);
}

/** Settles once there is a connection, or the wait is called off. */
export function reconnection(signal: AbortSignal): Promise<unknown> {
  if (connected || signal.aborted) return Promise.resolve();
  return new Promise((resolve) => {
    events.addEventListener('connection', resolve, { once: true, signal });
    signal.addEventListener('abort', resolve);
  });
}

const farewells = new Set<() => unknown>();

/** Tells whether all is saved. */
async function sayFarewells(): Promise<boolean> {
  const outcomes = await Promise.allSettled([...farewells].map(async (farewell) => farewell()));
  return outcomes.every((outcome) => outcome.status === 'fulfilled' && outcome.value !== false);
}

/**
 * Gives `farewell` the chance to save what is pending; it answers false if it could not. A desktop window waits for
 * the answer, and asks before it loses anything. A browser's tab does not wait.
 */
export function beforeClose(farewell: () => unknown): () => void {
  farewells.add(farewell);
  return () => farewells.delete(farewell);
}

on('closing', () => void sayFarewells().then((saved) => call('shell.readyToClose', { saved })));
addEventListener('beforeunload', () => void sayFarewells());
document.addEventListener('visibilitychange', () => void (document.hidden && sayFarewells()));
