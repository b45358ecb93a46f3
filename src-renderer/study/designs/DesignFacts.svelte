<!-- What follows from a design's options: its error control, its derived values and its boundaries. -->
<script lang="ts">
  import { untrack, type Snippet } from 'svelte';
  import type { DesignDescription } from '../../../src-core/design/description.ts';
  import type { Study } from '../../../src-core/study/types.ts';
  import Chart from '../../charts/Chart.svelte';
  import Callout from '../../controls/Callout.svelte';
  import Progress from '../../controls/Progress.svelte';
  import { call } from '../../service/client.ts';
  import { Job } from '../../state/job.svelte.ts';
  import { boundaryChart } from './boundaries.ts';
  import LookTable from './LookTable.svelte';

  const TYPING_PAUSE = 150;
  const CONTROL = {
    proved: { kind: 'success', words: 'Error control is proved' },
    asymptotic: { kind: 'info', words: 'Error control is asymptotic' },
    simulated: { kind: 'warning', words: 'Error control is only simulated' },
  } as const;

  interface Props {
    study: Study | null;
    place: number;
    /** The name of the scenario chosen for the table of looks. */
    scenario?: string;
    /** The design's form, which comes first. It is given the label of the error control. */
    children: Snippet<[Snippet]>;
  }

  let { study, place, scenario = $bindable(), children }: Props = $props();
  const job = new Job();
  let shown = $state.raw<{ study: Study; description: DesignDescription }>();
  const stale = $derived(shown?.study !== study);

  async function describe(study: Study, designIndex: number) {
    const description = await job.run((options) => call('designs.describe', { study, designIndex }, options));
    if (description) shown = { study, description };
  }

  $effect(() => {
    if (!study) return;
    const timer = setTimeout(describe, untrack(() => shown) ? TYPING_PAUSE : 0, study, place);
    return () => (clearTimeout(timer), job.cancel());
  });
</script>

{#snippet controlLabel()}
  {#if shown}
    {@const { kind, words } = CONTROL[shown.description.errorControl.status]}
    <span class="badge {kind}" class:stale title={shown.description.errorControl.basis}>{words}</span>
  {/if}
{/snippet}

{@render children(controlLabel)}
{#if job.error}
  <Callout kind="error">{job.error}</Callout>
{:else if shown}
  {@const { errorControl, derived, boundaries, notes } = shown.description}
  <section class="stack" class:stale aria-label="Derived from the options" aria-busy={stale}>
    <Callout kind={CONTROL[errorControl.status].kind}>
      <strong>{CONTROL[errorControl.status].words}.</strong>
      {errorControl.basis}
      {#if errorControl.assumptions.length > 0}
        <ul aria-label="Assumptions">
          {#each errorControl.assumptions as assumption, index (index)}<li>{assumption}</li>{/each}
        </ul>
      {/if}
    </Callout>
    <Chart
      title="Stopping boundaries"
      description="The z values at which the design claims a benefit or gives up, against {boundaries.xLabel.toLowerCase()}."
      height={220}
      config={(theme) => boundaryChart(boundaries, theme)}
    />
    <p class="muted small">{boundaries.note}</p>
    {#if boundaries.discrete}<LookTable study={shown.study} {place} bind:scenario />{/if}
    {#if derived.length > 0}
      <h3>Derived values</h3>
      <dl class="facts">
        {#each derived as { label, value }, index (index)}
          <dt>{label}</dt>
          <dd>{value}</dd>
        {/each}
      </dl>
    {/if}
    {#each notes as note, index (index)}<p class="muted small">{note}</p>{/each}
  </section>
{:else if study}
  <Progress label="Computing the boundaries" fraction={null} />
{/if}

<style>
  ul {
    margin: 4px 0 0;
    padding-left: 16px;
    font-size: 12px;
  }
</style>
