<script lang="ts">
  import type { PilotSummary } from '../../src-core/pilot/types.ts';
  import {
    dependenceSentence,
    ESTIMATION_NOTES,
    estimateRows,
    MARKER_NOTE,
    markerRows,
  } from '../../src-core/pilot/wording.ts';
  import type { Better } from '../../src-core/study/types.ts';
  import Chart from '../charts/Chart.svelte';
  import Callout from '../controls/Callout.svelte';
  import ResultsTable from '../controls/ResultsTable.svelte';
  import { withoutFlags } from './choices.ts';
  import { forestPlot } from './forest-plot.ts';
  import { markerPlot } from './marker-plot.ts';

  interface Props {
    summary: PilotSummary;
    better: Better | null;
    shrinkage: number | null;
    stale: boolean;
  }

  let { summary, better, shrinkage, stale }: Props = $props();
  const [head, ...rows] = $derived(estimateRows(summary));
</script>

{#if summary.warnings.length > 0}
  <Callout kind="warning">
    <ul aria-label="Warnings">
      {#each summary.warnings as warning, index (index)}<li>{withoutFlags(warning)}</li>{/each}
    </ul>
  </Callout>
{/if}
{#each summary.markers ?? [] as marker (marker.column)}
  {@const [head, ...rows] = markerRows(summary, marker)}
  <div>
    <Chart
      title="Effect against {marker.column}"
      description="The effect in overlapping windows of {marker.column}, with the cuts. The figures are under Windows."
      height={230}
      config={(theme) => markerPlot(summary, marker, better, theme)}
      note={MARKER_NOTE}
      {stale}
    />
    <details>
      <summary class="small">Windows</summary>
      <ResultsTable table={{ caption: `Windows of ${marker.column}`, head: [head!], rows }} {stale} />
    </details>
  </div>
{/each}
<Chart
  title="Forest plot"
  description="Each subgroup's effect with its 95% interval. The figures are in the table that follows."
  height={70 + (rows.length > 12 ? 24 : 34) * rows.length}
  config={(theme) => forestPlot(summary, better, shrinkage, theme)}
  {stale}
/>
<ResultsTable
  table={{
    caption: 'Estimates',
    head: [head!],
    rows: rows.map((cells, row) => cells.map((text) => ({ text, strong: row === rows.length - 1 }))),
    note: `${summary.description} ${ESTIMATION_NOTES[summary.type]}`,
  }}
  {stale}
/>
{#if summary.early}
  {@const [head, ...rows] = estimateRows(summary.early)}
  <ResultsTable
    table={{
      caption: 'Estimates for the early endpoint',
      head: [head!],
      rows: rows.map((cells, row) => cells.map((text) => ({ text, strong: row === rows.length - 1 }))),
      note: `${summary.early.description} ${dependenceSentence(summary.early)}`,
    }}
    {stale}
  />
{/if}

<style>
  summary {
    cursor: pointer;
  }
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  li + li {
    margin-top: 3px;
  }
</style>
