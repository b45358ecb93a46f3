<!-- One condition of a rule: a statistic, whom it reads, and its limit. -->
<script lang="ts">
  import { isPosterior, STATISTICS, type Statistic } from '../../../src-core/design/rules/rule.ts';
  import { DEFAULT_FULL_PRIOR } from '../../../src-core/design/staged/posterior.ts';
  import { estimateScale } from '../../../src-core/endpoints/scale.ts';
  import type { DecisionRule, Endpoint, RuleTest } from '../../../src-core/index.ts';
  import NumberField from '../../controls/NumberField.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import type { Editor } from '../editor.svelte.ts';
  import type { Path } from '../paths.ts';
  import { populationRows } from '../setting/population-edits.ts';
  import { endpointChoices, nameChoices } from './choices.ts';
  import { restarted } from './rule-edits.ts';

  const KINDS = Object.entries(STATISTICS).map(([value, about]) => ({ value: value as Statistic, ...about }));
  const ASSUMED = [
    { value: 'estimate', label: 'The estimate' },
    { value: 'relevant-effect', label: 'The smallest relevant effect' },
  ];

  interface Props {
    editor: Editor;
    rule: DecisionRule;
    at: number;
    path: Path;
    /** Whether the method lets it read an early endpoint. */
    early: boolean;
  }

  let { editor, rule, at, path, early }: Props = $props();
  const { draft } = $derived(editor);
  const test = $derived(rule.when[at]!);
  const populations = $derived(populationRows(draft).map(({ name }) => name));
  const names = $derived([...populations, ...draft.subgroups.map(({ name }) => name)]);
  const read = $derived(test.of ?? (test.without === undefined ? rule.population : undefined) ?? populations.at(-1)!);
  const readsEarly = $derived(early && draft.earlyEndpoint !== undefined);
  const side = $derived(test.reaches === undefined ? 'shortOf' : 'reaches');
  const isEffect = $derived(test.statistic === 'effect');
  const scale = $derived(
    estimateScale(((test.endpoint === 'early' && draft.earlyEndpoint) || draft.endpoint) as Endpoint),
  );

  const restart = (changes: Partial<RuleTest>) => editor.set(path, restarted(draft, test, changes));
  const turn = (to: string) => editor.set(path, { ...test, [side]: undefined, [to]: test[side] });
  const leaveOut = (without: string) => editor.set(path, { ...test, of: read, without: without || undefined });
</script>

<div class="fields" role="group" aria-label="Condition {at + 1}">
  <SelectField
    label={at === 0 ? 'If' : 'And if'}
    choices={KINDS}
    value={test.statistic}
    onchange={(statistic) => restart({ statistic })}
  />
  {#if (readsEarly && !isPosterior(test)) || test.endpoint === 'early'}
    <SelectField
      label="On"
      choices={endpointChoices(draft)}
      value={test.endpoint ?? 'main'}
      error={editor.errorAt([...path, 'endpoint'])}
      onchange={(endpoint) => restart({ endpoint: endpoint === 'early' ? endpoint : undefined })}
    />
  {/if}
  {#if test.statistic !== 'posteriorAny' && draft.subgroups.length > 1}
    <SelectField
      label="In"
      choices={nameChoices(names, read)}
      {...editor.field<string>([...path, 'of'])}
      value={read}
    />
    <SelectField
      label="Leaving out"
      help="That gives “the rest”."
      choices={[
        { value: '', label: 'Nobody' },
        ...nameChoices(
          names.filter((name) => name !== read && name !== populations.at(-1)),
          test.without,
        ),
      ]}
      {...editor.optional<string>([...path, 'without'], '')}
      onchange={leaveOut}
    />
  {/if}
  <SelectField
    label="Is"
    choices={[
      { value: 'shortOf', label: isEffect ? 'Worse than' : 'Below' },
      { value: 'reaches', label: isEffect ? 'No worse than' : 'At least' },
    ]}
    value={side}
    onchange={turn}
  />
  <NumberField
    label={isEffect ? scale.label : test.statistic === 'z' ? 'z' : 'Probability'}
    {...editor.field<number>([...path, side])}
  />
  {#if test.statistic === 'conditionalPower'}
    <SelectField label="Assuming" choices={ASSUMED} {...editor.optional<string>([...path, 'assuming'], 'estimate')} />
  {:else if isPosterior(test)}
    <NumberField
      label="Prior that all benefit"
      empty={draft.designs[Number(path[1])]!.fullPrior === undefined ? String(DEFAULT_FULL_PRIOR) : 'the design’s'}
      {...editor.optional<number | null>([...path, 'fullPrior'], null)}
    />
    {#if readsEarly || test.earlyWeight !== undefined}
      <NumberField
        label="Weight of the early endpoint"
        help="What its evidence counts for, beside 1 for the main one."
        empty="0"
        {...editor.optional<number | null>([...path, 'earlyWeight'], null)}
      />
    {/if}
  {/if}
</div>

<style>
  div {
    padding-top: 8px;
    border-top: 1px solid var(--rule);
  }
</style>
