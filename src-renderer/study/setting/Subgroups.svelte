<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { ENDPOINTS, FIELDS, LIMITS } from '../../../src-core/index.ts';
  import { delimitedTable, readSubgroupTable, type SubgroupTable } from '../../../src-core/tables/index.ts';
  import Button from '../../controls/Button.svelte';
  import Menu from '../../controls/Menu.svelte';
  import Section from '../../controls/Section.svelte';
  import { writeTyped } from '../../controls/typed-number.ts';
  import { counted } from '../../controls/wording.ts';
  import ImportTable from '../../pilot/ImportTable.svelte';
  import { app } from '../../state/app.svelte.ts';
  import { notify } from '../../state/notices.svelte.ts';
  import type { Editor } from '../editor.svelte.ts';
  import { gridErrors } from '../grid/errors.ts';
  import Grid from '../grid/Grid.svelte';
  import RowTools from '../RowTools.svelte';
  import * as edits from './subgroup-edits.ts';

  /** Each of these has an entry for each subgroup, so it changes with them as a matter of course. */
  const OWN = [
    'subgroups',
    'effects',
    'control',
    'shares',
    'sd',
    'treatedSd',
    'cured',
    'hazardPeriods',
    'earlyEffects',
    'earlyControl',
  ];

  let { editor }: { editor: Editor } = $props();
  const { endpoint, subgroups, pilot } = $derived(editor.draft);
  let grid: Grid;
  let cursorRow = $state(0);
  const row = $derived(Math.min(cursorRow, subgroups.length - 1));

  const columns = $derived([
    { label: 'Subgroup', text: true },
    FIELDS.prevalence,
    ...(endpoint.type === 'ordinal' ? [] : [{ label: ENDPOINTS[endpoint.type].controlLabel }]),
    ...(endpoint.type === 'normal' ? [{ ...FIELDS.sd, empty: writeTyped(endpoint.sd) }] : []),
  ]);
  const rows = $derived(subgroups.map((subgroup) => edits.SUBGROUP_KEYS.map((key) => subgroup[key])));
  const errors = $derived(
    gridErrors(editor.problemsIn(['subgroups']), ([, row, key]) => [
      row,
      edits.SUBGROUP_KEYS.findIndex((each) => each === key),
    ]),
  );
  const shares = $derived([
    { label: 'Make equal', run: () => editor.edit('Equal prevalences', edits.makeSharesEqual) },
    {
      label: 'Scale to add up to 1',
      help: 'Keeps their proportions, so counts or percentages can be typed first.',
      disabled: !(edits.totalShare(editor.draft) > 0),
      run: () => editor.edit('Scale the prevalences', edits.scaleShares),
    },
  ]);

  function add() {
    editor.convert('Add a subgroup', edits.addSubgroup, OWN);
    grid.startRow(subgroups.length - 1);
  }

  function move(by: number) {
    editor.convert('Move a subgroup', (draft) => edits.moveSubgroup(draft, row, by), [...OWN, 'scenarios']);
    cursorRow = row + by;
  }

  function take(table: SubgroupTable) {
    editor.convert('Replace the subgroups', (draft) => edits.takeSubgroupTable(draft, table), OWN);
    const done = `The table’s ${counted(table.subgroups.length, 'subgroup')} replaced the study’s. Check the scenarios.`;
    notify([done, ...table.notes].join('\n'), { lasting: table.notes.length > 0 });
  }
</script>

<Section
  title="Subgroups"
  help="Every patient belongs to exactly one. Prevalences are their shares of eligible patients."
>
  <div class="row">
    <Button icon={Plus} disabled={subgroups.length >= LIMITS.subgroups} onclick={add}>Add subgroup</Button>
    <Menu label="Prevalences" items={shares} />
    <ImportTable kind="subgroups" setting={editor.draft} onimport={take} />
    <Button onclick={() => (app.importingPilot = true)}>Pilot data</Button>
    <RowTools
      noun="subgroup"
      place={row}
      count={subgroups.length}
      onmove={move}
      onremove={() => editor.convert('Remove a subgroup', (draft) => edits.removeSubgroup(draft, row), OWN)}
    />
  </div>
  <Grid
    label="Subgroups"
    {columns}
    {rows}
    {errors}
    mostRows={LIMITS.subgroups}
    bind:this={grid}
    bind:row={cursorRow}
    onchange={(changes, field) =>
      editor.edit('Subgroups', (draft) => edits.changeSubgroupCells(draft, changes), field && `subgroups ${field}`)}
    ontable={(text) => take(readSubgroupTable(delimitedTable(text), endpoint))}
  />
  {#if pilot}
    <div class="row muted small">
      <span class="spacer">
        The report cites {pilot.file} ({counted(Number(pilot.rowsUsed), 'patient')}) as the basis.
      </span>
      <Button variant="quiet" onclick={() => editor.set(['pilot'], undefined)}>Remove the citation</Button>
    </div>
  {/if}
</Section>
