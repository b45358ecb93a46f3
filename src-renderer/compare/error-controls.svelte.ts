import { untrack } from 'svelte';
import type { ErrorControl, Study } from '../../src-core/index.ts';
import { call, reconnection } from '../service/client.ts';

/** On what the error control of each of a study's designs rests. Empty until all are known. */
class ErrorControls {
  list = $state.raw<ErrorControl[]>([]);
  error = $state<string | null>(null);

  async load(study: Study, signal: AbortSignal): Promise<void> {
    if (this.list.length > 0) return;
    const found: ErrorControl[] = [];
    this.error = null;
    for (const designIndex of study.designs.keys()) {
      const answer = await call('designs.describe', { study, designIndex }, { signal });
      if (signal.aborted) return;
      if (!answer.ok) {
        this.error = answer.error.message;
        if (answer.error.kind === 'disconnected') await reconnection(signal).then(() => this.load(study, signal));
        return;
      }
      found.push(answer.value.errorControl);
    }
    this.list = found;
  }
}

const known = new WeakMap<Study, ErrorControls>();

/** Follows a study for as long as the calling component is on screen. */
export function watchErrorControls(study: () => Study): () => ErrorControls {
  const controls = $derived(known.get(study()) ?? known.set(study(), new ErrorControls()).get(study())!);
  $effect(() => {
    const [current, described, leaving] = [controls, study(), new AbortController()];
    untrack(() => void current.load(described, leaving.signal));
    return () => leaving.abort();
  });
  return () => controls;
}
