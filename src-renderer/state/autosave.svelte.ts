import type { Result } from '../../src-main/service/types.ts';
import { sameValue } from './draft.ts';

export type SaveStatus = 'saved' | 'saving' | 'failed' | 'conflict';

/** A value in the library. Its revision rises with each save, and a save from an older revision is refused. */
export interface Stored<Value> {
  read(): Promise<Result<{ value: Value; revision: number }>>;
  /** This window's value. */
  current(): Value;
  write(value: Value, revision: number): Promise<Result<{ revision: number }>>;
  /** Shows the stored value in place of this window's. */
  adopt(value: Value): void;
}

const SAVE_DELAY = 250;
const RETRY_DELAY = 3000;

/** Writes a value soon after each change, one save at a time, and keeps trying until the library has it. */
export class Autosave<Value> {
  status = $state<SaveStatus>('saved');
  error = $state('');
  revision: number;
  readonly #stored: Stored<Value>;
  #changes = 0;
  #savedChanges = 0;
  #queue = Promise.resolve();
  #scheduled = false;
  /** What was sent without an answer, and so may be in the library after all. */
  #unanswered: Value | undefined;

  constructor(revision: number, stored: Stored<Value>) {
    this.revision = revision;
    this.#stored = stored;
  }

  changed(): void {
    this.#changes++;
    if (this.status === 'saved') this.status = 'saving';
    this.#schedule(SAVE_DELAY);
  }

  /** Saves now, and says whether everything is saved. */
  async flush(): Promise<boolean> {
    await this.#inTurn(() => this.#write());
    return this.status === 'saved';
  }

  /** Follows a save made in another window, unless that would drop changes made in this one. */
  refresh(): Promise<void> {
    return this.#inTurn(async () => {
      const latest = await this.#stored.read();
      if (!latest.ok || latest.value.revision === this.revision) return;
      if (this.#changes !== this.#savedChanges) return;
      this.revision = latest.value.revision;
      this.#stored.adopt(latest.value.value);
    });
  }

  /** Ends a conflict the way the user chose. */
  settle(keep: 'mine' | 'theirs'): Promise<void> {
    return this.#inTurn(async () => {
      const latest = await this.#stored.read();
      if (!latest.ok) throw new Error(latest.error.message);
      this.revision = latest.value.revision;
      if (keep === 'theirs') {
        this.#stored.adopt(latest.value.value);
        this.abandon();
      } else {
        this.status = 'saving';
        await this.#write();
      }
    });
  }

  /** Gives up the changes that are not saved. */
  abandon(): void {
    this.#savedChanges = this.#changes;
    this.status = 'saved';
  }

  async #write(): Promise<void> {
    while (this.#changes !== this.#savedChanges && this.status !== 'conflict') {
      const changes = this.#changes;
      const result = await this.#send();
      if (this.status === 'saved') return;
      if (!result.ok) {
        this.error = result.error.message;
        this.status = result.error.kind === 'conflict' ? 'conflict' : 'failed';
        if (this.status === 'failed') this.#schedule(RETRY_DELAY);
        return;
      }
      this.revision = result.value.revision;
      this.#savedChanges = changes;
      this.status = changes === this.#changes ? 'saved' : 'saving';
    }
  }

  /** A save of this window's own, whose answer was lost, is no conflict. */
  async #send(): Promise<Result<{ revision: number }>> {
    if (this.#unanswered !== undefined) {
      const latest = await this.#stored.read();
      if (!latest.ok) return latest;
      if (sameValue(this.#unanswered, latest.value.value)) this.revision = latest.value.revision;
      this.#unanswered = undefined;
    }
    const value = this.#stored.current();
    const result = await this.#stored.write(value, this.revision);
    if (!result.ok && result.error.kind === 'disconnected') this.#unanswered = value;
    return result;
  }

  /** The timer is not put back by a later change, so that steady typing is saved as it goes. */
  #schedule(delay: number): void {
    if (this.#scheduled) return;
    this.#scheduled = true;
    setTimeout(() => {
      this.#scheduled = false;
      void this.flush();
    }, delay);
  }

  #inTurn(work: () => Promise<void>): Promise<void> {
    const turn = this.#queue.then(work);
    this.#queue = turn.catch(() => {});
    return turn;
  }
}
