<!-- A graphical design's weights and transitions, by the names of its hypotheses, and their picture. -->
<script lang="ts">
  import { hypothesisTitle } from '../../../src-core/display/two-endpoints.ts';
  import type { Setting } from '../../../src-core/model/option.ts';
  import Button from '../../controls/Button.svelte';
  import type { Editor } from '../editor.svelte.ts';
  import Grid from '../grid/Grid.svelte';
  import { complaintOf } from '../paths.ts';
  import { changeGraphCells, drawnGraph, hypothesesIn, typedGraph, WEIGHT_COLUMN } from './graph-edits.ts';
  import GraphPicture from './GraphPicture.svelte';

  let { editor, place }: { editor: Editor; place: number } = $props();
  const design = $derived(editor.draft.designs[place]!);
  const names = $derived(
    hypothesesIn(editor.draft, design).map((one) => hypothesisTitle(editor.draft as Setting, one)),
  );
  const { weights, transitions } = $derived(typedGraph(design, names.length));
  const drawn = $derived(drawnGraph(design, names.length));

  const columns = $derived([
    { label: design.hypotheses ? 'Hypothesis' : 'Population', text: true, fixed: true },
    { label: 'Weight', help: 'Its share of α at the start.' },
    ...names.map((name, to) => ({
      label: `→ ${design.hypotheses ? `H${to + 1}` : name}`,
      help: `The share passed to ${name}.`,
    })),
  ]);
  const rows = $derived(names.map((name, from) => [name, weights[from], ...transitions[from]!]));
  const errors = $derived(
    ['weights', 'transitions'].flatMap((key) =>
      editor.problemsIn(['designs', place, key]).map((problem) => {
        const [row, to] = problem.path.slice(3) as (number | undefined)[];
        const ofCell = key === 'weights' ? row !== undefined : to !== undefined;
        const whole = key === 'weights' ? 'the column' : row === undefined ? 'the table' : 'the row';
        return {
          row: Math.min(row ?? 0, names.length - 1),
          column: key === 'weights' ? WEIGHT_COLUMN : WEIGHT_COLUMN + 1 + Math.min(to ?? 0, names.length - 1),
          message: `${ofCell ? 'this' : whole} ${complaintOf(problem)}`,
        };
      }),
    ),
  );

  let open = $state(false);
  $effect(() => {
    if (errors.length > 0) open = true;
  });

  const reset = () =>
    editor.edit('Reset the graph', ({ designs }) =>
      Object.assign(designs[place]!, { weights: null, transitions: null }),
    );
</script>

{#if names.length > 0}
  <div class="stack" role="group" aria-label="Weights and transitions">
    {#if drawn && names.length > 1}<GraphPicture graph={{ names, ...drawn }} />{/if}
    <details bind:open>
      <summary>Weights and transitions</summary>
      <div class="stack">
        <div class="row">
          <p class="muted small spacer">
            Each row has a hypothesis’s share of α, and the shares of it that go to the others once it is rejected.
          </p>
          {#if design.weights || design.transitions}<Button onclick={reset}>Reset the graph</Button>{/if}
        </div>
        <Grid
          label="Graph"
          {columns}
          {rows}
          {errors}
          mostRows={names.length}
          onchange={(changes, field) =>
            editor.edit(
              'Graph',
              ({ designs }) => changeGraphCells(designs[place]!, names.length, changes),
              field && `graph ${place} ${field}`,
            )}
        />
      </div>
    </details>
  </div>
{/if}
