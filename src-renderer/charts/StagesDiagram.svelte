<!-- A design's looks from left to right, with its claims above, its stops below, and under those its paths. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { tellingScenarios } from '../../src-core/display/paths.ts';
  import { stageCards, type Card } from '../../src-core/display/stage-cards.ts';
  import { methodOf } from '../../src-core/methods/index.ts';
  import { planOf } from '../../src-core/setting/plan.ts';
  import { populationLabel } from '../../src-core/setting/populations.ts';
  import type { LookTable } from '../../src-core/simulation/look-table.ts';
  import type { Design, Study } from '../../src-core/study/types.ts';
  import { counted } from '../controls/wording.ts';
  import { call } from '../service/client.ts';
  import { Job } from '../state/job.svelte.ts';

  const ROWS = ['claim', 'look', 'stop'];

  let { study, design }: { study: Study; design: Design } = $props();
  const outline = $derived(methodOf(design).outline(planOf(study), design));
  const job = new Job();
  let tables = $state.raw<LookTable[]>([]);
  const { start, columns, lanes, caption } = $derived(
    stageCards(outline, counted(design.maxPatients, 'patient'), {
      tables,
      population: (set) => populationLabel(study, set),
    }),
  );

  $effect(() => {
    const inputs = tellingScenarios(study).map((scenarioIndex) => ({
      study: { ...study, designs: [design] },
      designIndex: 0,
      scenarioIndex,
    }));
    void untrack(async () => {
      tables = [];
      for (const input of inputs) {
        const table = await job.run((options) => call('designs.looks', input, options));
        if (!table) return;
        tables = [...tables, table];
      }
    });
    return () => job.cancel();
  });
</script>

{#snippet box({ title, text, aside }: Card, kind: string, row: number, column: number)}
  <div class={kind} style:grid-area="{row} / {column}">
    <strong>{title}</strong>
    <span>{text}</span>
    {#if aside}<em>{aside}</em>{/if}
  </div>
{/snippet}

<figure aria-label="The stages of the design">
  <div class="stages small">
    {@render box(start, 'start', 2, 1)}
    {#each columns as cards, column (column)}
      <!-- The look is read before what it decides. -->
      {#each [1, 0, 2] as row (row)}
        {#if cards[row]}{@render box(cards[row], ROWS[row]!, row + 1, column + 2)}{/if}
      {/each}
    {/each}
    {#each lanes as { label, cards }, lane (lane)}
      {@render box(label, 'start', lane + 4, 1)}
      {#each cards as card, column (column)}
        {#if card}{@render box(card, 'look', lane + 4, column + 2)}
        {:else if cards.slice(column).some(Boolean)}<span class="past" style:grid-area="{lane + 4} / {column + 2}"
          ></span>{/if}
      {/each}
    {/each}
  </div>
  <figcaption class="help">{caption}</figcaption>
</figure>

<style>
  .stages {
    display: grid;
    grid-template-columns: minmax(min-content, 120px);
    grid-auto-columns: minmax(min-content, 230px);
    gap: 20px;
    margin: 6px 0;
    overflow-x: auto;
  }
  .stages > div {
    position: relative;
    display: flex;
    flex-direction: column;
    justify-content: center;
    padding: 6px 8px;
    border: 1px solid var(--rule-strong);
    border-radius: var(--radius);
    text-align: center;
    white-space: pre-line;
  }
  .claim {
    background: var(--accent-soft);
  }
  .stop {
    background: var(--sunken);
  }
  /* The line of a path that opens after this look. */
  .past {
    align-self: center;
    margin-left: -20px;
    border-top: 1px solid var(--muted);
  }
  /* The arrow that leads to a box. */
  .stages > div:not(.start)::before {
    position: absolute;
    width: 20px;
    height: 20px;
    background: var(--muted);
    clip-path: polygon(0 47%, 65% 47%, 65% 30%, 100% 50%, 65% 70%, 65% 53%, 0 53%);
    content: '';
  }
  .look::before {
    inset: calc(50% - 10px) auto auto -21px;
  }
  .claim::before {
    inset: auto auto -21px calc(50% - 10px);
    rotate: -90deg;
  }
  .stop::before {
    inset: -21px auto auto calc(50% - 10px);
    rotate: 90deg;
  }
</style>
