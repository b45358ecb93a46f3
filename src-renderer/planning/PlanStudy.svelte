<script lang="ts">
  import type { Study } from '../../src-core/index.ts';
  import { namedChoices, namesHidden, placesShown } from '../compare/comparison.ts';
  import { watchErrorControls } from '../compare/error-controls.svelte.ts';
  import CheckList from '../controls/CheckList.svelte';
  import Split from '../controls/Split.svelte';
  import Tabs from '../controls/Tabs.svelte';
  import type { ScreenProps } from '../shell/props.ts';
  import { savedChoices, type Choices } from './choices.ts';
  import GoalOptions from './goal/GoalOptions.svelte';
  import GoalResults from './goal/GoalResults.svelte';
  import { plannerOf } from './planner.svelte.ts';
  import SizingOptions from './SizingOptions.svelte';
  import SizingResults from './SizingResults.svelte';
  import WorstCaseOptions from './WorstCaseOptions.svelte';
  import WorstCaseResults from './WorstCaseResults.svelte';

  const TABS = [
    { value: 'goal', label: 'Find the best design', Options: null, Results: GoalResults },
    { value: 'sizing', label: 'Size the designs', Options: SizingOptions, Results: SizingResults },
    { value: 'worstCase', label: 'Worst type I error', Options: WorstCaseOptions, Results: WorstCaseResults },
  ] as const;

  let { project, study }: ScreenProps & { study: Study } = $props();
  // svelte-ignore state_referenced_locally (a screen is made anew for each project)
  const planner = plannerOf(project);
  const saved = $derived(savedChoices(project));
  const controls = watchErrorControls(() => study);
  const tab = $derived(TABS.find(({ value }) => value === saved.value.tab) ?? TABS[0]);
  const tabs = $derived(
    TABS.map((each) => ({ ...each, problems: each.value === 'goal' ? project.problems.length : 0 })),
  );
  const designs = $derived(placesShown(study.designs, saved.value.hiddenDesigns));
  const choose = (changes: Partial<Choices>) => saved.update(changes);
</script>

{#await saved.loaded then}
  {#if planner.findings}
    {@const shared = {
      project,
      study,
      planner,
      choose,
      findings: planner.findings,
      controls: controls().list,
      choices: saved.value,
    }}
    <Split label="What to plan" width="344px">
      {#snippet side()}
        {#if tab.Options}
          <CheckList
            label="Designs"
            error={designs.length === 0 ? 'Tick at least one.' : undefined}
            choices={namedChoices(study.designs).map((choice) => ({ ...choice, design: choice.value }))}
            value={designs}
            onchange={(shown) => choose({ hiddenDesigns: namesHidden(study.designs, shown) })}
          />
          <tab.Options {...shared} designs={designs.map((design) => study.designs[design]!.name)} />
        {:else}<GoalOptions {...shared} />{/if}
      {/snippet}
      <h2 class="visually-hidden">Plan</h2>
      <Tabs label="Planning tools" {tabs} value={tab.value} onchange={(tab) => choose({ tab })}>
        <tab.Results {...shared} />
      </Tabs>
    </Split>
  {/if}
{/await}
