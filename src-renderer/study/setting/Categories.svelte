<!-- The categories of an ordinal endpoint, with their utilities and each subgroup's shares under control. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { LIMITS } from '../../../src-core/index.ts';
  import Button from '../../controls/Button.svelte';
  import Menu from '../../controls/Menu.svelte';
  import Section from '../../controls/Section.svelte';
  import type { Editor } from '../editor.svelte.ts';
  import { gridErrors } from '../grid/errors.ts';
  import Grid from '../grid/Grid.svelte';
  import RowTools from '../RowTools.svelte';
  import ShareShift from '../ShareShift.svelte';
  import * as edits from './category-edits.ts';

  let { editor }: { editor: Editor } = $props();
  const { subgroups } = $derived(editor.draft);
  const lists = $derived(edits.categoryColumns(editor.draft));
  const count = $derived(lists[0]!.length);
  const firstShares = $derived(lists.length - subgroups.length);
  let grid: Grid;
  let cursorRow = $state(0);
  const row = $derived(Math.min(cursorRow, count - 1));

  const columns = $derived([
    { label: 'Category', text: true },
    ...(firstShares > 1 ? [{ label: 'Utility', help: 'No higher than that of the category above.' }] : []),
    ...subgroups.map(({ name }) => ({ label: name })),
  ]);
  const errors = $derived(
    gridErrors(editor.project.problems, ([part, owner, key, category = 0]) => {
      if (part === 'endpoint') return [key ?? 0, ['categories', 'utilities'].indexOf(String(owner))];
      return [category, part === 'subgroups' && key === 'shares' && firstShares + Number(owner)];
    }),
  );
  const tools = [
    {
      label: 'Scale to add up to 1',
      help: 'Keeps their proportions, so counts or percentages can be typed first.',
      run: () => editor.edit('Scale the shares', edits.scaleCategoryShares),
    },
    {
      label: 'Give all subgroups those of the first',
      run: () => editor.edit('Copy the shares', edits.copyFirstShares),
    },
  ];

  function add() {
    editor.edit('Add a category', edits.addCategory);
    grid.startRow(count - 1);
  }

  function move(by: number) {
    editor.edit('Move a category', (draft) => edits.moveCategory(draft, row, by));
    cursorRow = row + by;
  }

  function remove() {
    const words = `Its patients now count in the category ${row === 0 ? 'after' : 'before'} it.`;
    const expected = ['endpoint', 'subgroups', 'shares'];
    editor.convert('Remove a category', (draft) => edits.removeCategory(draft, row), expected, { words });
  }
</script>

<Section
  title="Categories"
  help="From best to worst, with each subgroup’s shares under control. A subgroup’s add up to 1."
>
  <div class="row">
    <Button icon={Plus} disabled={count >= LIMITS.categories} onclick={add}>Add category</Button>
    <Menu label="Shares" items={tools} />
    <RowTools noun="category" place={row} {count} onmove={move} onremove={remove} />
  </div>
  <Grid
    label="Categories"
    {columns}
    rows={lists[0]!.map((_, category) => lists.map((list) => list[category]))}
    {errors}
    mostRows={LIMITS.categories}
    bind:this={grid}
    bind:row={cursorRow}
    onchange={(changes, field) =>
      editor.edit('Categories', (draft) => edits.changeCategoryCells(draft, changes), field && `categories ${field}`)}
  />
  {#if editor.lastValid?.endpoint.type === 'ordinal'}
    {@const study = editor.lastValid}
    <ShareShift
      title="The smallest relevant shift"
      {study}
      scenario={{ effects: study.subgroups.map(() => study.minEffect) }}
      stale={!editor.project.study}
    />
  {/if}
</Section>
