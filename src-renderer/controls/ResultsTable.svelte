<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import Diff from '@lucide/svelte/icons/diff';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Snippet } from 'svelte';
  import DesignMark from '../charts/DesignMark.svelte';
  import { designStyle } from '../../src-core/display/design-style.ts';
  import { attempt, notify } from '../state/notices.svelte.ts';
  import Button from './Button.svelte';
  import { errors } from './errors.svelte.ts';
  import { tableAsHtml, tableAsText } from './table-copy.ts';
  import { errorsOf, placeCells, withErrors, type PlacedCell, type TableModel } from './table.ts';

  interface Props {
    table: TableModel;
    stale?: boolean;
    /** Takes the height that a flex column leaves it. */
    fill?: boolean;
    /** Controls to set beside the caption. */
    tools?: Snippet;
  }

  let { table: model, stale = false, fill = false, tools }: Props = $props();
  const table = $derived(withErrors(model, errors.shown));
  const rowHeaders = $derived(table.rowHeaders ?? 1);

  /** The letters of the longest detail of a figure. */
  const detailLength = $derived(
    table.rows
      .flatMap((row) => row.slice(rowHeaders))
      .reduce((most, cell) => Math.max(most, (typeof cell !== 'string' && cell.detail?.length) || 0), 0),
  );

  async function copy() {
    const item = new ClipboardItem({
      'text/html': new Blob([tableAsHtml(table)], { type: 'text/html' }),
      'text/plain': new Blob([tableAsText(table)], { type: 'text/plain' }),
    });
    await navigator.clipboard.write([item]);
    notify('Table copied. Paste it into Word or Excel.');
  }
</script>

