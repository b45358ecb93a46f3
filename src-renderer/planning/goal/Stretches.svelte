<!-- How the winner fares between and beyond the scenarios that it was tuned to. -->
<script lang="ts">
  import { stretchMeasures, stretchTitle } from '../../../src-core/display/optimum.ts';
  import { MEASURES, type Goal, type MeasureName, type Optimum } from '../../../src-core/index.ts';
  import Chart from '../../charts/Chart.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import { counted } from '../../controls/wording.ts';
  import { stretchChart } from './charts.ts';

  let { goal, optimum, stale }: { goal: Goal; optimum: Optimum; stale: boolean } = $props();
  let chosen = $state(0);
  const place = $derived(chosen < optimum.stretches.length ? chosen : 0);
  const stretch = $derived(optimum.stretches[place]!);
  const measures = $derived(stretchMeasures(goal, stretch));
  const cost: MeasureName = $derived(goal.minimise === 'durationMonths' ? goal.minimise : 'patients');
  const charts = $derived([
    { title: 'Claims', shown: measures.filter((measure) => MEASURES[measure].kind === 'rate') },
    { title: MEASURES[cost].label, shown: [cost] },
  ]);
</script>

<section class="stack" aria-label="Between and beyond the scenarios">
  <div class="row">
    <h2 class="spacer">If the truth is none of the scenarios</h2>
    <SelectField
      inline
      label="Along"
      choices={optimum.stretches.map((each, value) => ({ value, label: stretchTitle(each) }))}
      value={place}
      onchange={(next) => (chosen = next)}
    />
  </div>
  <div class="charts">
    {#each charts as { title, shown } (title)}
      <Chart
        {stale}
        {title}
        description="{optimum.designs[0]!.design.name}. {stretchTitle(stretch)}."
        config={(theme) => stretchChart(stretch, shown, theme)}
      />
    {/each}
  </div>
  <p class="muted small">
    "{optimum.designs[0]!.design.name}" in {counted(optimum.stretchReplicates, 'trial')} a point, with 95% intervals.
    {stretch.kind === 'scaled'
      ? 'A scaled scenario keeps its target.'
      : 'The target is the subgroups with at least half of the smallest relevant effect, so it changes on the way.'}
  </p>
</section>
