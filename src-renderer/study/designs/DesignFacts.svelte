<!-- What follows from a design's options: its error control, its derived values and its boundaries. -->
<script lang="ts" module>
  /** What is unfolded, and the scenario of the table of looks. It stays as the user goes from design to design. */
  export interface FactsView {
    control?: boolean;
    looks?: boolean;
    derived?: boolean;
    scenario?: string;
  }
</script>

<script lang="ts">
  import { untrack } from 'svelte';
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
    view: FactsView;
  }

  let { study, place, view = $bindable() }: Props = $props();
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

{#if job.error}
  <Callout kind="error">{job.error}</Callout>
{:else if shown}
  {@const { errorControl, derived, boundaries, notes } = shown.description}
  <section class="stack" class:stale aria-label="Derived from the options" aria-busy={stale}>
    <Chart
      title="Stopping boundaries"
      description="The z values at which the design claims a benefit or gives up, against {boundaries.xLabel.toLowerCase()}."
      height={200}
      config={(theme) => boundaryChart(boundaries, theme)}
    />
    <details bind:open={view.control}>
      <summary>
        <span class="badge {CONTROL[errorControl.status].kind}">{CONTROL[errorControl.status].words}</span>
      </summary>
      <div>
        <p>{errorControl.basis}</p>
        {#if errorControl.assumptions.length > 0}
          <ul aria-label="Assumptions">
            {#each errorControl.assumptions as assumption, index (index)}<li>{assumption}</li>{/each}
          </ul>
        {/if}
      </div>
    </details>
    {#if boundaries.discrete}
      <details bind:open={view.looks}>
        <summary>What happens at each look</summary>
        {#if view.looks}
          <div class="stack"><LookTable study={shown.study} {place} bind:scenario={view.scenario} /></div>
        {/if}
      </details>
    {/if}
    <details bind:open={view.derived}>
      <summary>Derived values and limits</summary>
      <div class="stack">
        <dl class="facts">
          {#each derived as { label, value }, index (index)}
            <dt>{label}</dt>
            <dd>{value}</dd>
          {/each}
        </dl>
        {#each [boundaries.note, ...notes] as note, index (index)}<p class="muted small">{note}</p>{/each}
      </div>
    </details>
  </section>
{:else if study}
  <Progress label="Computing the boundaries" fraction={null} />
{/if}

<style>
  details > div {
    margin-top: 8px;
  }
  ul {
    margin: 4px 0 0;
    padding-left: 16px;
    font-size: 12px;
  }
</style>
