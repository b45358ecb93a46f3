<!-- The study's goal. Until it has one, the goal on offer stands in, and the first edit or search adopts it. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';

  import { MEASURES, METHODS } from '../../../src-core/index.ts';
  import { MOST_REQUIREMENTS, OBJECTIVES, ON_TIME, PRICED, type Prices } from '../../../src-core/model/goal.ts';
  import { misleadingScenarios } from '../../../src-core/planning/goal/suggest.ts';
  import { OBJECTIVE_WORDS } from '../../../src-core/planning/goal/wording.ts';
  import { formatPercent, inWords } from '../../../src-core/text/format.ts';
  import { CLAIM_NOTE } from '../../compare/tables/claims.ts';
  import Button from '../../controls/Button.svelte';
  import CheckList from '../../controls/CheckList.svelte';
  import NumberField from '../../controls/NumberField.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import type { Typed } from '../../controls/typed-number.ts';
  import { sameValue, type Draft } from '../../state/draft.ts';
  import { setAt, startsWith, type Path } from '../../study/paths.ts';
  import type { PlanProps } from '../choices.ts';
  import StartButton from '../StartButton.svelte';
  import { goalError, goalOnOffer, hasCalendar, nextRequirement, setWeight, type DraftGoal } from './goal-edits.ts';
  import RequirementRow from './RequirementRow.svelte';
  import RunnableDesign from './RunnableDesign.svelte';
  import ScenarioWeights from './ScenarioWeights.svelte';

  const EFFORTS = [
    { value: 'quick', label: 'Quick' },
    { value: 'standard', label: 'Standard' },
    { value: 'thorough', label: 'Thorough' },
  ] as const;
  const ALL_METHODS = Object.entries(METHODS).map(([value, { label }]) => ({ value, label }));

  let { project, study: stated, planner, choices, choose }: PlanProps = $props();
  /** The goal on offer comes with these. */
  const added = $derived(misleadingScenarios(stated));
  const wider = $derived({ ...stated, scenarios: [...stated.scenarios, ...added] });
  const study = $derived(project.draft.goal ? stated : wider);
  const offered = $derived(goalOnOffer(wider));
  const goal = $derived(project.draft.goal ?? offered);
  const timed = $derived(hasCalendar(study));
  const measures = $derived(new Set(goal?.require.flatMap(({ measure }) => measure ?? [])));
  const objectives = $derived(
    OBJECTIVES.filter((value) => value !== 'durationMonths' || timed || goal?.minimise === value).map((value) => ({
      value,
      label: `the ${OBJECTIVE_WORDS[value].noun}${value === 'missedPower' ? ', for a given size' : ''}`,
    })),
  );

  const priced = $derived(
    (Object.keys(PRICED) as (keyof Prices)[]).filter((item) => item === 'patient' || timed || goal?.prices?.[item]),
  );

  function adopt(draft: Draft): DraftGoal {
    draft.scenarios.push(...structuredClone(added));
    return (draft.goal = structuredClone(offered!));
  }

  function edit(what: string, change: (goal: DraftGoal) => void, field?: string) {
    project.edit(`Goal · ${what}`, (draft) => change(draft.goal ?? adopt(draft)), field);
  }

  function errorAt(path: Path, exactly = false): string | undefined {
    const problem = project.problems.find(
      (each) => startsWith(each.path, ['goal', ...path]) && (!exactly || each.path.length === path.length + 1),
    );
    return problem && goalError(goal!, problem);
  }

  const limit = (key: 'maxPatients' | 'maxLooks' | 'maxMonths', label: string) => ({
    label,
    value: goal![key] ?? null,
    error: errorAt([key]),
    onchange: (value: Typed | null) => edit(label, (goal) => setAt(goal, [key], value ?? undefined), `goal.${key}`),
  });

  function chooseMethods(methods: string[]) {
    edit('Methods', (goal) => setAt(goal, ['methods'], methods.length < ALL_METHODS.length ? methods : undefined));
  }

  function start() {
    edit('Take the suggested goal', () => undefined);
    void planner.optimise(choices.effort);
  }
</script>

