<!-- One simulated trial, analysed look by look from its patients as a real one would be. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { Study } from '../../src-core/study/types.ts';
  import type { ShownRecord } from '../../src-main/analysis/window.ts';
  import Button from '../controls/Button.svelte';
  import Callout from '../controls/Callout.svelte';
  import Progress from '../controls/Progress.svelte';
  import { call } from '../service/client.ts';
  import { Job } from '../state/job.svelte.ts';
  import { attempt } from '../state/notices.svelte.ts';
  import { fileName, offerFile, valueOf } from '../state/requests.ts';
  import LookView from './LookView.svelte';

  let props: { study: Study; designIndex: number; scenarioIndex: number; replicate: number } = $props();
  const job = new Job();
  const trial = $derived({ ...props });
  let records = $state.raw<ShownRecord[]>([]);
  let shown = $state(0);

  async function load(input: typeof trial) {
    const found = await job.run((options) => call('analysis.rehearse', input, options));
    if (found) [records, shown] = [found, 0];
  }

  async function exportPatients() {
    const { text } = await valueOf(call('analysis.patients', trial));
    await offerFile({ name: fileName(`patients of trial ${trial.replicate + 1}`, 'csv'), content: text });
  }

  $effect(() => {
    const input = trial;
    untrack(() => void load(input));
    return () => job.cancel();
  });
</script>

{#if job.error}
  <Callout kind="error">{job.error}</Callout>
{:else if records[shown]}
  <div class="stack" class:stale={job.running} aria-busy={job.running}>
    <div class="row">
      <Button disabled={shown === 0} onclick={() => shown--}>Look before</Button>
      <Button variant="primary" disabled={shown === records.length - 1} onclick={() => shown++}>Next look</Button>
      <span class="muted small spacer">
        {records[0]!.looks[0]!.plannedLook === null
          ? 'The design looks all along; most looks decide nothing, and are passed over.'
          : ''}
      </span>
      <Button onclick={() => attempt(exportPatients)}>Export the patients</Button>
    </div>
    <LookView record={records[shown]!} />
  </div>
{:else}
  <Progress label="Simulating the trial" fraction={null} />
{/if}
