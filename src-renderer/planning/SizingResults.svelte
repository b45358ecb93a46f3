<script lang="ts">
  import Ruler from '@lucide/svelte/icons/ruler';
  import { aimLabel, aimNoun } from '../../src-core/model/aim.ts';
  import Chart from '../charts/Chart.svelte';
  import Button from '../controls/Button.svelte';
  import Callout from '../controls/Callout.svelte';
  import EmptyState from '../controls/EmptyState.svelte';
  import ResultsTable from '../controls/ResultsTable.svelte';
  import { counted, formatDate } from '../controls/wording.ts';
  import { notify } from '../state/notices.svelte.ts';
  import type { PlanProps } from './choices.ts';
  import SearchStatus from './SearchStatus.svelte';
  import {
    applyBudgets,
    sizingChart,
    sizingGroups,
    sizingTable,
    targetWords,
    unapplied,
    type SizingGroup,
  } from './sizing.ts';

  let { project, study, planner, findings, controls }: PlanProps = $props();
  const groups = $derived(sizingGroups(findings.sizing, study));

  function apply(group: SizingGroup) {
    const sizings = unapplied(group, study);
    project.edit('Apply the sizes found', (draft) => applyBudgets(draft, study, sizings));
    notify(
      `Changed the maximum sample size of ${counted(sizings.length, 'design')}. Run the study to compare them in every scenario.`,
      {
        kind: 'success',
        action: { label: 'Run now', run: () => project.runs.start() },
      },
    );
  }
</script>

<SearchStatus search={planner.sizing} verb="Sizing" openEnded />
{#each groups as group (group.designs[0])}
  {@const { stale, sizings } = group}
  <section class="stack" aria-label="{targetWords(group)}{stale ? ', out of date' : ''}">
    {#if stale}
      <Callout kind="warning">
        <strong>Out of date.</strong> The study or the engine has changed since this was found, on {formatDate(
          group.computedAt,
        )}. Size again.
      </Callout>
    {/if}
    <ResultsTable {stale} table={sizingTable(group, { study, controls: stale ? null : controls })}>
      {#snippet tools()}
        {#if !stale && unapplied(group, study).length > 0}
          <Button onclick={() => apply(group)}>Apply the sizes to the study</Button>
        {:else if !stale && sizings.some(({ outcome }) => outcome === 'reached')}
          <span class="badge success">The study has these sizes</span>
        {/if}
      {/snippet}
    </ResultsTable>
    {#each sizings.filter(({ outcome }) => !stale && outcome !== 'reached') as { design, summary } (design)}
      <Callout kind="warning">{summary}</Callout>
    {/each}
    <Chart
      {stale}
      title="{aimLabel(group)} against maximum sample size · {targetWords(group)}"
      description="Each design's {aimNoun(group)} at the sizes that the search tried."
      height={290}
      config={(theme) => sizingChart(group, study, theme)}
    />
  </section>
{:else}
  {#if !planner.sizing.current}
    <EmptyState title="No design has been sized yet" icon={Ruler}>
      Sizing finds the smallest maximum sample size at which a design reaches the target power, and confirms it on fresh
      random numbers. Sizing all candidates to the same power is the fair way to compare what they cost.
    </EmptyState>
  {/if}
{/each}
