<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { Study } from '../../src-core/index.ts';
  import { namedChoices } from '../compare/comparison.ts';
  import Button from '../controls/Button.svelte';
  import CheckList from '../controls/CheckList.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import type { Typed } from '../controls/typed-number.ts';
  import { counted } from '../controls/wording.ts';
  import { EXAMPLES, trialNumberError, type Choices, type Selection } from './choices.ts';

  const ALONE = -1;

  let { study, selection, choose }: { study: Study; selection: Selection; choose(changes: Partial<Choices>): void } =
    $props();
  const { scenario, designs, examples, replicate, subgroups } = $derived(selection);
  let typed: Typed | null = $derived(replicate + 1);
  const others = $derived(namedChoices(study.designs).filter(({ value }) => value !== designs[0]));

  function type(value: Typed | null) {
    typed = value;
    if (!trialNumberError(value, study.replicates)) choose({ trial: value as number });
  }

  const step = (by: number) => type(((replicate + by + study.replicates) % study.replicates) + 1);
</script>

<SelectField
  label="Scenario"
  choices={namedChoices(study.scenarios)}
  value={scenario}
  onchange={(place) => choose({ scenario: study.scenarios[place]!.name })}
/>
<SelectField
  label="Design"
  choices={namedChoices(study.designs)}
  value={designs[0]!}
  onchange={(place) => choose({ design: study.designs[place]!.name })}
/>
{#if others.length > 0}
  <SelectField
    label="The same patients under"
    choices={[{ value: ALONE, label: 'No second design' }, ...others]}
    value={designs[1] ?? ALONE}
    onchange={(place) => choose({ other: study.designs[place]?.name ?? '' })}
  />
{/if}
<fieldset>
  <legend>Trial</legend>
  {#each EXAMPLES.filter(({ kind }) => kind in examples) as { kind, label } (kind)}
    <label class:muted={examples[kind] === null}>
      <input
        type="radio"
        name="example"
        disabled={examples[kind] === null}
        checked={kind === selection.kind}
        onchange={() => choose({ trial: kind })}
      />
      {label}{examples[kind] === null ? ': none' : ''}
    </label>
  {/each}
  <div class="number">
    <NumberField
      whole
      label="Trial number"
      help="Of {counted(study.replicates, 'trial')}."
      value={typed}
      error={trialNumberError(typed, study.replicates)}
      onchange={type}
    />
    <Button icon={ChevronLeft} label="Previous trial" onclick={() => step(-1)} />
    <Button icon={ChevronRight} label="Next trial" onclick={() => step(1)} />
  </div>
</fieldset>
<CheckList
  label="Subgroups drawn"
  choices={namedChoices(study.subgroups)}
  value={subgroups}
  onchange={(groups) => choose({ subgroups: groups.map((group) => study.subgroups[group]!.name) })}
/>

<style>
  legend {
    font-weight: 500;
  }
  label {
    display: flex;
    align-items: center;
    gap: 7px;
    padding: 2px;
  }
  .number {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto auto;
    gap: 3px;
    margin-top: 8px;
  }
  .number > :global(button) {
    margin-top: 22px;
  }
</style>
