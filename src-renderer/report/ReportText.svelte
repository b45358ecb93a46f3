<script lang="ts">
  import { LONGEST, shownOf } from '../../src-core/display/report-settings.ts';
  import SelectField from '../controls/SelectField.svelte';
  import TextField from '../controls/TextField.svelte';
  import type { SettingsProps } from './types.ts';

  let { study, settings }: SettingsProps = $props();
  const names = $derived(shownOf(study.designs, settings.value.omitDesigns).map((index) => study.designs[index]!.name));
  const others = $derived(names.filter((name) => name !== settings.value.chosenDesign));
</script>

{#snippet prose(key: 'objective' | 'discussion' | 'conclusion', label: string, rows: number, help?: string)}
  <TextField
    {label}
    {rows}
    {help}
    multiline
    maxlength={LONGEST.prose}
    value={settings.value[key]}
    onchange={(text) => settings.update({ [key]: text })}
  />
{/snippet}

<SelectField
  label="Chosen design"
  help="It leads the summary, and gives the example trials."
  value={names.includes(settings.value.chosenDesign) ? settings.value.chosenDesign : ''}
  choices={[{ value: '', label: 'None yet' }, ...names.map((name) => ({ value: name, label: name }))]}
  onchange={(chosenDesign) => settings.update({ chosenDesign })}
/>
{#if others.length > 0 && others.length < names.length}
  <SelectField
    label="Reference design"
    help="The summary gives the chosen design’s differences from it."
    value={others.find((name) => name === settings.value.referenceDesign) ?? ''}
    choices={[
      { value: '', label: 'The best that does not adapt' },
      ...others.map((name) => ({ value: name, label: name })),
    ]}
    onchange={(referenceDesign) => settings.update({ referenceDesign })}
  />
{/if}
{@render prose('objective', 'Objective', 4)}
{@render prose('discussion', 'Discussion', 9)}
{@render prose('conclusion', 'Conclusion', 4, 'Your words are printed as typed. An empty line starts a paragraph.')}
