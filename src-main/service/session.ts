import { inspect } from 'node:util';
import { parse, stringify } from 'devalue';
import { z } from 'zod';
import { InputError } from '../../src-core/index.ts';
import { cancellation, KnownError, toFailure } from '../failure.ts';
import { paced } from '../progress.ts';
import type { Log } from '../store/log.ts';
import type { Context, Operation, Resources, Shell } from './operation.ts';
import { operations } from './table.ts';
import type { ServiceMessage, WindowMessage } from './messages.ts';

const windowMessage: z.ZodType<WindowMessage> = z.union([
  z.object({ id: z.number(), cancel: z.literal(true) }),
  z.object({ id: z.number(), name: z.string(), input: z.unknown() }),
]);

export interface Peer {
  send(text: string): void;
  shell?: Shell;
}

export interface Hub extends Resources {
  sessions: Set<Session>;
  log: Log;
  /** Settles when operations may start. */
  ready(): Promise<unknown>;
}

function dispatch(name: string, input: unknown, context: Context): unknown {
  if (!Object.hasOwn(operations, name)) throw new KnownError('missing', `There is no operation "${name}".`);
  const entry: Operation = operations[name as keyof typeof operations];
  const checked = entry.input.safeParse(input);
  if (checked.success) return entry.run(checked.data, context);
  throw new InputError(
    checked.error.issues.map(({ path, message }) => ({
      path: path.filter((step) => typeof step !== 'symbol'),
      message: `${z.core.toDotPath(path) || name}: ${message}`,
    })),
  );
}

/** One window's conversation with the service, whichever host carries it. */
export class Session {
  readonly #hub: Hub;
  readonly #peer: Peer;
  readonly #calls = new Map<number, { name: string; stop: AbortController }>();

  constructor(hub: Hub, peer: Peer) {
    this.#hub = hub;
    this.#peer = peer;
    hub.sessions.add(this);
  }

  /** Throws if the text is not a message at all. A call that fails is answered with its failure. */
  receive(text: string): void {
    const message = windowMessage.parse(parse(text));
    if ('cancel' in message) this.#calls.get(message.id)?.stop.abort();
    else void this.#answer(message.id, message.name, message.input);
  }

  send(message: ServiceMessage): void {
    if (this.#hub.sessions.has(this)) this.#peer.send(stringify(message));
  }

  close(): void {
    this.#hub.sessions.delete(this);
    for (const { stop } of this.#calls.values()) stop.abort();
  }

  async #answer(id: number, name: string, input: unknown): Promise<void> {
    const stop = new AbortController();
    this.#calls.set(id, { name, stop });
    try {
      await this.#hub.ready();
      const value = await dispatch(name, input, this.#context(id, name, stop.signal));
      this.send({ id, result: { ok: true, value } });
    } catch (error) {
      const failure = toFailure(stop.signal.aborted ? cancellation() : error);
      if (failure.kind === 'internal') {
        console.error(error);
        this.#hub.log(`${name} failed: ${inspect(error)}`);
      }
      this.send({ id, result: { ok: false, error: failure } });
    } finally {
      this.#calls.delete(id);
    }
  }

  #context(id: number, name: string, signal: AbortSignal): Context {
    return {
      ...this.#hub,
      signal,
      shell: this.#peer.shell ?? null,
      progress: paced((progress) => this.send({ id, progress })),
      supersede: () => {
        for (const [other, call] of this.#calls) if (other < id && call.name === name) call.stop.abort();
      },
      tellOthers: (event) => {
        for (const session of this.#hub.sessions) if (session !== this) session.send(event);
      },
    };
  }
}
