<script lang="ts">
  import type { Component } from 'svelte';
  import Callout from '../controls/Callout.svelte';
  import EmptyState from '../controls/EmptyState.svelte';
  import Tabs from '../controls/Tabs.svelte';
  import type { ScreenProps } from '../shell/props.ts';
  import type { FinishedRun } from '../state/runs.svelte.ts';
  import CompareOptions from './CompareOptions.svelte';
  import { comparisonOf, DEFAULT_CHOICES, type Choices, type PanelProps } from './comparison.ts';
  import { watchErrorControls } from './error-controls.svelte.ts';
  import ExcessErrors from './ExcessErrors.svelte';
  import ExportMenu from './ExportMenu.svelte';
  import Curves from './panels/Curves.svelte';
  import Differences from './panels/Differences.svelte';
  import Discoveries from './panels/Discoveries.svelte';
  import Estimation from './panels/Estimation.svelte';
  import Overview from './panels/Overview.svelte';
  import Subgroups from './panels/Subgroups.svelte';
  import TrialSize from './panels/TrialSize.svelte';

  const TABS: { value: string; label: string; Panel: Component<PanelProps & ScreenProps> }[] = [
    { value: 'overview', label: 'Overview', Panel: Overview },
    { value: 'differences', label: 'Differences', Panel: Differences },
    { value: 'curves', label: 'Curves', Panel: Curves },
    { value: 'size', label: 'Trial size', Panel: TrialSize },
    { value: 'subgroups', label: 'Subgroups', Panel: Subgroups },
    { value: 'discoveries', label: 'Discoveries', Panel: Discoveries },
    { value: 'estimation', label: 'Estimation', Panel: Estimation },
  ];

  let { project, run }: ScreenProps & { run: FinishedRun } = $props();
  const saved = $derived(project.document('compare', DEFAULT_CHOICES, { view: true }));
  const controls = watchErrorControls(() => run.study);
  const comparison = $derived(comparisonOf(run, saved.value, controls().list, project.study?.goal));
  const tab = $derived(TABS.find(({ value }) => value === saved.value.tab) ?? TABS[0]!);
  const choose = (changes: Partial<Choices>) => saved.update(changes);
</script>

{#await saved.loaded then}
  <div class="page">
    <h2 class="visually-hidden">Compare</h2>
    <Tabs label="Views of the results" tabs={TABS} value={tab.value} onchange={(tab) => choose({ tab })}>
      {#snippet tools()}<div class="row">
          <CompareOptions {comparison} {choose} /><ExportMenu runId={run.id} />
        </div>{/snippet}
      <ExcessErrors {comparison} />
      {#if controls().error}
        <Callout kind="error">The error control of the designs could not be worked out. {controls().error}</Callout>
      {/if}
      {#if comparison.designs.length === 0 || comparison.scenarios.length === 0}
        <EmptyState title="Nothing to compare">Tick at least one design and one scenario.</EmptyState>
      {:else}
        <tab.Panel {project} {comparison} {choose} />
      {/if}
    </Tabs>
  </div>
{/await}

<style>
  .page {
    padding-inline: max(20px, (100% - 1400px) / 2);
    background: var(--surface);
  }
</style>
