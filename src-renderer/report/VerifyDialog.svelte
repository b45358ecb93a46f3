<script lang="ts">
  import { onDestroy, onMount } from 'svelte';
  import type { Output } from '../../src-main/service/types.ts';
  import Button from '../controls/Button.svelte';
  import Callout from '../controls/Callout.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import JobProgress from '../controls/JobProgress.svelte';
  import { call, chooseFolder } from '../service/client.ts';
  import { Job } from '../state/job.svelte.ts';
  import { attempt } from '../state/notices.svelte.ts';
  import { valueOf } from '../state/requests.ts';

  /** `exported` is a folder to verify at once. */
  let { exported, onclose }: { exported?: string; onclose(): void } = $props();
  const job = new Job();
  let chosen = $state('');
  let outcome = $state.raw<Output<'report.verify'>>();

  async function start() {
    const folder = await valueOf(chooseFolder({ title: 'The folder of an exported report' }));
    if (folder !== null) await verify(folder);
  }

  async function verify(folder: string) {
    [chosen, outcome] = [folder, undefined];
    outcome = await job.run((options) => call('report.verify', { folder }, options));
  }

  onMount(() => void (exported && verify(exported)));
  onDestroy(() => job.cancel());
</script>

<Dialog title="Verify an exported report" {onclose}>
  <p>
    This repeats the exported run and any searches in the report, and compares every figure in its files. It takes as
    long as they did.
  </p>
  {#if chosen}<p class="muted wrapping">{chosen}</p>{/if}
  {#if job.running}<JobProgress {job} label="Verifying" />{/if}
  {#if job.error}<Callout kind="error">{job.error}</Callout>{/if}
  <div role="status">
    {#if outcome}<Callout kind={outcome.identical ? (outcome.corrections.length > 0 ? 'warning' : 'success') : 'error'}>
        {outcome.summary}
      </Callout>{/if}
  </div>
  {#if outcome?.differences.length}
    <ul class="small wrapping" aria-label="Differences">
      {#each outcome.differences as difference, index (index)}<li>{difference}</li>{/each}
    </ul>
  {/if}
  {#each outcome?.corrections ?? [] as { summary, figures } (summary)}
    <p>{summary}</p>
    {#if figures.length > 0}
      <details>
        <summary>The changed figures</summary>
        <ul class="small wrapping" aria-label="Corrected figures">
          {#each figures as figure, index (index)}<li>{figure}</li>{/each}
        </ul>
      </details>
    {/if}
  {/each}
  {#snippet actions()}
    <Button onclick={onclose}>Close</Button>
    <Button variant="primary" disabled={job.running} onclick={() => attempt(start)}>Choose a folder…</Button>
  {/snippet}
</Dialog>

<style>
  .wrapping {
    overflow-wrap: anywhere;
  }
  ul {
    display: grid;
    gap: 6px;
    margin: 0;
    padding-left: 18px;
    list-style: disc;
  }
</style>
