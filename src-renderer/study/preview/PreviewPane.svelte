<script lang="ts">
  import { untrack } from 'svelte';
  import Button from '../../controls/Button.svelte';
  import Callout from '../../controls/Callout.svelte';
  import EmptyState from '../../controls/EmptyState.svelte';
  import Progress from '../../controls/Progress.svelte';
  import ResultsTable from '../../controls/ResultsTable.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import type { Editor } from '../editor.svelte.ts';
  import AftermathNote from './AftermathNote.svelte';
  import { previewKey } from './preview.svelte.ts';
  import ProblemList from './ProblemList.svelte';
  import { hasTwoViews, previewTable } from './table.ts';
  import WarningList from './WarningList.svelte';

  const VIEWS = [
    { value: 'hypotheses', label: 'Each hypothesis' },
    { value: 'measures', label: 'Reach and cost' },
  ] as const;

  let { editor }: { editor: Editor } = $props();
  const { project, preview } = $derived(editor);
  const { shown, job } = $derived(preview);
  const key = $derived(project.study && previewKey(project.study));
  const stale = $derived(shown?.key !== key);
  const busy = $derived(stale || shown?.rough === true);
  const table = $derived(shown && previewTable(shown.study, shown.result, preview.view));

  $effect(() => (key ? untrack(() => preview.request(project.study!)) : undefined));

  /** Keeps the figures of the scenario being edited in view. */
  function followScenario(pane: HTMLElement) {
    if (editor.part !== 'scenarios' || !shown) return;
    const rows = pane.querySelectorAll('tbody tr');
    const rowsEach = shown.study.designs.length + 1;
    for (const offset of [rowsEach - 1, 0])
      rows[editor.scenario * rowsEach + offset]?.scrollIntoView({ block: 'nearest' });
  }
</script>

<section class="stack" aria-label="Live preview" aria-busy={busy} {@attach followScenario}>
  <AftermathNote {editor} />
  {#if editor.warnings.length > 0}<WarningList {editor} />{/if}
  {#if project.problems.length > 0}
    <ProblemList {editor} />
  {:else if job.error}
    <Callout kind="error">
      {job.error}
      {#snippet actions()}<Button onclick={() => preview.request(project.study!)}>Try again</Button>{/snippet}
    </Callout>
  {/if}
  {#if table}
    <ResultsTable {table} {stale} fill>
      {#snippet tools()}
        {#if busy && project.study && !job.error}<div><Progress label="Simulating" fraction={job.fraction} /></div>{/if}
        {#if shown && hasTwoViews(shown.study, shown.result)}
          <SelectField
            inline
            label="Show"
            choices={VIEWS}
            value={preview.view}
            onchange={(view) => (preview.view = view)}
          />
        {/if}
      {/snippet}
    </ResultsTable>
  {:else}
    <EmptyState title="Live preview">A small simulation follows each edit, and its figures appear here.</EmptyState>
  {/if}
</section>

<style>
  section {
    position: absolute;
    inset: 12px 16px 10px;
    contain: strict;
    gap: 8px;
    overflow: auto;
  }
  /* Many warnings push the table down, and do not squeeze it. */
  section > :global(.results-table.fill) {
    min-height: 60%;
  }
</style>
