<!-- A handful of questions, from which the search for a design starts. -->
<script lang="ts" module>
  import { endpointAnswers, studyFromAnswers, USUAL_ANSWERS, usualNames } from '../../src-core/planning/first-study.ts';
  import type { Answers } from '../../src-core/planning/first-study.ts';

  /** As typed, so a number may still be text. They outlive the dialog, so that closing it loses nothing. */
  let answers = $state.raw(USUAL_ANSWERS);
</script>

<script lang="ts">
  import { ENDPOINTS, FIELDS } from '../../src-core/index.ts';
  import Button from '../controls/Button.svelte';
  import Callout from '../controls/Callout.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import NumberListField from '../controls/NumberListField.svelte';
  import ParsedField from '../controls/ParsedField.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import TextField from '../controls/TextField.svelte';
  import { savedChoices } from '../planning/choices.ts';
  import { plannerOf } from '../planning/planner.svelte.ts';
  import { showGoal } from '../planning/show-goal.ts';
  import { app } from '../state/app.svelte.ts';
  import { complaintOf } from '../study/paths.ts';

  const TYPES = (['survival', 'binary', 'normal'] as const).map((value) => ({ value, label: ENDPOINTS[value].label }));
  const DIRECTIONS = [
    { value: 'higher', label: 'Higher' },
    { value: 'lower', label: 'Lower' },
  ] as const;

  let { onclose }: { onclose(): void } = $props();
  const { study, problems } = $derived(studyFromAnswers(answers));
  const survival = $derived(answers.endpoint === 'survival');
  const dated = $derived(answers.accrualPerMonth !== null);
  const effect = $derived(survival ? 'Hazard ratio' : 'Improvement');
  const unplaced = $derived(problems.find(({ path }) => !(path[0]! in answers)));

  function field<Key extends keyof Answers>(key: Key) {
    const problem = problems.find(({ path }) => path[0] === key);
    return {
      value: answers[key],
      error: problem && `${problem.path.length > 1 ? 'One value' : 'This'} ${complaintOf(problem)}`,
      onchange: (value: unknown) => (answers = { ...answers, [key]: value }),
    };
  }

  const readNames = (text: string) =>
    text
      .split(text.includes(';') ? ';' : ',')
      .map((name) => name.trim())
      .filter(Boolean);
  const writeNames = (names: string[]) => names.join(names.some((name) => name.includes(',')) ? '; ' : ', ');

  async function search() {
    const [before, made] = [app.project, study!];
    onclose();
    await app.createProject(made);
    if (!app.project || app.project === before) return;
    showGoal(app.project);
    savedChoices(app.project).update({ effort: 'quick' });
    await plannerOf(app.project).optimise('quick');
  }
</script>

<Dialog wide title="Design a trial" {onclose}>
  <div class="questions">
    <h3>The trial</h3>
    <div class="fields">
      <TextField label="Name" placeholder="Untitled study" {...field('name')} />
      <SelectField
        label="Endpoint"
        choices={TYPES}
        value={answers.endpoint}
        onchange={(type) => (answers = { ...answers, ...endpointAnswers(type) })}
      />
      <NumberField label={ENDPOINTS[answers.endpoint].controlLabel} {...field('control')} />
      {#if !survival}<SelectField label={FIELDS.better.label} choices={DIRECTIONS} {...field('better')} />{/if}
      {#if answers.endpoint === 'normal'}<NumberField label={FIELDS.sd.label} {...field('sd')} />{/if}
    </div>
    <h3>Subgroups</h3>
    <div class="fields">
      <NumberListField
        label="Shares of the patients"
        help="The most promising subgroup first."
        {...field('prevalences')}
      />
      <ParsedField
        label="Their names"
        placeholder={Array.isArray(answers.prevalences) ? usualNames(answers.prevalences.length).join(', ') : ''}
        read={readNames}
        write={writeNames}
        {...field('names')}
      />
    </div>
    <h3>What to detect</h3>
    <div class="fields">
      <NumberField label="{effect} in the first" help="If only some subgroups benefit." {...field('bestEffect')} />
      <NumberField
        label="{effect} in everyone"
        help="If all benefit: the weakest that matters."
        {...field('commonEffect')}
      />
      {#if survival}
        <NumberField label={FIELDS.effectDelayMonths.label} empty="At once" {...field('effectDelayMonths')} />
      {/if}
    </div>
    <h3>Conduct</h3>
    <div class="fields">
      <NumberField
        label={FIELDS.accrualPerMonth.label}
        help="Eligible patients, over all subgroups."
        empty={survival ? undefined : 'No calendar'}
        {...field('accrualPerMonth')}
      />
      <NumberListField
        separator=":"
        label={FIELDS.allocation.label}
        help="Treated to control."
        {...field('allocation')}
      />
      <NumberField
        label={FIELDS.dropout.label}
        help={survival ? 'Lost within 12 months.' : 'Outcomes that go missing.'}
        empty="None"
        {...field('dropout')}
      />
      {#if !survival && dated}<NumberField
          label={FIELDS.delayMonths.label}
          empty="None"
          {...field('delayMonths')}
        />{/if}
    </div>
    <h3>The goal</h3>
    <div class="fields">
      <NumberField
        label="Power"
        help="The share of those who benefit that a claim covers, on average."
        {...field('power')}
      />
      <NumberField label={FIELDS.alpha.label} {...field('alpha')} />
      {#if dated}<NumberField
          label="Deadline (months)"
          help="From the first patient."
          empty="None"
          {...field('maxMonths')}
        />{/if}
      <NumberField whole label={FIELDS.maxPatients.label} empty="Any" {...field('maxPatients')} />
    </div>
  </div>
  {#if unplaced}<Callout kind="error">{unplaced.message}</Callout>{/if}
  {#snippet actions()}
    <p class="muted small spacer">
      {#if study}Scenarios: {study.scenarios.map(({ name }) => name).join('; ')}. The goal also limits claims for
        patients who do not benefit. You can change everything later.{/if}
    </p>
    <Button variant="primary" disabled={!study} onclick={search}>Find a design</Button>
  {/snippet}
</Dialog>

<style>
  .questions {
    display: grid;
    grid-template-columns: max-content 1fr;
    gap: 16px 24px;
  }
  h3 {
    color: var(--muted);
  }
  .fields {
    grid-template-columns: repeat(auto-fill, minmax(175px, 1fr));
  }
</style>
