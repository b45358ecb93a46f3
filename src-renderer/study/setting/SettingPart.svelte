<script lang="ts">
  import { ENDPOINTS, FIELDS, kindOf } from '../../../src-core/index.ts';
  import type { EffectScale, Endpoint } from '../../../src-core/study/types.ts';
  import NumberField from '../../controls/NumberField.svelte';
  import Section from '../../controls/Section.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import TextField from '../../controls/TextField.svelte';
  import type { Editor } from '../editor.svelte.ts';
  import Categories from './Categories.svelte';
  import { useUtilities } from './category-edits.ts';
  import EarlyEndpointSection from './EarlyEndpointSection.svelte';
  import { changeEffectScale, changeEndpoint, meanHarm, reverseEffects, turnDirection } from './endpoint-edits.ts';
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
  const SCALES: { value: EffectScale; label: string }[] = [
    { value: 'difference', label: 'Differences in rates' },
    { value: 'odds-ratio', label: 'Odds ratios' },
    { value: 'risk-ratio', label: 'Risk ratios' },
  ];
  const ANALYSES = [
    { value: 'ranks', label: 'Ranks', help: 'The stratified Wilcoxon test. It estimates the common odds ratio.' },
    { value: 'utilities', label: 'Mean utilities', help: 'Each category has a value. AdaGGI and AdaGCPI need this.' },
  ];

  let { editor }: { editor: Editor } = $props();
  const { endpoint } = $derived(editor.draft);

  function changeType(type: Endpoint['type']) {
    const words =
      'The control values and the smallest relevant effect are reset, and each effect is the same multiple of the latter. Check them, and the sample sizes.';
    const expected = ['endpoint', 'subgroups', 'minEffect', 'effects', 'earlyEffects', 'shares'];
    editor.convert('Change the endpoint', (draft) => changeEndpoint(draft, type), expected, { words });
  }

  function changeScale(scale: EffectScale) {
    const words = 'The scenarios keep their treated rates. Estimates, and limits in the designs, stay differences.';
    editor.convert(
      'Change how effects are typed',
      (draft) => changeEffectScale(draft, scale),
      ['endpoint', 'effects'],
      { words },
    );
  }

  function changeAnalysis(analysis: string) {
    const utilities = analysis === 'utilities';
    const words = `Estimates, and limits in the designs, are now ${utilities ? 'differences in mean utility. The utilities start evenly spaced: give your own' : 'odds ratios'}.`;
    editor.convert('Change the analysis', (draft) => useUtilities(draft, utilities), ['endpoint'], { words });
  }

  function turn() {
    const [words, label] = meanHarm(editor.draft)
      ? [
          'Most effects already had the sign of a benefit in this direction, so all keep their signs.',
          'Reverse their signs',
        ]
      : [
          kindOf(endpoint).noEffect === 1
            ? 'The ratios are inverted: a benefit stays a benefit.'
            : 'Effects are treated minus control, so their signs are reversed: a benefit stays a benefit.',
          kindOf(endpoint).noEffect === 1 ? 'Keep the former ratios' : 'Keep the former signs',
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
    {#if endpoint.type === 'binary'}
      <SelectField
        {...FIELDS.effectScale}
        choices={SCALES}
        value={endpoint.effectScale ?? 'difference'}
        onchange={changeScale}
      />
    {:else if endpoint.type === 'ordinal'}
      <SelectField label="Compared by" choices={ANALYSES} value={kindOf(endpoint).analysis} onchange={changeAnalysis} />
    {/if}
    {#each ['sd', 'shape'] as const as key (key)}
      {#if key in endpoint}<NumberField {...FIELDS[key]} {...editor.field<number>(['endpoint', key])} />{/if}
    {/each}
  </div>
</Section>

<Subgroups {editor} />

{#if endpoint.type === 'ordinal'}<Categories {editor} />{/if}

<EarlyEndpointSection {editor} />

<PopulationsSection {editor} />

<Section title="Error rates and relevant effect">
  <div class="fields">
    <NumberField {...FIELDS.alpha} {...editor.field<number>(['alpha'])} />
    <NumberField {...FIELDS.beta} {...editor.field<number>(['beta'])} />
    <NumberField
      label={kindOf(endpoint).minEffectLabel}
      help={FIELDS.minEffect.help}
      {...editor.field<number>(['minEffect'])}
    />
  </div>
</Section>
