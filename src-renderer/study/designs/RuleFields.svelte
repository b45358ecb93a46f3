<!-- What one rule does, when, and on which conditions. -->
<script lang="ts">
  import { MOST_TESTS } from '../../../src-core/design/rules/option.ts';
  import type { DecisionRule } from '../../../src-core/index.ts';
  import Button from '../../controls/Button.svelte';
  import NumberField from '../../controls/NumberField.svelte';
  import NumberListField from '../../controls/NumberListField.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import type { Editor } from '../editor.svelte.ts';
  import { complaintOf, valueAt, type Path } from '../paths.ts';
  import { endpointChoices, nameChoices } from './choices.ts';
  import ConditionFields from './ConditionFields.svelte';
  import { hasGraph, hypothesesIn } from './graph-edits.ts';
  import { ACTIONS, testedIn, withAction, type RulesControl } from './rule-edits.ts';

  let { editor, path, control }: { editor: Editor; path: Path; control: RulesControl } = $props();
  const { draft } = $derived(editor);
  const rule = $derived(valueAt(draft, path) as DecisionRule);
  const design = $derived(draft.designs[Number(path[1])]!);
  const tested = $derived(testedIn(draft, design));
  /** A design with populations of its own may also test a single subgroup. */
  const targets = $derived(hasGraph(design) ? tested : [...tested, ...draft.subgroups.map(({ name }) => name)]);
  const onBoth = $derived(
    hypothesesIn(draft, design).filter(({ population }) => population === rule.population).length > 1,
  );
  const whole = $derived(editor.problemsIn(path).find((problem) => problem.path.length === path.length));
  const size = (key: string) => editor.optional<number | null>([...path, key], null);
  const addCondition = () => editor.set([...path, 'when'], [...rule.when, { statistic: 'z', shortOf: 0 }]);
</script>

<div class="stack terse">
  {#if whole}<p class="error">This rule {complaintOf(whole)}</p>{/if}
  <div class="fields">
    {#if control.actions.length > 1}
      <SelectField
        label="Action"
        choices={control.actions.map((value) => ({ value, ...ACTIONS[value] }))}
        value={rule.action}
        onchange={(action) => editor.set(path, withAction(rule, action, tested.at(-1)!))}
      />
    {/if}
    {#if rule.action === 'reassess'}
      <SelectField
        label="If these go on"
        choices={[{ value: '', label: 'Whoever goes on' }, ...nameChoices(targets, rule.population ?? targets[0]!)]}
        {...editor.optional<string>([...path, 'population'], '')}
      />
      <NumberField
        label="Patients in all"
        empty={draft.endpoint.type === 'survival' ? 'as planned' : ''}
        {...size('patients')}
      />
      {#if draft.endpoint.type === 'survival' || rule.events !== undefined}
        <NumberField label="Events in those" empty="as planned" {...size('events')} />
      {/if}
      <NumberField label="Conditional power to reach" empty="none: the whole size" {...size('power')} />
      {#if rule.power !== undefined || rule.step !== undefined}
        <NumberField label="In steps of" empty="the smallest" {...size('step')} />
      {/if}
    {:else if rule.population !== undefined}
      <SelectField
        label="Population"
        choices={nameChoices(targets, rule.population)}
        {...editor.field<string>([...path, 'population'])}
      />
      {#if onBoth || rule.endpoint}
        <SelectField
          label="For"
          choices={[{ value: '', label: 'Both endpoints' }, ...endpointChoices(draft)]}
          {...editor.optional<string>([...path, 'endpoint'], '')}
        />
      {/if}
    {/if}
    <NumberListField
      label="At looks"
      empty={ACTIONS[rule.action].usually}
      {...editor.optional<number[] | null>([...path, 'looks'], null)}
    />
  </div>
  {#each rule.when.keys() as at (at)}
    <ConditionFields {editor} {rule} {at} path={[...path, 'when', at]} early={control.early} />
  {/each}
  <div class="row">
    <Button variant="quiet" disabled={rule.when.length >= MOST_TESTS} onclick={addCondition}>Add a condition</Button>
    {#if rule.when.length > (rule.action === 'reassess' ? 0 : 1)}
      <Button variant="quiet" onclick={() => editor.set([...path, 'when'], rule.when.slice(0, -1))}>
        Remove the last condition
      </Button>
    {/if}
  </div>
</div>

<style>
  .stack {
    gap: 10px;
    margin: 6px 0 2px;
  }
</style>
