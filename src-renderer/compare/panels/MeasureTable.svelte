<!-- A table of the chosen measures, with the choice of those and of its grouping. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { MEASURES, type MeasureName } from '../../../src-core/index.ts';
  import CheckList from '../../controls/CheckList.svelte';
  import Popover from '../../controls/Popover.svelte';
  import ResultsTable from '../../controls/ResultsTable.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import type { TableModel } from '../../controls/table.ts';
  import type { PanelProps } from '../comparison.ts';

  const GROUPINGS = [
    { value: 'scenario', label: 'Scenario' },
    { value: 'measure', label: 'Measure' },
  ] as const;

  let { comparison, choose, table, children }: PanelProps & { table: TableModel; children?: Snippet } = $props();
  const { available, measures, choices } = $derived(comparison);

  /** What was ticked for another run stays ticked. */
  const tick = (ticked: MeasureName[]) =>
    choose({
      measures: [...ticked, ...choices.measures.filter((each) => !available.includes(each))],
      measuresTicked: true,
    });
</script>

<ResultsTable
  table={table.rows.length > 0 ? table : { ...table, note: 'Tick a measure that applies to these scenarios.' }}
>
  {#snippet tools()}
    {@render children?.()}
    <Popover label="Measures">
      <SelectField
        inline
        label="Group by"
        choices={GROUPINGS}
        value={choices.groupBy}
        onchange={(groupBy) => choose({ groupBy })}
      />
      <CheckList
        label="Measures"
        choices={available.map((value) => ({ value, label: MEASURES[value].label }))}
        value={measures}
        onchange={tick}
      />
    </Popover>
  {/snippet}
</ResultsTable>