{#if goal}
  <div class="stack goal">
    <div class="row">
      <h2 class="spacer">The goal</h2>
      {#if sameValue(goal, offered)}
        <span class="badge info">Suggested by the scenarios</span>
      {:else}
        <button
          type="button"
          class="link small"
          onclick={() =>
            project.edit('Goal · Start again', (draft) => void (offered ? adopt(draft) : delete draft.goal))}
        >
          {offered ? 'Back to the suggestion' : 'Remove'}
        </button>
      {/if}
    </div>
    <SelectField
      label="Make as small as possible"
      choices={objectives}
      value={goal.minimise}
      error={errorAt(['minimise'])}
      onchange={(minimise) => edit('What to make small', (goal) => (goal.minimise = minimise))}
    />
    {#if goal.minimise === 'cost'}
      <div class="prices">
        {#each priced as item (item)}
          <NumberField
            label="Price of a {item}"
            empty="0"
            value={goal.prices?.[item] ?? null}
            error={errorAt(['prices', item])}
            onchange={(price) =>
              edit('Prices', (goal) => setAt((goal.prices ??= {}), [item], price ?? undefined), `goal.prices.${item}`)}
          />
        {/each}
      </div>
      {#if errorAt(['prices'], true)}<p class="error">{errorAt(['prices'], true)}</p>{/if}
    {/if}
    <div class="requirements">
      <div class="row">
        <h3 class="spacer">What must hold</h3>
        <Button
          variant="quiet"
          icon={Plus}
          aria-label="Add a requirement"
          disabled={goal.require.length >= MOST_REQUIREMENTS}
          onclick={() => edit('Add a requirement', (goal) => goal.require.push(nextRequirement(study, goal)))}
        >
          Add
        </Button>
      </div>
      {#each goal.require as requirement, place (place)}
        {@const what = `Requirement ${place + 1}`}
        <RequirementRow
          {study}
          {requirement}
          number={place + 1}
          error={errorAt(['require', place])}
          onchange={(next, typing) => edit(what, (goal) => (goal.require[place] = next), typing ? what : undefined)}
          onremove={goal.require.length > 1
            ? () => edit('Remove a requirement', (goal) => goal.require.splice(place, 1))
            : undefined}
        />
      {/each}
      {#if errorAt(['require'], true)}<p class="error">{errorAt(['require'], true)}</p>{/if}
      {#if !project.draft.goal && added.length > 0}
        <p class="help">
          The early endpoint may mislead, so this goal adds {inWords(added.map(({ name }) => `"${name}"`))} to the scenarios.
        </p>
      {/if}
      {#if measures.has('reach') || measures.has('rideAlong')}<p class="help">{CLAIM_NOTE}</p>{/if}
    </div>
    <div class="limits">
      <NumberField whole empty="Any" {...limit('maxPatients', 'Maximum sample size')} />
      <NumberField whole empty="Any" {...limit('maxLooks', 'Most analyses')} />
      {#if timed || goal.maxMonths !== undefined}<NumberField
          empty="Any"
          {...limit('maxMonths', 'Maximum duration (months)')}
        />{/if}
    </div>
    <div class="folds">
      <ScenarioWeights
        {study}
        {goal}
        {errorAt}
        onchange={(name, weight) => edit('Weights', (goal) => setWeight(goal, name, weight), `goal.weights.${name}`)}
      />
      <RunnableDesign
        {goal}
        {errorAt}
        onchange={(key, label, value) => edit(label, (goal) => setAt(goal, [key], value), `goal.${key}`)}
      />
      <details>
        <summary>
          Methods to search <span class="muted">
            · {goal.methods ? `${goal.methods.length} of` : 'all'}
            {ALL_METHODS.length}
          </span>
        </summary>
        <CheckList
          tall
          label="Methods"
          choices={ALL_METHODS}
          value={goal.methods ?? ALL_METHODS.map(({ value }) => value)}
          error={errorAt(['methods'])}
          onchange={chooseMethods}
        />
      </details>
      <details>
        <summary>What the words mean</summary>
        <div class="stack small">
          {#each measures as measure (measure)}
            <p><strong>{MEASURES[measure].label}.</strong> {MEASURES[measure].help}</p>
          {/each}
          <p><strong>Most analyses.</strong> The final one counts. Left empty, up to 5 planned looks are tried.</p>
          {#if timed}
            <p>
              <strong>Maximum duration.</strong> In every scenario, {formatPercent(ON_TIME)} of trials end within this. Only
              this limits the follow-up of the designs that are tried.
            </p>
          {/if}
        </div>
      </details>
    </div>
  </div>
  <StartButton label="Find the best design" ready={!planner.optimum.current && project.study !== null} onclick={start}>
    <SelectField
      inline
      label="Effort"
      choices={EFFORTS}
      value={choices.effort}
      onchange={(effort) => choose({ effort })}
    />
  </StartButton>
{:else}
  <h2>The goal</h2>
  <p class="muted">A goal needs a scenario in which some subgroup benefits. Add one to the study.</p>
{/if}

<style>
  .goal {
    gap: 10px;
  }
  .goal :global(:is(input, select, button, summary)) {
    scroll-margin-bottom: 60px;
  }
  h3 {
    font-weight: 500;
  }
  .requirements,
  .folds {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 5px;
  }
  .limits {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: 8px;
  }
  .prices {
    display: grid;
    grid-auto-columns: minmax(0, 1fr);
    grid-auto-flow: column;
    align-items: end;
    gap: 8px;
  }
  .limits > :global(:nth-child(3)) {
    grid-column: span 2;
  }
  .folds :global(details[open] > summary) {
    margin-bottom: 6px;
  }
</style>
