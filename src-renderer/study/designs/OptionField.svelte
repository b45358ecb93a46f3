<!-- The control for any option in the registry of methods. -->
<script lang="ts">
  import type { Option } from '../../../src-core/model/option.ts';
  import CheckField from '../../controls/CheckField.svelte';
  import NumberField from '../../controls/NumberField.svelte';
  import NumberListField from '../../controls/NumberListField.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import { valueAt, type Path } from '../paths.ts';
  import type { Editor } from '../editor.svelte.ts';
  import { isCount } from './design-edits.ts';
  import EnrolmentField from './EnrolmentField.svelte';
  import FutilityField from './FutilityField.svelte';
  import GivenBoundaries from './GivenBoundaries.svelte';
  import GraphEditor from './GraphEditor.svelte';
  import HypothesesField from './HypothesesField.svelte';
  import Populations from './Populations.svelte';
  import RulesField from './RulesField.svelte';
  import TimingField from './TimingField.svelte';

  let { editor, option, path }: { editor: Editor; option: Option; path: Path } = $props();
  const { label, help, control } = $derived(option);
</script>

{#if control.kind === 'choice'}
  {@const field = editor.field<string | undefined>(path)}
  <SelectField {label} {help} choices={control.choices} {...field} value={field.value ?? control.choices[0]!.value} />
{:else if control.kind === 'number'}
  <NumberField {label} {help} empty={control.empty} whole={isCount(option)} {...editor.field<number>(path)} />
{:else if control.kind === 'numbers'}
  <NumberListField {label} {help} empty={control.empty} {...editor.field<number[]>(path)} />
{:else if control.kind === 'weights'}
  <div><GraphEditor {editor} place={Number(path[1])} /></div>
{:else if control.kind === 'flag'}
  {@const field = editor.field<boolean | undefined>(path)}
  <CheckField {label} {help} {...field} value={field.value ?? control.absent ?? false} />
{:else if control.kind === 'futility'}
  <FutilityField {editor} {path} {label} {help} empty={control.empty} zOnly={control.zOnly} />
{:else if control.kind === 'timing'}
  <TimingField {editor} {path} {label} {help} />
{:else if control.kind === 'populations'}
  <div><Populations {label} {help} draft={editor.draft} {...editor.field<string[][] | null>(path)} /></div>
{:else if control.kind === 'hypotheses'}
  <div><HypothesesField {editor} {path} {label} /></div>
{:else if control.kind === 'enrolment'}
  <div><EnrolmentField {editor} {path} {label} {help} /></div>
{:else if control.kind === 'rules'}
  <div><RulesField {editor} {path} {label} {control} /></div>
{:else if control.kind === 'boundaries'}
  {@const given = Boolean(valueAt(editor.draft, path))}
  <div>
    <CheckField
      label="{label} given by hand, not {control.empty}"
      {help}
      value={given}
      onchange={(byHand) => editor.set(path, byHand ? { futility: [], efficacy: [] } : null)}
    />
  </div>
  {#if given}<GivenBoundaries {editor} {path} />{/if}
{/if}

<style>
  div {
    grid-column: 1 / -1;
    min-width: 0;
  }
  div:not(:has(:global(*))) {
    display: none;
  }
</style>