{#snippet words({ text, detail }: PlacedCell)}
  {text}
  {#if detail}<span class="detail">{detail}</span>{/if}
{/snippet}

{#snippet tableCell(cell: PlacedCell, scope: 'col' | 'row' | undefined)}
  <svelte:element
    this={scope && cell.text ? 'th' : 'td'}
    scope={cell.text ? scope : undefined}
    colspan={cell.span}
    rowspan={cell.rowSpan}
    title={cell.flag ?? cell.hint}
    class:left={cell.left || cell.column < rowHeaders}
    class:first={cell.column === 0}
    class:spanning={scope === 'col' && (cell.span ?? 1) > 1 && cell.column >= rowHeaders}
    class:heading={scope === 'row' && cell.span}
    class:bare={!cell.detail}
    class:figure={cell.column >= rowHeaders && !cell.left}
    class:strong={cell.strong}
    class:bar={cell.bar}
    style:--share={cell.bar && cell.bar.share}
    style:--colour={cell.bar && `var(--series-${designStyle(cell.bar.design).colour})`}
    class:quiet={cell.quiet}
    class:flagged={cell.flag}
    class:shaded={cell.shade !== undefined}
    style:--shade={cell.shade === undefined ? undefined : `${100 * cell.shade}%`}
  >
    {#if cell.flag}<TriangleAlert size={12} />{/if}
    {#if cell.design !== undefined}
      <span class="name"><DesignMark index={cell.design} />&nbsp;{@render words(cell)}</span>
    {:else if cell.column < rowHeaders && !cell.left}
      <span class={cell.span ? 'pinned' : 'name'}>{@render words(cell)}</span>
    {:else}
      {@render words(cell)}
    {/if}
    {#if cell.flag}<span class="visually-hidden">{cell.flag}</span>{/if}
  </svelte:element>
{/snippet}

<div class="results-table" class:stale class:fill class:even={table.even} style:--detail="{5.6 * detailLength}px">
  <div class="row">
    <h3 class="spacer">{table.caption}</h3>
    {@render tools?.()}
    {#if errorsOf(model).length > 0}
      <Button
        variant="quiet"
        icon={Diff}
        title="Show or hide it beside each figure"
        aria-pressed={errors.shown}
        onclick={() => (errors.shown = !errors.shown)}
      >
        Monte Carlo error
      </Button>
    {/if}
    <Button variant="quiet" icon={Copy} label="Copy table: {table.caption}" onclick={() => attempt(copy)} />
  </div>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (a wide table must scroll by keyboard) -->
  <div class="scroller" tabindex="0">
    <table aria-label={table.caption} style:--figures={(table.head[0]?.length ?? 0) - rowHeaders}>
      <thead>
        {#each placeCells(table.head) as cells, row (row)}
          <tr>
            {#each cells as cell (cell.column)}{@render tableCell(cell, 'col')}{/each}
          </tr>
        {/each}
      </thead>
      <tbody>
        {#each placeCells(table.rows) as cells, row (row)}
          <tr class:group={row > 0 && Math.max(cells[0]?.rowSpan ?? 1, cells[0]?.span ?? 1) > 1}>
            {#each cells as cell (cell.column)}
              {@render tableCell(cell, cell.column < rowHeaders ? 'row' : undefined)}
            {/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
  {#if table.note}<p class="muted">{table.note}</p>{/if}
</div>

<style>
  .results-table {
    min-width: 0;
  }
  .fill {
    display: flex;
    flex-direction: column;
    min-height: 0;
  }
  .fill .scroller {
    max-height: none;
    scroll-padding-top: 28px;
  }
  .fill tbody tr > * {
    padding-block: 1.5px;
  }
  .fill .first {
    position: static;
  }
  .even thead tr > .figure {
    width: calc(80% / var(--figures));
    padding-right: calc(0.6 * var(--detail) + 8px);
  }
  .even tbody .figure .detail,
  .fill .figure:last-child .detail {
    display: inline-block;
    min-width: var(--detail);
    text-align: left;
  }
  .even tbody .figure.bare {
    padding-right: calc(var(--detail) + 11px);
  }
  .even tbody tr > .heading {
    padding-top: 6px;
    padding-bottom: 1px;
  }
  .even tbody .name {
    max-width: min(30em, 28vw);
  }
  .pinned {
    position: sticky;
    left: 8px;
  }
  .name {
    display: inline-block;
    max-width: 100%;
  }
  /* A name that is short enough is never broken to make room for figures. */
  tbody .name {
    width: max-content;
    max-width: 16em;
  }
  /* It runs under the digits, on a track that shows its full length. */
  .fill tbody tr > .bar {
    min-width: 64px;
    padding-bottom: 5px;
    background:
      linear-gradient(var(--colour) 0 0) 12px calc(100% - 2px) / calc(var(--share) * (100% - 20px)) 3px no-repeat,
      linear-gradient(var(--sunken) 0 0) 12px calc(100% - 2px) / calc(100% - 20px) 3px no-repeat;
  }
  .scroller {
    margin-top: 3px;
    position: relative;
    max-height: 76vh;
    overflow: auto;
    border-block: 1px solid var(--rule-strong);
  }
  table {
    width: 100%;
    border-spacing: 0;
    background: var(--surface);
    font-size: 12.5px;
    font-variant-numeric: tabular-nums;
  }
  thead {
    position: sticky;
    z-index: 2;
    top: 0;
    background: var(--surface);
    box-shadow: 0 1px var(--rule-strong);
  }
  tr > * {
    padding: 3px 8px;
    font-weight: 400;
    text-align: right;
    vertical-align: top;
    white-space: nowrap;
  }
  thead tr > * {
    font-weight: 600;
    vertical-align: bottom;
    white-space: normal;
  }
  tr > .left {
    min-width: 7em;
    text-align: left;
    white-space: normal;
    overflow-wrap: anywhere;
  }
  .first {
    position: sticky;
    z-index: 1;
    left: 0;
    background: var(--surface);
  }
  tr > .spanning {
    border-bottom: 1px solid var(--rule);
    text-align: center;
  }
  .group > * {
    border-top: 1px solid var(--rule);
  }
  tbody tr:hover > :not([rowspan], .shaded) {
    background-color: var(--background);
  }
  tr > .strong,
  tr > .flagged {
    font-weight: 600;
  }
  tr > .quiet {
    padding-top: 0;
    color: var(--muted);
    font-size: 11px;
    font-weight: 400;
  }
  .flagged {
    color: var(--danger);
  }
  .flagged :global(.lucide) {
    vertical-align: -1px;
  }
  .shaded {
    background: color-mix(in srgb, var(--heat) var(--shade), var(--surface));
  }
  .detail {
    color: var(--muted);
    font-size: 11px;
    font-weight: 400;
  }
  .shaded .detail {
    color: inherit;
  }
  p {
    margin-top: 5px;
    font-size: 11.5px;
  }
</style>
