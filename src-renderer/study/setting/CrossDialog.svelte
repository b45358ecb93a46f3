<script lang="ts">
  import { formatPercent, inWords } from '../../../src-core/text/format.ts';
  import Button from '../../controls/Button.svelte';
  import CheckList from '../../controls/CheckList.svelte';
  import Dialog from '../../controls/Dialog.svelte';
  import NumberField from '../../controls/NumberField.svelte';
  import NumberListField from '../../controls/NumberListField.svelte';
  import ResultsTable from '../../controls/ResultsTable.svelte';
  import TextField from '../../controls/TextField.svelte';
  import type { Typed, TypedList } from '../../controls/typed-number.ts';
  import type { Editor } from '../editor.svelte.ts';
  import {
    biomarkerProblems,
    cellShares,
    crossBiomarkers,
    crossedPopulations,
    ODDS_RATIOS,
    scenariosCleared,
    type Crossing,
  } from './crossing.ts';

  const ORDINALS = ['First', 'Second'];
  const MOST_LEVELS_OFFERED = 4;

  let { editor, onclose }: { editor: Editor; onclose(): void } = $props();

  const generic = (marker: string) => ({ levels: `${marker} positive; ${marker} negative`, shares: [0.5, 0.5] });

  /** A few subgroups are likely to be the levels of one biomarker already. */
  function firstAtStart() {
    const { subgroups, ordered } = editor.draft;
    if (subgroups.length < 2 || subgroups.length > MOST_LEVELS_OFFERED) return generic('X');
    const bestFirst = ordered === 'best-last' ? subgroups.toReversed() : subgroups;
    return {
      levels: bestFirst.map(({ name }) => name).join('; '),
      shares: bestFirst.map(({ prevalence }) => Number(Number(prevalence).toPrecision(4)) || 0),
    };
  }

  const typed = $state<{ levels: string; shares: TypedList }[]>([firstAtStart(), generic('Y')]);
  let oddsRatio = $state<Typed>(1);
  let ticks = $state.raw<Record<string, boolean>>({});

  const crossing = $derived(
    typed.map(({ levels, shares }) => ({
      levels: levels.split(';').flatMap((level) => level.trim() || []),
      shares: Array.isArray(shares) ? shares.map(Number) : [],
    })) as Crossing,
  );
  const problems = $derived(crossing.map((marker, place) => biomarkerProblems(marker, crossing[1 - place]!)));
  const ratio = $derived(Number(oddsRatio));
  const ratioFits = $derived(ratio >= ODDS_RATIOS.min && ratio <= ODDS_RATIOS.max);
  const valid = $derived(ratioFits && problems.every(({ levels, shares }) => !levels && !shares));
  const offered = $derived(valid ? crossedPopulations(crossing) : []);
  const chosen = $derived(
    offered.filter(({ name }) => ticks[name] ?? crossing.some(({ levels }) => levels[0] === name)),
  );

  const table = () => ({
    caption: 'Prevalence of each subgroup',
    head: [['', ...crossing[1].levels]],
    rows: cellShares(crossing, ratio).map((cells, row) => [
      crossing[0].levels[row]!,
      ...cells.map((share) => formatPercent(Number(share.toPrecision(3)))),
    ]),
  });

  function cross() {
    const cleared = scenariosCleared(editor.draft, crossing).map((name) => `“${name}”`);
    const words =
      'The cells replaced the subgroups. Check their control values, and their effects in each scenario.' +
      (cleared.length > 0 ? ` Cells with no former subgroup to follow have no effect in ${inWords(cleared)}.` : '');
    const expected = ['subgroups', 'ordered', 'effects', 'earlyEffects'];
    editor.convert('Cross two biomarkers', (draft) => crossBiomarkers(draft, crossing, ratio, chosen), expected, {
      words,
    });
    onclose();
  }
</script>

<Dialog wide title="Cross two biomarkers" {onclose}>
  <p class="muted">
    Each pair of levels becomes a subgroup. Where a level has the name of a present subgroup, its cells take over that
    one’s values.
  </p>
  <div class="halves">
    {#each typed as marker, place (place)}
      <div class="stack" role="group" aria-label="{ORDINALS[place]} biomarker">
        <h3>{ORDINALS[place]} biomarker</h3>
        <TextField
          label="Levels"
          help="The most promising first, with semicolons between them."
          error={problems[place]!.levels}
          value={marker.levels}
          onchange={(levels) => (marker.levels = levels)}
        />
        <NumberListField
          label="Prevalences"
          help="One for each level."
          error={problems[place]!.shares}
          value={marker.shares}
          onchange={(shares) => (marker.shares = shares ?? [])}
        />
      </div>
    {/each}
    <div class="stack">
      <NumberField
        label="Odds ratio"
        help="Between neighbouring levels of the two. 1 makes them independent; above 1, their best levels go together."
        error={ratioFits ? undefined : `This must be from ${ODDS_RATIOS.min} to ${ODDS_RATIOS.max}.`}
        value={oddsRatio}
        onchange={(value) => (oddsRatio = value ?? '')}
      />
      {#if valid}<ResultsTable table={table()} />{/if}
    </div>
    {#if valid}
      <CheckList
        label="Populations to add"
        choices={offered.map(({ name }) => ({ value: name, label: name }))}
        value={chosen.map(({ name }) => name)}
        onchange={(names) => (ticks = Object.fromEntries(offered.map(({ name }) => [name, names.includes(name)])))}
      />
    {/if}
  </div>
  {#snippet actions()}
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" disabled={!valid} onclick={cross}>Replace the subgroups</Button>
  {/snippet}
</Dialog>

<style>
  .halves {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    align-items: start;
    gap: 16px 28px;
  }
</style>
