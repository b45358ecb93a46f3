<script lang="ts">
  import { LONGEST } from '../../src-core/display/report-settings.ts';
  import TextField from '../controls/TextField.svelte';
  import type { SettingsProps } from './types.ts';

  const FIELDS = [
    ['title', 'Title'],
    ['sponsor', 'Sponsor'],
    ['protocol', 'Protocol number'],
    ['version', 'Version'],
    ['author', 'Author'],
  ] as const;

  let { study, settings }: SettingsProps = $props();
</script>

{#each FIELDS as [key, label] (key)}
  <TextField
    {label}
    placeholder={key === 'title' ? study.name : undefined}
    maxlength={LONGEST.line}
    value={settings.value[key]}
    onchange={(text) => settings.update({ [key]: text })}
  />
{/each}
<TextField
  label="Date"
  type="date"
  help="Left empty, it is the day of the export."
  value={settings.value.date}
  onchange={(date) => settings.update({ date })}
/>
