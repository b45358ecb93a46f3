<script lang="ts">
  import { onDestroy } from 'svelte';
  import { methodOf } from '../../src-core/methods/index.ts';
  import type { ReportSettings } from '../../src-core/display/report-settings.ts';
  import type { Output } from '../../src-main/service/types.ts';
  import Button from '../controls/Button.svelte';
  import Callout from '../controls/Callout.svelte';
  import CheckField from '../controls/CheckField.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import JobProgress from '../controls/JobProgress.svelte';
  import { counted } from '../controls/wording.ts';
  import { call, chooseFolder } from '../service/client.ts';
  import { Job } from '../state/job.svelte.ts';
  import { attempt } from '../state/notices.svelte.ts';
  import { valueOf } from '../state/requests.ts';
  import type { FinishedRun } from '../state/runs.svelte.ts';

  const EXCEL_ROWS = 2 ** 20;

  interface Props {
    run: FinishedRun;
    settings: ReportSettings;
    onverify(folder: string): void;
    onclose(): void;
  }

  let { run, settings, onverify, onclose }: Props = $props();
  const job = new Job();
  const rows = $derived(run.designs * run.scenarios * run.replicates);
  const programmable = $derived(
    run.study.designs.some((design) => design.name === settings.chosenDesign && methodOf(design).looks.planned),
  );
  const extras = $state({ word: false, excel: false, trials: false, r: false });
  let done = $state.raw<Output<'report.export'>>();

  async function start() {
    const parent = await valueOf(chooseFolder({ title: 'Where should the report’s folder go?' }));
    if (parent === null) return;
    done = await job.run((options) => call('report.export', { runId: run.id, settings, parent, ...extras }, options));
  }

  onDestroy(() => job.cancel());
</script>

<Dialog title="Export the report" {onclose}>
  {#if done}
    <div role="status"><Callout kind="success">Exported to <strong>{done.folder}</strong></Callout></div>
    <p class="muted">{done.files.join(', ')}</p>
    {#each done.warnings as warning (warning)}<Callout kind="warning">{warning}</Callout>{/each}
  {:else}
    <p>
      The PDF goes into a new folder, with every figure of run {run.number} as CSV and all that is needed to repeat it.
    </p>
    <CheckField
      label="Add the report as a Word document"
      help="report.docx can be edited, and takes the styles of your own template."
      disabled={job.running}
      value={extras.word}
      onchange={(ticked) => (extras.word = ticked)}
    />
    <CheckField
      label="Add the results as an Excel workbook"
      help="results.xlsx holds the study and the tables of results, at full precision."
      disabled={job.running}
      value={extras.excel}
      onchange={(ticked) => (extras.excel = ticked)}
    />
    <CheckField
      label="Add a row for each simulated trial"
      help="trials.csv would have {counted(rows, 'row')}{rows < EXCEL_ROWS ? '' : ', more than Excel can open'}."
      disabled={job.running}
      value={extras.trials}
      onchange={(ticked) => (extras.trials = ticked)}
    />
    <CheckField
      label="Add the chosen design as an R program"
      help={programmable
        ? 'design.R states, analyses and simulates it with R alone, as an independent check.'
        : 'For this, choose a design with planned looks under Text.'}
      disabled={job.running || !programmable}
      value={extras.r}
      onchange={(ticked) => (extras.r = ticked)}
    />
    {#if job.running}<JobProgress {job} label="Exporting" />{/if}
    {#if job.error}<Callout kind="error">{job.error} Nothing was exported.</Callout>{/if}
  {/if}
  {#snippet actions()}
    {#if done}
      <Button onclick={() => onverify(done!.folder)}>Verify it</Button>
    {:else}
      <Button onclick={onclose}>Close</Button>
    {/if}
    <Button variant="primary" disabled={job.running} onclick={done ? onclose : () => attempt(start)}>
      {done ? 'Done' : 'Choose a folder…'}
    </Button>
  {/snippet}
</Dialog>

<style>
  strong {
    overflow-wrap: anywhere;
  }
</style>
