<!-- Which of a run's designs meet a goal. -->
<script lang="ts">
  import type { Goal } from '../../../src-core/index.ts';
  import Button from '../../controls/Button.svelte';
  import ResultsTable from '../../controls/ResultsTable.svelte';
  import type { Comparison } from '../comparison.ts';
  import { goalTable } from '../tables/goal.ts';

  let { comparison, goal, onedit }: { comparison: Comparison; goal: Goal; onedit(): void } = $props();
  let inFull = $state(false);
</script>

<ResultsTable table={goalTable(comparison, goal, inFull)}>
  {#snippet tools()}
    <Button variant="quiet" onclick={onedit}>Edit the goal</Button>
    <Button variant="quiet" aria-pressed={inFull} onclick={() => (inFull = !inFull)}>Each requirement</Button>
  {/snippet}
</ResultsTable>
