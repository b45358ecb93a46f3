<!-- What τ means for the tests. It is worked out in a pause of the typing. -->
<script lang="ts">
  import type { Study } from '../../../src-core/index.ts';
  import { usualScenario } from '../../../src-core/simulation/look-table.ts';
  import { call } from '../../service/client.ts';
  import { Job } from '../../state/job.svelte.ts';

  const TYPING_PAUSE = 400;

  /** `place` is that of the scenario; without it, the first in which somebody benefits. */
  let { study, place }: { study: Study | null; place?: number } = $props();
  let shown = $state.raw<{ study: Study; words: string }>();

  const job = new Job();

  async function work(study: Study, scenario: number) {
    const patients = study.designs[0]!.maxPatients;
    const value = await job.run((options) =>
      call('scenarios.correlation', { study, scenarioIndex: scenario }, options),
    );
    if (typeof value !== 'number') return;
    const words = Number.isFinite(value)
      ? `The two z statistics have a correlation of about ${value.toFixed(2)}: in “${study.scenarios[scenario]!.name}”, with ${patients} patients and all their follow-up.`
      : 'There are too few events to give the correlation of the two z statistics.';
    shown = { study, words };
  }

  $effect(() => {
    if (!study?.earlyEndpoint) return;
    const timer = setTimeout(work, TYPING_PAUSE, study, place ?? usualScenario(study));
    return () => (clearTimeout(timer), job.cancel());
  });
</script>

<p class="small" class:stale={shown?.study !== study} role="status">{shown?.words ?? '\u00a0'}</p>
