<script lang="ts">
  import { ENDPOINTS, FIELDS } from '../../../src-core/index.ts';
  import type { Endpoint } from '../../../src-core/study/types.ts';
  import NumberField from '../../controls/NumberField.svelte';
  import Section from '../../controls/Section.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import TextField from '../../controls/TextField.svelte';
  import type { Editor } from '../editor.svelte.ts';
  import EarlyEndpointSection from './EarlyEndpointSection.svelte';
  import { changeEndpoint, meanHarm, reverseEffects, turnDirection } from './endpoint-edits.ts';
  import PopulationsSection from './PopulationsSection.svelte';
  import Subgroups from './Subgroups.svelte';

  const TYPES = Object.entries(ENDPOINTS).map(([value, { label, help }]) => ({
    value: value as Endpoint['type'],
    label,
    help,
  }));
  const DIRECTIONS = [
    { value: 'higher', label: 'Higher' },
    { value: 'lower', label: 'Lower' },
  ];

  let { editor }: { editor: Editor } = $props();
  const { endpoint } = $derived(editor.draft);

  function changeType(type: Endpoint['type']) {
    const words =
      'The control values and the smallest relevant effect are reset, and each effect is the same multiple of the latter. Check them, and the sample sizes.';
    const expected = ['endpoint', 'subgroups', 'minEffect', 'effects', 'earlyEffects'];
    editor.convert('Change the endpoint', (draft) => changeEndpoint(draft, type), expected, { words });
  }

  function turn() {
    const [words, label] = meanHarm(editor.draft)
      ? [
          'Most effects already had the sign of a benefit in this direction, so all keep their signs.',
          'Reverse their signs',
        ]
      : [
          'Effects are treated minus control, so their signs are reversed: a benefit stays a benefit.',
          'Keep the former signs',
        ];
    const alternative = { label, change: reverseEffects };
    editor.convert('Change the direction', turnDirection, ['endpoint', 'effects'], { words, alternative });
  }
</script>

<Section title="Endpoint">
  <div class="fields">
    <TextField
      {...FIELDS.endpointName}
      {...editor.field<string>(['endpoint', 'name'])}
      value={endpoint.name ?? ''}
      onchange={(name) => editor.set(['endpoint', 'name'], name.trim() ? name : undefined)}
    />
    <SelectField label="Type" choices={TYPES} value={endpoint.type} onchange={changeType} />
    {#if 'better' in endpoint && endpoint.better}
      <SelectField {...FIELDS.better} choices={DIRECTIONS} value={endpoint.better} onchange={turn} />
    {/if}
    {#each ['sd', 'shape'] as const as key (key)}
      {#if key in endpoint}<NumberField {...FIELDS[key]} {...editor.field<number>(['endpoint', key])} />{/if}
    {/each}
  </div>
</Section>

<Subgroups {editor} />

<EarlyEndpointSection {editor} />

<PopulationsSection {editor} />

<Section title="Error rates and relevant effect">
  <div class="fields">
    <NumberField {...FIELDS.alpha} {...editor.field<number>(['alpha'])} />
    <NumberField {...FIELDS.beta} {...editor.field<number>(['beta'])} />
    <NumberField
      label={ENDPOINTS[endpoint.type].minEffectLabel}
      help={FIELDS.minEffect.help}
      {...editor.field<number>(['minEffect'])}
    />
  </div>
</Section>
