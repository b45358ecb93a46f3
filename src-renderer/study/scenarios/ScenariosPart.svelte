<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { benefit, ENDPOINTS, isNullScenario, kindOf, LIMITS, SCENARIO_GENERATORS } from '../../../src-core/index.ts';
  import type { Setting } from '../../../src-core/model/option.ts';
  import { endpointName } from '../../../src-core/setting/early.ts';
  import { delimitedTable, readScenarioTable, type ScenarioTable } from '../../../src-core/tables/index.ts';
  import Button from '../../controls/Button.svelte';
  import Menu from '../../controls/Menu.svelte';
  import Section from '../../controls/Section.svelte';
  import { counted } from '../../controls/wording.ts';
  import ImportTable from '../../pilot/ImportTable.svelte';
  import { notify } from '../../state/notices.svelte.ts';
  import type { Editor } from '../editor.svelte.ts';
  import { gridErrors } from '../grid/errors.ts';
  import Grid from '../grid/Grid.svelte';
  import { moved } from '../lists.ts';
  import RowTools from '../RowTools.svelte';
  import { settingOf } from '../setting/setting-of.ts';
  import DelayField from './DelayField.svelte';
  import { ownDepartures } from './departure-edits.ts';
  import * as edits from './scenario-edits.ts';
  import ScenarioDetails from './ScenarioDetails.svelte';
  import TargetField from './TargetField.svelte';

  let { editor }: { editor: Editor } = $props();
  const { endpoint, earlyEndpoint: early, subgroups, scenarios, designs } = $derived(editor.draft);
  const row = $derived(Math.min(editor.scenario, scenarios.length - 1));
  const mostRows = $derived(Math.floor(LIMITS.cells / designs.length));
  const setting = $derived(settingOf(editor.draft));

  let grid: Grid;

  const help = $derived(
    `A row is one possible truth: the ${kindOf(endpoint).effectLabel.toLowerCase()} in each subgroup` +
      `${kindOf(endpoint).noEffect === 0 ? ', treated minus control' : ''}. ` +
      `${benefit((editor.draft as Setting).endpoint, 2) > 0 ? 'Above' : 'Below'} ${kindOf(endpoint).noEffect} is a benefit.` +
      (early
        ? ` “Early” is the ${ENDPOINTS[early.type].effectLabel.toLowerCase()} for ${endpointName(editor.draft as Setting, 'early')}.`
        : ''),
  );
  const columns = $derived([
    { label: 'Scenario', text: true },
    ...subgroups.map(({ name }) => ({ label: name })),
    ...(early ? subgroups.map(({ name }) => ({ label: `Early: ${name}` })) : []),
  ]);
  const rows = $derived(scenarios.map(({ name, effects, earlyEffects = [] }) => [name, ...effects, ...earlyEffects]));
  const errors = $derived(
    gridErrors(editor.problemsIn(['scenarios']), ([, row, key, group]) => [
      row,
      key === 'name'
        ? 0
        : (key === 'effects' || key === 'earlyEffects') &&
          Number(group ?? 0) + 1 + (key === 'effects' ? 0 : subgroups.length),
    ]),
  );
  const generators = $derived(
    Object.values(SCENARIO_GENERATORS)
      .filter((generator) => early || generator !== SCENARIO_GENERATORS.earlyMisleads)
      .map(({ label, help, generate }) => ({
        label,
        help,
        disabled: !setting,
        run() {
          const before = scenarios.length;
          editor.edit(label, (draft) => edits.addNewScenarios(draft, generate(setting!)));
          const added = scenarios.length - before;
          notify(added > 0 ? `Added ${counted(added, 'scenario')}.` : 'The study already has these effects.');
        },
      })),
  );

  function add() {
    editor.edit('Add a scenario', edits.addScenario);
    grid.startRow(scenarios.length - 1);
  }

  function duplicate() {
    editor.edit('Duplicate a scenario', (draft) => edits.duplicateScenario(draft, row));
    grid.startRow(row + 1);
  }

  function move(by: number) {
    editor.edit('Move a scenario', (draft) => (draft.scenarios = moved(draft.scenarios, row, by)));
    editor.scenario = row + by;
  }

  function remove() {
    editor.convert('Remove a scenario', (draft) => edits.replaceScenarios(draft, draft.scenarios.toSpliced(row, 1)), [
      'scenarios',
    ]);
  }

  function take(table: ScenarioTable) {
    const notes = [...table.notes];
    editor.convert('Replace the scenarios', (draft) => notes.push(...edits.takeScenarioTable(draft, table.scenarios)), [
      'scenarios',
    ]);
    const done = `The table’s ${counted(table.scenarios.length, 'scenario')} replaced the study’s.`;
    notify([done, ...notes].join('\n'), { lasting: notes.length > 0 });
  }
</script>

<Section title="Scenarios" {help}>
  <div class="row">
    <Button icon={Plus} disabled={scenarios.length >= mostRows} onclick={add}>Add scenario</Button>
    <Menu label="Generate" items={generators} />
    <Button disabled={scenarios.length >= mostRows} onclick={duplicate}>Duplicate</Button>
    <ImportTable kind="scenarios" setting={editor.draft} onimport={take} />
    <RowTools noun="scenario" place={row} count={scenarios.length} onmove={move} onremove={remove} />
  </div>
  <Grid
    label="Scenarios"
    {columns}
    {rows}
    {errors}
    {mostRows}
    rowwise
    bind:this={grid}
    bind:row={editor.scenario}
    onchange={(changes, field) =>
      editor.edit('Scenarios', (draft) => edits.changeScenarioCells(draft, changes), field && `scenarios ${field}`)}
    ontable={(text) => take(readScenarioTable(delimitedTable(text), editor.draft))}
  >
    {#snippet rowEnd(place)}
      {@const study = editor.lastValid}
      {#if study?.scenarios[place] && isNullScenario(study, study.scenarios[place])}
        <span class="badge" title="No subgroup benefits, so every claim is false.">null</span>
      {/if}
      {#if Object.keys(ownDepartures(editor.draft, place)).length > 0}<span
          class="badge info"
          title="It departs from the planning values."
        >
          departs
        </span>{/if}
    {/snippet}
  </Grid>
  {#if endpoint.type === 'survival'}<DelayField {editor} />{/if}
</Section>

{#if scenarios[row]}
  <ScenarioDetails {editor} place={row} />
  <TargetField {editor} place={row} />
{/if}
