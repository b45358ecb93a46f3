import type { Progress, Result } from '../../src-main/service/types.ts';
import { reconnection } from '../service/client.ts';

interface JobOptions {
  signal: AbortSignal;
  onProgress(progress: Progress): void;
}

export const fractionDone = (progress: Progress | null) => (progress?.total ? progress.done / progress.total : null);

/** One piece of work in the service at a time: starting it again cancels the one before. */
export class Job {
  progress = $state.raw<Progress | null>(null);
  error = $state<string | null>(null);
  running = $state(false);
  #current: AbortController | null = null;

  get fraction(): number | null {
    return fractionDone(this.progress);
  }

  get secondsLeft(): number | null {
    return this.progress?.secondsLeft ?? null;
  }

  /**
   * Resolves to undefined when the work fails, is cancelled or is overtaken. Work that a lost connection cut off is
   * done again once that is back, unless `repeat` is false.
   */
  async run<Value>(
    work: (options: JobOptions) => Promise<Result<Value>>,
    { repeat = true } = {},
  ): Promise<Value | undefined> {
    this.cancel();
    const { signal } = (this.#current = new AbortController());
    const onProgress = (progress: Progress) => void (signal.aborted || (this.progress = progress));
    const begin = () => {
      this.running = true;
      this.error = null;
      return work({ signal, onProgress });
    };
    let result = await begin();
    if (repeat && !signal.aborted && !result.ok && result.error.kind === 'disconnected') {
      [this.running, this.progress, this.error] = [false, null, result.error.message];
      await reconnection(signal);
      if (!signal.aborted) result = await begin();
    }
    if (signal.aborted) return undefined;
    this.#current = null;
    this.cancel();
    if (result.ok) return result.value;
    if (result.error.kind !== 'cancelled') this.error = result.error.message;
    return undefined;
  }

  cancel(): void {
    this.#current?.abort();
    this.#current = null;
    this.running = false;
    this.progress = null;
  }
}
