<!-- A record's latest look: the decision first, and then every figure on the way to it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import {
    CHANGES_LEAD,
    historyTable,
    lookSentences,
    lookSize,
    lookTables,
    lookTitle,
    onEndpoint,
    type FigureTable,
  } from '../../src-core/display/look-figures.ts';
  import type { ShownRecord } from '../../src-main/analysis/window.ts';
  import Chart from '../charts/Chart.svelte';
  import Button from '../controls/Button.svelte';
  import Callout from '../controls/Callout.svelte';
  import ResultsTable from '../controls/ResultsTable.svelte';
  import { withoutFlags } from '../pilot/choices.ts';
  import { call } from '../service/client.ts';
  import { attempt, notify } from '../state/notices.svelte.ts';
  import { fileName, offerFile, valueOf } from '../state/requests.ts';
  import { curveChart } from './curve-chart.ts';

  let { record, children }: { record: ShownRecord; children?: Snippet } = $props();
  const { study, looks, curves } = $derived(record);
  const look = $derived(looks.at(-1)!);
  const tables = $derived([...lookTables(study, look), ...(looks.length > 1 ? [historyTable(study, looks)] : [])]);
  const model = ({ head, ...table }: FigureTable) => ({ ...table, head: [head] });

  async function report(kind: 'closed' | 'sponsor') {
    const { bytes, warnings } = await valueOf(call('analysis.report', { record: record.text, kind }));
    for (const warning of warnings) notify(warning, { kind: 'warning' });
    await offerFile({ name: fileName(`${kind} look ${look.look} ${study.name}`, 'pdf'), content: bytes });
  }
</script>

<section class="stack" aria-label="The look">
  <div class="row">
    <h2>{lookTitle(look)}</h2>
    <span class="muted spacer">{lookSize(study, look)}</span>
    <Button onclick={() => attempt(() => report('closed'))}>Closed report</Button>
    <Button onclick={() => attempt(() => report('sponsor'))}>Sponsor's page</Button>
  </div>
  <div class="card stack">
    <h3>{look.recommendation}</h3>
    {#each lookSentences(study, look) as sentence, at (at)}<p>{sentence}</p>{/each}
    {@render children?.()}
  </div>
  {#each look.warnings as warning, at (at)}<Callout kind="warning">{withoutFlags(warning)}</Callout>{/each}
  {#if look.changes.length > 0}<Callout kind="warning">{CHANGES_LEAD} {look.changes.join(' ')}</Callout>{/if}
  {#each tables as table (table.caption)}<ResultsTable table={model(table)} />{/each}
  <div class="charts">
    {#each curves as each, at (at)}
      <Chart
        title="Kaplan–Meier curves · {onEndpoint(study, each.population, each.endpoint)}"
        description="The share of each arm without an event, by the months from randomisation."
        config={(theme) => curveChart(each, theme)}
        height={220}
      />
    {/each}
  </div>
  <p class="muted small">{look.source.description}</p>
</section>
