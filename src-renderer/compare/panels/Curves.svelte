<script lang="ts">
  import { MEASURES, measuresOf, type MeasureName } from '../../../src-core/index.ts';
  import { goodSubgroupsAxis, powerAxes } from '../../../src-core/display/scenario-axes.ts';
  import Chart from '../../charts/Chart.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import type { ScreenProps } from '../../shell/props.ts';
  import { chartHeight } from '../charts/design-chart.ts';
  import { curveChart } from '../charts/power.ts';
  import type { PanelProps } from '../comparison.ts';
  import SweepOffer from './SweepOffer.svelte';

  const TIMES: MeasureName[] = [
    'patients',
    'patientsToFirstGood',
    'patientsToFirstRemoval',
    'durationMonths',
    'events',
  ];

  let { project, comparison, choose }: PanelProps & ScreenProps = $props();
  const { study, scenarios, choices } = $derived(comparison);
  const axes = $derived(powerAxes(study, scenarios));
  const axis = $derived(axes.find(({ label }) => label === choices.powerAxis) ?? axes[0]!);
  const times = $derived(TIMES.filter((measure) => measuresOf(study).includes(measure)));
  const time = $derived(times.find((measure) => measure === choices.stoppingMeasure) ?? 'patients');
</script>

<Chart
  title="Power curves"
  description="Each design's power against: {axis.title}."
  note="Bars are 95% Monte Carlo intervals. Where no subgroup benefits, the point is the type I error."
  height={chartHeight(comparison)}
  config={(theme) => curveChart(comparison, axis, 'success', theme)}
>
  {#snippet tools()}
    <SelectField
      inline
      label="Against"
      choices={axes.map(({ label }) => ({ value: label, label }))}
      value={axis.label}
      onchange={(powerAxis) => choose({ powerAxis })}
    />
  {/snippet}
</Chart>
{#if !axes[0]!.joined}<SweepOffer {project} />{/if}
<Chart
  title="Stopping time against the number of good subgroups"
  description="{MEASURES[time].label} of each design, by how many subgroups truly benefit."
  note="Designs with equal figures cover one another. Click a design in the legend to see what lies under it."
  height={chartHeight(comparison)}
  config={(theme) => curveChart(comparison, goodSubgroupsAxis(study, scenarios), time, theme)}
>
  {#snippet tools()}
    <SelectField
      inline
      label="Time as"
      choices={times.map((value) => ({ value, label: MEASURES[value].label }))}
      value={time}
      onchange={(stoppingMeasure) => choose({ stoppingMeasure })}
    />
  {/snippet}
</Chart>
