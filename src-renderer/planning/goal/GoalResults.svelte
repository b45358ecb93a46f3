<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import Compass from '@lucide/svelte/icons/compass';
  import { noTradeOffSentence, referenceApart } from '../../../src-core/display/optimum.ts';
  import { goalSentences, type Confirmed } from '../../../src-core/index.ts';
  import { meetsButForSize } from '../../../src-core/planning/optimiser/ranking.ts';
  import { isOptimumStale } from '../../../src-core/planning/staleness.ts';
  import Chart from '../../charts/Chart.svelte';
  import Callout from '../../controls/Callout.svelte';
  import EmptyState from '../../controls/EmptyState.svelte';
  import Menu from '../../controls/Menu.svelte';
  import ResultsTable from '../../controls/ResultsTable.svelte';
  import type { TableModel } from '../../controls/table.ts';
  import { formatDate } from '../../controls/wording.ts';
  import type { PlanProps } from '../choices.ts';
  import SearchStatus from '../SearchStatus.svelte';
  import { additions } from './adding.ts';
  import { hasSizesChart, sizesChart } from './charts.ts';
  import Stretches from './Stretches.svelte';
  import { contestTable, looksCompared, looksTable, remediesTable, requirementsTable, sizesTable } from './tables.ts';
  import Winner from './Winner.svelte';

  let { project, study, planner, findings }: PlanProps = $props();
  const finding = $derived(findings.optimum?.[0]);
  const stale = $derived(finding !== undefined && isOptimumStale(finding, study));
</script>

{#snippet offering(table: TableModel, designs: Confirmed[])}
  <ResultsTable {table} {stale}>
    {#snippet tools()}<Menu label="Add to the study" icon={Plus} items={additions(project, study, designs)} />{/snippet}
  </ResultsTable>
{/snippet}

<SearchStatus search={planner.optimum} verb="Searching for" untimed />
{#if finding}
  {@const { result } = finding}
  {@const goal = finding.study.goal!}
  {#if stale && !planner.optimum.current}
    <Callout kind="warning">
      <strong>Out of date.</strong> The goal, the study or the engine has changed since this was found, on
      {formatDate(finding.computedAt)}. Search again.
      <details>
        <summary>The goal that it answers</summary>
        {#each goalSentences(goal, finding.study) as sentence, place (place)}<p>{sentence}</p>{/each}
      </details>
    </Callout>
  {/if}
  <Winner {project} {study} {finding} {stale} />
  {#if result.remedies.length > 0}{@render offering(remediesTable(result), result.remedies)}{/if}
  {@render offering(contestTable(result, goal), [...result.designs, ...referenceApart(result)])}
  <ResultsTable table={requirementsTable(result)} {stale} />
  {#if result.byLooks.length > 1 && result.byLooks.some(meetsButForSize)}{@render offering(
      looksTable(result, goal),
      looksCompared(result),
    )}{/if}
  {#if result.bySize.length > 1}{@render offering(sizesTable(result), result.bySize)}{/if}
  {#if noTradeOffSentence(result)}<p>{noTradeOffSentence(result)}</p>{/if}
  {#if hasSizesChart(result)}
    <Chart
      {stale}
      title="Mean against maximum size, of the designs that meet the requirements"
      description="A line through the lowest mean at each maximum, and a point for each method’s best and the study’s own."
      note="Down and to the left is better."
      height={290}
      config={(theme) => sizesChart(result, goal, theme)}
    />
  {/if}
  {#if result.stretches.length > 0}<Stretches {goal} optimum={result} {stale} />{/if}
{:else if !planner.optimum.current}
  <EmptyState title="Which design should I take?" icon={Compass}>
    Say on the left what the trial must achieve, or take the goal as it stands. The search tunes the size, looks and
    rules of every method to it, and confirms each one’s best on fresh random numbers. It takes a minute or a few, and
    goes on while you use other screens.
  </EmptyState>
{/if}
