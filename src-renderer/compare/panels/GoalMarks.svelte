<!-- Which of a run's designs meet the goal as it stands or, failing one, the run's own. -->
<script lang="ts">
  import Button from '../../controls/Button.svelte';
  import ResultsTable from '../../controls/ResultsTable.svelte';
  import { showGoal } from '../../planning/show-goal.ts';
  import type { OpenProject } from '../../state/project.svelte.ts';
  import type { Comparison } from '../comparison.ts';
  import { beatersOf, goalTable, standingsOf } from '../tables/goal.ts';

  let { project, comparison }: { project: OpenProject; comparison: Comparison } = $props();
  const goal = $derived(project.study?.goal ?? comparison.study.goal);
  let inFull = $state(false);
</script>

{#if goal}
  <ResultsTable table={goalTable(comparison, goal, inFull)}>
    {#snippet tools()}
      <Button variant="quiet" aria-pressed={inFull} onclick={() => (inFull = !inFull)}>Requirements</Button>
      <Button variant="quiet" onclick={() => showGoal(project)}>Edit the goal</Button>
    {/snippet}
  </ResultsTable>
{:else}
  <p class="muted">
    {#each standingsOf(comparison) as standing, design (design)}
      {#if standing.beatenBy.length > 0 && comparison.designs.includes(design)}
        {`"${comparison.study.designs[design]!.name}" is beaten on every count by ${beatersOf(comparison, standing)}. `}
      {/if}
    {/each}
    <button type="button" class="link" onclick={() => showGoal(project)}>Set a goal</button> to see which designs meet it.
  </p>
{/if}
