<script lang="ts">
  import { METHODS, SUBGROUP_MEASURES } from '../../../src-core/index.ts';
  import Chart from '../../charts/Chart.svelte';
  import ResultsTable from '../../controls/ResultsTable.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import { heatMap } from '../charts/heat-map.ts';
  import { namedChoices, placeNamed, type PanelProps } from '../comparison.ts';
  import ScenarioPicker from '../ScenarioPicker.svelte';
  import { claimedSetsTable, subgroupTable } from '../tables/one-scenario.ts';

  const SHOWN = (['claimed', 'dropped', 'patients'] as const).map((value) => ({
    value,
    label: SUBGROUP_MEASURES[value].label,
  }));

  let { comparison, choose }: PanelProps = $props();
  const { study, designs, scenarios, choices } = $derived(comparison);
  /** A design that never selects claims all subgroups alike, which makes a dull map to start with. */
  const selecting = $derived(designs.find((place) => METHODS[study.designs[place]!.method].selects));
  const design = $derived(placeNamed(study.designs, choices.heatMapDesign, designs) ?? selecting ?? designs[0]!);
  const height = $derived(
    (study.subgroups.length > 6 ? 110 : 56) + scenarios.length * (scenarios.length > 12 ? 19 : 27),
  );
</script>

<Chart
  title="Heat map of claims · {study.designs[design]!.name}"
  description="Each subgroup's chance of being claimed, in each scenario. The table below gives the figures."
  {height}
  imageHeight={height + 50}
  config={(theme) => heatMap(comparison, design, theme)}
>
  {#snippet tools()}
    <SelectField
      inline
      label="Design"
      choices={namedChoices(study.designs, designs)}
      value={design}
      onchange={(place) => choose({ heatMapDesign: study.designs[place]!.name })}
    />
  {/snippet}
</Chart>
<ScenarioPicker {comparison} {choose} />
<ResultsTable table={subgroupTable(comparison, choices.subgroupMeasure)}>
  {#snippet tools()}
    <SelectField
      inline
      label="Show"
      choices={SHOWN}
      value={choices.subgroupMeasure}
      onchange={(subgroupMeasure) => choose({ subgroupMeasure })}
    />
  {/snippet}
</ResultsTable>
<ResultsTable table={claimedSetsTable(comparison)} />
