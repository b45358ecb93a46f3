<!-- One replayed trial under one design or two. With two, each has a column and like faces like. -->
<script lang="ts">
  import { direction } from '../../src-core/endpoints/scale.ts';
  import { hypothesisLabel } from '../../src-core/setting/hypothesis.ts';
  import Chart from '../charts/Chart.svelte';
  import { populationWords } from '../compare/tables/claims.ts';
  import ResultsTable from '../controls/ResultsTable.svelte';
  import { enrolmentChart, trackChart } from './charts.ts';
  import { lookTable } from './look-table.ts';
  import { posteriorChart } from './posterior-chart.ts';
  import Stepper from './Stepper.svelte';
  import Story from './Story.svelte';
  import {
    endpointOf,
    momentsOf,
    onEndpoint,
    populationSubjects,
    stepsUntil,
    trackOf,
    type Lane,
    type Playback,
    type Subject,
  } from './timeline.ts';

  let { playback, subgroups }: { playback: Playback; subgroups: number[] } = $props();
  const { study, lanes } = $derived(playback);
  let now = $derived(momentsOf(lanes).at(-1)!);
  const subjects: Subject[] = $derived([...populationSubjects(lanes), ...subgroups]);
  const onchange = (time: number) => (now = time);

  function titleOf(subject: Subject): string {
    if (typeof subject === 'number') return study.subgroups[subject]!.name;
    return subject === 'pooled'
      ? 'Pooled population'
      : `Tested: ${hypothesisLabel(study, { set: subject.set, endpoint: endpointOf(subject) })}`;
  }

  /** The populations that were under test by now, in turn. */
  function pooledWords({ replay }: Lane): string {
    const names = stepsUntil(replay, now).flatMap(({ pooled }) =>
      pooled
        ? populationWords(
            study,
            pooled.members.map((group) => study.subgroups[group]!.name),
          )
        : [],
    );
    const turns = names.filter((name, look) => name !== names[look - 1]);
    const told = turns.length > 3 ? [turns[0], `${turns.length - 2} others`, turns.at(-1)] : turns;
    return `Under test: ${told.join(', then ') || 'none yet'}.`;
  }
</script>

<Stepper {playback} {now} {onchange} />
<div class="lanes">
  {#each lanes as lane (lane.design)}<Story {playback} {lane} {now} {onchange} />{/each}
  {#if lanes.length === 1}{@render enrolment()}{/if}
  {#each lanes as lane (lane.design)}
    {@const posterior = lane.replay.steps[0]?.posterior}
    {#if posterior}
      <Chart
        title="Who benefits · {lane.replay.design}"
        description="The design's posterior at this look: the chance that nobody benefits, or just one population."
        height={Math.max(245, 60 + 15 * posterior.length)}
        config={(theme) => posteriorChart(lane, now, theme)}
      />
    {:else if lanes.some(({ replay }) => replay.steps[0]?.posterior)}
      <p class="muted absent">{lane.replay.design} has no posterior.</p>
    {/if}
  {/each}
  {#each subjects as subject (subject)}
    {#each lanes as lane (lane.design)}
      {#if trackOf(playback, lane.replay, subject).length === 0}
        <p class="muted absent">
          {lane.replay.design}
          {subject === 'pooled' ? 'tests no pooled population' : 'does not follow this population'} in this trial.
        </p>
      {:else}
        <Chart
          title="{titleOf(subject)} · {lane.replay.design}"
          description="The estimate against its boundaries, look by look. The table at the end gives the figures."
          height={245}
          note={subject === 'pooled' ? pooledWords(lane) : undefined}
          config={(theme) => trackChart(onEndpoint(playback, endpointOf(subject)), lane, subject, now, theme)}
        />
      {/if}
    {/each}
  {/each}
  {#if lanes.length > 1}{@render enrolment()}{/if}
</div>
{#if direction(study.endpoint) < 0}
  <p class="muted small">Lower is better, so the effect axes are reversed: benefit is upwards.</p>
{/if}
{#each lanes as lane (lane.design)}
  {@const step = stepsUntil(lane.replay, now).at(-1)}
  {#if step}<ResultsTable table={lookTable(playback, lane, step)} />{/if}
{/each}

{#snippet enrolment()}
  {#each lanes as lane (lane.design)}
    <Chart
      title="Enrolment by subgroup · {lane.replay.design}"
      description="The patients enrolled from each subgroup by this look."
      height={Math.max(lanes.length > 1 ? 130 : 200, 60 + 15 * study.subgroups.length)}
      config={(theme) => enrolmentChart(playback, lane, now, theme)}
    />
  {/each}
{/snippet}

<style>
  .lanes {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: 8px 24px;
  }
  .absent {
    place-self: center;
  }
</style>
