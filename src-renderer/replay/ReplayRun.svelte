<script lang="ts">
  import { untrack } from 'svelte';
  import { twinOf } from '../../src-core/display/optimum.ts';
  import { DEFAULT_SETTINGS } from '../../src-core/display/report-settings.ts';
  import { ENGINE_VERSION, type Study } from '../../src-core/index.ts';
  import { correctionsSince, isKnownEngine } from '../../src-core/study/corrections.ts';
  import RehearsedTrial from '../analysis/RehearsedTrial.svelte';
  import Button from '../controls/Button.svelte';
  import Callout from '../controls/Callout.svelte';
  import Progress from '../controls/Progress.svelte';
  import Split from '../controls/Split.svelte';
  import { plannerOf } from '../planning/planner.svelte.ts';
  import { call } from '../service/client.ts';
  import type { ScreenProps } from '../shell/props.ts';
  import { Job } from '../state/job.svelte.ts';
  import type { FinishedRun } from '../state/runs.svelte.ts';
  import { DEFAULT_CHOICES, selectionOf } from './choices.ts';
  import Player from './Player.svelte';
  import ReplayOptions from './ReplayOptions.svelte';
  import type { Lane, Playback } from './timeline.ts';

  let { project, run }: ScreenProps & { run: FinishedRun } = $props();
  const saved = $derived(project.document('replay', DEFAULT_CHOICES, { view: true }));
  const report = $derived(project.document('report', DEFAULT_SETTINGS));
  // svelte-ignore state_referenced_locally (a screen is made anew for each project)
  const planner = plannerOf(project);
  const found = $derived(planner.findings?.optimum?.[0]?.result.designs[0]);
  const winner = $derived(found && twinOf(found, run.study.designs));
  const selection = $derived(selectionOf(run, saved.value, [report.value.chosenDesign, winner?.name ?? '']));
  /** Changes only when another trial is wanted, and not with the subgroups drawn. */
  const wanted = $derived([run.id, selection.scenario, selection.replicate, ...selection.designs].join());
  const job = new Job();
  let playback = $state.raw<Playback>();
  let figuresShown = $state(false);

  async function load(study: Study) {
    const { scenario: scenarioIndex, designs, replicate } = selection;
    const lanes: Lane[] = [];
    for (const designIndex of designs) {
      const input = { study, designIndex, scenarioIndex, replicate };
      const replay = await job.run((options) => call('trials.replay', input, options));
      if (!replay) return;
      lanes.push({ design: designIndex, replay });
    }
    playback = { study, scenario: scenarioIndex, lanes };
  }

  $effect(() => {
    if (wanted) untrack(() => void load(run.study));
    return () => job.cancel();
  });
</script>

{#await saved.loaded then}
  <Split label="Which trial to replay" width="228px">
    {#snippet side()}
      <ReplayOptions study={run.study} {selection} choose={(changes) => saved.update(changes)} />
    {/snippet}
    <h2 class="visually-hidden">Trial replay</h2>
    {#if job.error}
      <Callout kind="error">
        The trial could not be replayed. {job.error}
        {#snippet actions()}<Button onclick={() => load(run.study)}>Try again</Button>{/snippet}
      </Callout>
    {:else if playback?.study === run.study}
      <section class="stack" class:stale={job.running} aria-label="Replayed trial" aria-busy={job.running}>
        <Player {playback} subgroups={selection.subgroups} />
      </section>
      <details bind:open={figuresShown}>
        <summary>Every figure, as the analysis of a real trial gives it</summary>
        {#each figuresShown ? playback.lanes : [] as { design, replay } (design)}
          <h3>{replay.design}</h3>
          <RehearsedTrial
            study={run.study}
            designIndex={design}
            scenarioIndex={playback.scenario}
            replicate={replay.replicate}
          />
        {/each}
      </details>
    {:else}
      <Progress label="Replaying the trial" fraction={null} />
    {/if}
    {#if !isKnownEngine(run.engineVersion) || correctionsSince(run.engineVersion, run.study, ['course']).length > 0}
      <Callout kind="warning">
        This run was made by engine {run.engineVersion} and is replayed by engine {ENGINE_VERSION}, so a trial may take
        another course than it did in the run.
      </Callout>
    {/if}
  </Split>
{/await}

<style>
  summary {
    font-weight: 600;
    cursor: pointer;
  }
  h3 {
    margin: 14px 0 8px;
  }
</style>
