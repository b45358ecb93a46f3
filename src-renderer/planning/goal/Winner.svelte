<!-- The finding in a sentence, and the design that it speaks of. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { untrack } from 'svelte';
  import { ruleInWords } from '../../../src-core/design/rules/wording.ts';
  import type { RuledDesign } from '../../../src-core/design/staged/design.ts';
  import { limitInWords } from '../../../src-core/design/staged/enrolment.ts';
  import { bindingSentence, twinOf } from '../../../src-core/display/optimum.ts';
  import type { Study } from '../../../src-core/index.ts';
  import type { Output } from '../../../src-main/service/types.ts';
  import StagesDiagram from '../../charts/StagesDiagram.svelte';
  import { controlWords } from '../../compare/tables/by-design.ts';
  import Button from '../../controls/Button.svelte';
  import { counted } from '../../controls/wording.ts';
  import { call } from '../../service/client.ts';
  import { Job } from '../../state/job.svelte.ts';
  import type { OpenProject } from '../../state/project.svelte.ts';
  import type { OptimumFinding } from '../planner.svelte.ts';
  import { addFound } from './adding.ts';

  interface Props {
    project: OpenProject;
    study: Study;
    finding: OptimumFinding;
    stale: boolean;
  }

  let { project, study, finding, stale }: Props = $props();
  const { result } = $derived(finding);
  const winner = $derived(result.designs[0]!);
  const twin = $derived(twinOf(winner, study.designs));
  const advice = $derived(
    winner.met ? bindingSentence(result) : 'Raise or empty a limit, or ask for less, and search again.',
  );
  /** What the diagram has no box for. */
  const undrawn = $derived.by(() => {
    const { enrolment, rules } = winner.design as RuledDesign;
    return [
      ...(enrolment ?? []).map((limit) => `Enrolment from ${limit.population} ends at ${limitInWords(limit)}.`),
      ...(rules ?? []).filter(({ action }) => action === 'withhold').map((rule) => ruleInWords(finding.study, rule)),
    ].join(' ');
  });
  const describing = new Job();
  let description = $state.raw<Output<'designs.describe'>>();

  $effect(() => {
    const input = { study: { ...finding.study, designs: [winner.design] }, designIndex: 0 };
    void untrack(async () => {
      description = await describing.run((options) => call('designs.describe', input, options));
    });
    return () => describing.cancel();
  });
</script>

<section class={['stack', stale ? 'stale' : winner.met ? 'success' : 'warning']} aria-label="The answer">
  <p class="summary">{result.summary}</p>
  <StagesDiagram study={finding.study} design={winner.design} />
  {#if undrawn}<p>{undrawn}</p>{/if}
  {#if advice}<p class="muted">{advice}</p>{/if}
  <div class="row">
    {#if twin}
      <span class="badge success">
        The study has this design{twin.name === winner.design.name ? '' : `, as "${twin.name}"`}
      </span>
    {:else}
      <Button
        variant={winner.met && !stale ? 'primary' : 'plain'}
        icon={Plus}
        onclick={() => addFound(project, study, winner)}
      >
        Add it to the study
      </Button>
    {/if}
    <span class="muted small">
      Confirmed on {counted(winner.replicates, 'fresh trial')} a scenario, after a {result.effort} search. A better design
      may exist.
    </span>
  </div>
  <details>
    <summary>Its options and error control</summary>
    {#if description}
      <dl class="facts">
        {#each description.options as { label, value } (label)}
          <dt>{label}</dt>
          <dd>{value}</dd>
        {/each}
        <dt>Error control</dt>
        <dd>{controlWords({ controls: [description.errorControl] }, 0)}. {description.errorControl.basis}</dd>
      </dl>
    {:else}
      <p class="muted">{describing.error ?? '…'}</p>
    {/if}
  </details>
</section>

<style>
  section {
    gap: 8px;
    padding: 12px 16px;
    border: 1px solid var(--rule);
    border-left: 4px solid var(--tone, var(--rule-strong));
    border-radius: 8px;
  }
  .summary {
    font-size: 15px;
    font-weight: 500;
    overflow-wrap: anywhere;
  }
  dl {
    grid-template-columns: fit-content(35%) 1fr;
    margin-top: 6px;
  }
  dd:last-child::first-letter {
    text-transform: uppercase;
  }
</style>
