import type { RunResult } from '../../../src-core/simulation/results.ts';
import type { Study } from '../../../src-core/study/types.ts';
import { call } from '../../service/client.ts';
import { Job } from '../../state/job.svelte.ts';
import type { PreviewView } from './table.ts';

/** Long enough to pass over the keystrokes within a number, and too short to feel as a wait. */
const TYPING_PAUSE = 60;
const ROUGH = { patients: 4_000_000, fewest: 20, most: 100, costOfConduct: 4 };

/** Equal for two studies that differ only in words that no table of the preview shows. */
export function previewKey(study: Study): string {
  const scenarios = study.scenarios.map((scenario) => ({ ...scenario, rationale: '' }));
  return JSON.stringify({ ...study, scenarios, name: '', description: '', replicates: 0 });
}

/** How many trials give first figures at once; undefined where so few would say nothing. */
function roughReplicates({ scenarios, designs, conduct, replicates }: Study): number | undefined {
  const patients = scenarios.length * designs.reduce((sum, { maxPatients }) => sum + maxPatients, 0);
  const affordable = ROUGH.patients / patients;
  if (affordable < ROUGH.fewest / 2 || replicates <= ROUGH.most) return undefined;
  const tens = Math.floor(affordable / (conduct ? ROUGH.costOfConduct : 1) / 10);
  return Math.max(ROUGH.fewest, Math.min(ROUGH.most, 10 * tens));
}

/** A small simulation of the study as it stands: rough figures first, and then better ones. */
export class Preview {
  shown = $state.raw<{ key: string; rough: boolean; study: Study; result: RunResult } | null>(null);
  view = $state<PreviewView>('hypotheses');
  readonly job = new Job();

  /** Starts to simulate the study, unless its figures are on show. Returns what cancels that. */
  request(study: Study): () => void {
    const timer = setTimeout(() => this.#simulate(study), TYPING_PAUSE);
    return () => {
      clearTimeout(timer);
      this.job.cancel();
    };
  }

  async #simulate(study: Study): Promise<void> {
    const key = previewKey(study);
    this.job.error = null;
    while (this.shown?.key !== key || this.shown.rough) {
      const replicates = this.shown?.key === key ? undefined : roughReplicates(study);
      const figures = await this.job.run((options) => call('preview.run', { study, replicates }, options));
      if (!figures) return;
      this.shown = { key, rough: replicates !== undefined, ...figures };
    }
  }
}
