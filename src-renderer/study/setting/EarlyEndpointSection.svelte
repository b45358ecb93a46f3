<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { ENDPOINTS, FIELDS } from '../../../src-core/index.ts';
  import type { Setting } from '../../../src-core/model/option.ts';
  import type { EarlyEndpoint } from '../../../src-core/model/types.ts';
  import { endpointName } from '../../../src-core/setting/early.ts';
  import Button from '../../controls/Button.svelte';
  import NumberField from '../../controls/NumberField.svelte';
  import Section from '../../controls/Section.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import TextField from '../../controls/TextField.svelte';
  import type { Editor } from '../editor.svelte.ts';
  import SubgroupValues from '../SubgroupValues.svelte';
  import Correlation from './Correlation.svelte';
  import { removeEarlyEndpoint, setEarlyEndpoint } from './early-edits.ts';

  const TYPES = [
    { value: 'survival', label: 'Progression-free survival' },
    { value: 'binary', label: 'Response' },
  ] as const;
  const OWN = ['earlyEndpoint', 'earlyEffects'];

  let { editor }: { editor: Editor } = $props();
  const early = $derived(editor.draft.earlyEndpoint);

  function start(type: EarlyEndpoint['type']) {
    const words = `Its values are only a start. Each scenario’s early effects are the same multiples of the relevant effect as ${early ? 'before' : 'its main ones'}. Check both.`;
    const label = early ? 'Change the early endpoint' : 'Add an early endpoint';
    editor.convert(label, (draft) => setEarlyEndpoint(draft, type), OWN, { words });
  }

  const remove = () => editor.convert('Remove the early endpoint', removeEarlyEndpoint, OWN);
</script>

{#if early}
  {@const kind = ENDPOINTS[early.type]}
  <Section title={FIELDS.earlyEndpoint.label} help={FIELDS.earlyEndpoint.help}>
    {#snippet actions()}<Button variant="quiet" onclick={remove}>Remove the early endpoint</Button>{/snippet}
    <div class="fields wide terse">
      <TextField
        label="Early endpoint name"
        {...editor.field<string>(['earlyEndpoint', 'name'])}
        placeholder={endpointName(editor.draft as Setting, 'early')}
        value={early.name ?? ''}
        onchange={(name) => editor.set(['earlyEndpoint', 'name'], name.trim() ? name : undefined)}
      />
      <SelectField label="Kind" choices={TYPES} value={early.type} onchange={start} />
      <NumberField label="{kind.minEffectLabel}, early" {...editor.field<number>(['earlyEndpoint', 'minEffect'])} />
      <NumberField {...FIELDS.tau} {...editor.field<number>(['earlyEndpoint', 'tau'])} />
      {#if early.type === 'binary' || early.delayMonths !== undefined}
        <NumberField
          label="Known after (months)"
          {...editor.optional<number | null>(['earlyEndpoint', 'delayMonths'], null)}
          empty="At once"
        />
      {/if}
    </div>
    <h3>{kind.controlLabel}</h3>
    <SubgroupValues {editor} label="Early {kind.controlLabel.toLowerCase()}" path={['earlyEndpoint', 'control']} />
    <Correlation study={editor.project.study} />
  </Section>
{:else if editor.draft.endpoint.type === 'survival'}
  <div>
    <Button icon={Plus} title={FIELDS.earlyEndpoint.help} onclick={() => start('survival')}>Add early endpoint</Button>
  </div>
{/if}

<style>
  h3 {
    margin-bottom: -6px;
    font-size: inherit;
    font-weight: 500;
  }
</style>
