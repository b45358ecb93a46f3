<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { valuesOf } from '../../src-core/pilot/suggest.ts';
  import type { Mapping, TableProfile } from '../../src-core/pilot/types.ts';
  import Button from '../controls/Button.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import { choicesOf, columnChoices } from './choices.ts';

  interface Props {
    profile: TableProfile;
    mapping: Mapping;
    onchange(change: Partial<Mapping>): void;
  }

  let { profile, mapping, onchange }: Props = $props();
  const where = $derived(mapping.where ?? []);
  const names = $derived(profile.columns.map(({ name }) => name));
  const categories = $derived(profile.columns.filter(({ levels }) => levels?.length));
</script>

{#each where as { column, value }, place (place)}
  <div class="filter">
    <SelectField
      label="Keep rows where {column} is"
      {value}
      choices={choicesOf(valuesOf(profile.columns[names.indexOf(column)]), 'Choose…')}
      onchange={(value) => onchange({ where: where.with(place, { column, value }) })}
    />
    <Button
      variant="quiet"
      icon={X}
      label="Remove the filter on {column}"
      onclick={() => onchange({ where: where.toSpliced(place, 1) })}
    />
  </div>
{/each}
{#key where.length}
  <SelectField
    label="Filter rows by"
    help="Such as one parameter, visit or analysis set."
    value=""
    choices={columnChoices(categories, 'Add a column…')}
    onchange={(column) => column && onchange({ where: [...where, { column, value: '' }] })}
  />
{/key}
<SelectField
  label="Patient identifier"
  help="It links a patient's rows. One with two outcomes is refused."
  value={mapping.subject ?? ''}
  choices={columnChoices(
    profile.columns.filter(({ joined }) => !joined),
    'None',
  )}
  onchange={(subject) => onchange({ subject: subject || null })}
/>
{#if profile.joinedNames}
  <SelectField
    label="Patient identifier in the joined file"
    value={mapping.joinSubject ?? ''}
    choices={choicesOf(profile.joinedNames, 'The same, or a usual name')}
    onchange={(name) => onchange({ joinSubject: name || undefined })}
  />
{/if}

<style>
  .filter {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: end;
    gap: 6px;
  }
</style>
