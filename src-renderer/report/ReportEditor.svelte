<!-- The report's text and choices, beside the pages that they give. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { DEFAULT_SETTINGS } from '../../src-core/display/report-settings.ts';
  import type { Output } from '../../src-main/service/types.ts';
  import Button from '../controls/Button.svelte';
  import Callout from '../controls/Callout.svelte';
  import Split from '../controls/Split.svelte';
  import Tabs from '../controls/Tabs.svelte';
  import { plannerOf } from '../planning/planner.svelte.ts';
  import { call } from '../service/client.ts';
  import { Job } from '../state/job.svelte.ts';
  import type { OpenProject } from '../state/project.svelte.ts';
  import type { FinishedRun } from '../state/runs.svelte.ts';
  import ContentChoices from './ContentChoices.svelte';
  import ExportDialog from './ExportDialog.svelte';
  import NullWarning from './NullWarning.svelte';
  import PdfViewer from './PdfViewer.svelte';
  import ReportActions from './ReportActions.svelte';
  import ReportText from './ReportText.svelte';
  import TitlePage from './TitlePage.svelte';
  import VerifyDialog from './VerifyDialog.svelte';

  const PAUSE_MS = 500;
  const TABS = [
    { value: 'title', label: 'Title page' },
    { value: 'text', label: 'Text' },
    { value: 'contents', label: 'Contents' },
  ] as const;

  let { project, run }: { project: OpenProject; run: FinishedRun } = $props();
  const settings = $derived(project.document('report', DEFAULT_SETTINGS));
  // svelte-ignore state_referenced_locally (the screen is made anew for each project)
  const planner = plannerOf(project);
  const layout = new Job();
  let tab = $state<(typeof TABS)[number]['value']>('title');
  let preview = $state.raw<Output<'report.preview'> | null>(null);
  let loaded = $state(false);
  let waiting = $state(true);
  let exporting = $state(false);
  let toVerify = $state('');
  const close = () => ([exporting, toVerify] = [false, '']);
  const current = $derived(!waiting && !layout.running && !layout.error);

  async function layOut() {
    waiting = false;
    const input = { runId: run.id, settings: settings.value };
    preview = (await layout.run((options) => call('report.preview', input, options))) ?? preview;
  }

  $effect(() => void settings.loaded.then(() => (loaded = true)));

  $effect(() => {
    void [run.id, settings.value, planner.findings];
    if (!loaded || !planner.findings) return;
    waiting = true;
    const timer = setTimeout(layOut, untrack(() => preview) ? PAUSE_MS : 0);
    return () => {
      clearTimeout(timer);
      layout.cancel();
    };
  });
</script>

<Split label="Report options" width="minmax(300px, 28%)">
  {#snippet side()}
    <Tabs label="Parts of the report" tabs={TABS} value={tab} onchange={(next) => (tab = next)}>
      {#if tab === 'title'}
        <TitlePage study={run.study} {settings} />
      {:else if tab === 'text'}
        <ReportText study={run.study} {settings} />
      {:else}
        <ContentChoices study={run.study} {settings} findings={preview} />
      {/if}
    </Tabs>
  {/snippet}

  <PdfViewer bytes={preview?.bytes ?? null} busy={waiting || layout.running} stale={Boolean(layout.error)}>
    {#snippet tools()}
      <ReportActions
        {run}
        pdf={current ? preview?.bytes : undefined}
        canExport={!layout.error}
        onexport={() => (exporting = true)}
      />
    {/snippet}
    {#if layout.error}
      <Callout kind="error">
        {layout.error}
        {#snippet actions()}<Button onclick={layOut}>Try again</Button>{/snippet}
      </Callout>
    {/if}
    <NullWarning {project} {run} {settings} />
    {#each preview?.warnings ?? [] as warning (warning)}<Callout kind="warning">{warning}</Callout>{/each}
  </PdfViewer>
</Split>

{#if toVerify}
  <VerifyDialog exported={toVerify} onclose={close} />
{:else if exporting}
  <ExportDialog {run} settings={settings.value} onverify={(folder) => (toVerify = folder)} onclose={close} />
{/if}
