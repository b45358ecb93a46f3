<script lang="ts">
  import { isNullScenario, MEASURES } from '../../../src-core/index.ts';
  import Chart from '../../charts/Chart.svelte';
  import ResultsTable from '../../controls/ResultsTable.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import { showGoal } from '../../planning/show-goal.ts';
  import type { ScreenProps } from '../../shell/props.ts';
  import { chartHeight } from '../charts/design-chart.ts';
  import { claimChart, tradeOffChart } from '../charts/power.ts';
  import { inScenario, type PanelProps } from '../comparison.ts';
  import ScenarioPicker from '../ScenarioPicker.svelte';
  import { controlWords } from '../tables/by-design.ts';
  import { CLAIM_NOTE, harmTable, populationsTable, rejectionsTable, targetOf } from '../tables/claims.ts';
  import { beatenInWords } from '../tables/goal.ts';
  import { measuresTable } from '../tables/measures.ts';
  import GoalMarks from './GoalMarks.svelte';
  import MeasureTable from './MeasureTable.svelte';

  const COSTS = [
    { value: 'patients', label: 'Mean patients' },
    { value: 'durationMonths', label: 'Duration' },
  ] as const;

  let { project, comparison, choose }: PanelProps & ScreenProps = $props();
  const { study, designs, available, measures, controls, choices, goal } = $derived(comparison);
  const isNull = $derived(isNullScenario(study, study.scenarios[comparison.scenario]!));
  const costs = $derived(COSTS.filter(({ value }) => available.includes(value)));
  const cost = $derived(costs.find(({ value }) => value === choices.cost) ?? COSTS[0]);
  const target = $derived(targetOf(study, study.scenarios[comparison.scenario]!));
  const populations = $derived(populationsTable(comparison));
  const rejections = $derived(rejectionsTable(comparison));
  const harm = $derived(harmTable(comparison));
  /** With two endpoints, the hypotheses lead. */
  const tables = $derived(study.earlyEndpoint && rejections ? [rejections] : [populations, rejections]);
  const height = $derived(chartHeight(comparison) - 40);
</script>

{#if goal}<GoalMarks {comparison} {goal} onedit={() => showGoal(project)} />{/if}
{#if populations}
  {#each tables.filter((table) => table !== null) as table (table.caption)}<ResultsTable {table} />{/each}
  {#if !tables.includes(populations)}
    <details><summary>Claims in each population</summary><ResultsTable table={populations} /></details>
  {/if}
  {#if harm}<details><summary>Signs of harm</summary><ResultsTable table={harm} /></details>{/if}
{:else}
  <p class="muted">This run has no figures for reach, ride-along or each population. Run the study again for them.</p>
{/if}
<div class="stack">
  <ScenarioPicker {comparison} {choose}>
    {#if costs.length > 1}
      <SelectField inline label="Against" choices={costs} value={cost.value} onchange={(cost) => choose({ cost })} />
    {/if}
  </ScenarioPicker>
  <div class="charts">
    <Chart
      title={inScenario(comparison, `${isNull ? 'Type I error' : 'Power'} against ${cost.label.toLowerCase()}`)}
      description="A point for each design, with 95% Monte Carlo intervals. Where a subgroup benefits, up and to the left is better."
      {height}
      config={(theme) => tradeOffChart(comparison, cost.value, theme)}
    />
    {#if available.includes('reach') && target.idle.length === 0}
      <Chart
        title={inScenario(comparison, 'Reach against ride-along')}
        description="A point for each design, with 95% Monte Carlo intervals. Up and to the left is better."
        note={CLAIM_NOTE}
        {height}
        config={(theme) => claimChart(comparison, theme)}
      />
    {/if}
  </div>
</div>
{#if !goal}
  <p class="muted">
    {beatenInWords(comparison)} <button type="button" class="link" onclick={() => showGoal(project)}>Set a goal</button> to
    see which designs meet it.
  </p>
{/if}
<MeasureTable {comparison} {choose} table={measuresTable(comparison)} />

<details>
  <summary>What the measures mean</summary>
  <dl class="facts">
    {#each measures as measure (measure)}
      <dt>{MEASURES[measure].label}</dt>
      <dd>{MEASURES[measure].help}</dd>
    {/each}
  </dl>
</details>
<details>
  <summary>What each design's error control rests on</summary>
  <dl class="facts">
    {#each designs as design (design)}
      <dt>{study.designs[design]!.name}</dt>
      <dd>
        <strong>{controlWords(comparison, design)}.</strong>
        {controls[design]?.basis}
        <span class="muted">{controls[design]?.assumptions.join(' ')}</span>
      </dd>
    {/each}
  </dl>
</details>

<style>
  dl {
    grid-template-columns: fit-content(25%) 1fr;
    margin-top: 8px;
    row-gap: 6px;
  }
  strong {
    display: inline-block;
  }
  strong::first-letter {
    text-transform: uppercase;
  }
</style>
