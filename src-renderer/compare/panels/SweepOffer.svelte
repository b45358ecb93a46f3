<!-- Says why the points are not joined, and adds the scenarios that a power curve needs. -->
<script lang="ts">
  import { SCENARIO_GENERATORS } from '../../../src-core/index.ts';
  import Button from '../../controls/Button.svelte';
  import Callout from '../../controls/Callout.svelte';
  import type { ScreenProps } from '../../shell/props.ts';
  import { addNewScenarios, newScenarios } from '../../study/scenarios/scenario-edits.ts';

  let { project }: ScreenProps = $props();
  const { study } = $derived(project);
  const missing = $derived(study ? newScenarios(study, SCENARIO_GENERATORS.sweep.generate(study)) : []);

  function add() {
    project.edit('Add a sweep over effect size', (draft) => addNewScenarios(draft, missing));
    void project.runs.start();
  }
</script>

<Callout>
  The points are not joined, because a curve needs four or more scenarios that follow from one another.
  {#snippet actions()}
    {#if missing.length > 0}
      <Button disabled={project.runs.active !== null} onclick={add}>Add a sweep and run</Button>
    {/if}
  {/snippet}
</Callout>
