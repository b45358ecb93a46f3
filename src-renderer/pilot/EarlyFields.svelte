<!-- Where a file has its early endpoint: in rows of another parameter, as in ADaM, or in columns of its own. -->
<script lang="ts">
  import { namedFor, unitIn } from '../../src-core/pilot/conventions.ts';
  import { eventsOf, valuesOf } from '../../src-core/pilot/suggest.ts';
  import {
    MONTHS_IN,
    type EarlyMapping,
    type Mapping,
    type TableProfile,
    type TimeUnit,
  } from '../../src-core/pilot/types.ts';
  import CheckList from '../controls/CheckList.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import { choicesOf, columnChoices } from './choices.ts';

  interface Props {
    profile: TableProfile;
    mapping: Mapping;
    onchange(early: EarlyMapping | undefined): void;
  }

  const TYPES = [
    { value: '', label: 'None' },
    { value: 'survival', label: 'Progression-free survival' },
    { value: 'binary', label: 'A response' },
  ] as const;

  let { profile, mapping, onchange }: Props = $props();
  const { early } = $derived(mapping);
  const columnOf = (name?: string) => profile.columns.find((column) => column.name === name);
  const categories = $derived(profile.columns.filter((column) => column.levels?.length));
  const parameter = $derived(namedFor('parameter', mapping.where?.map(({ column }) => column) ?? [])[0]);
  const change = (part: Partial<EarlyMapping>) => onchange({ ...early!, ...part });

  function chooseType(type: EarlyMapping['type'] | '') {
    if (!type) return onchange(undefined);
    const { outcome, status, events, timeUnit } = mapping;
    const columns = parameter && type === 'survival' ? { outcome, status, events, timeUnit } : { timeUnit };
    onchange({ type, ...columns, ...(parameter && { where: [{ column: parameter, value: '' }] }) });
  }
</script>

<div class="pairs">
  <SelectField label="Early endpoint" value={early?.type ?? ''} choices={[...TYPES]} onchange={chooseType} />
  {#each early?.where ?? [] as { column, value } (column)}
    <SelectField
      label="Its {column}"
      {value}
      choices={choicesOf(valuesOf(columnOf(column)), 'Choose…')}
      onchange={(value) => change({ where: [{ column, value }] })}
    />
  {/each}
  {#if early?.type === 'survival'}
    <SelectField
      label="Early time column"
      value={early.outcome ?? ''}
      choices={columnChoices(profile.columns, 'Choose…')}
      onchange={(outcome) =>
        change({ outcome, timeUnit: unitIn(`${outcome} ${columnOf(outcome)?.label}`) ?? mapping.timeUnit })}
    />
    <SelectField
      label="Early status column"
      value={early.status ?? ''}
      choices={columnChoices(categories, 'Choose…')}
      onchange={(status) => change({ status, events: eventsOf(columnOf(status)) })}
    />
    <SelectField
      label="Unit of the early time"
      value={early.timeUnit ?? ''}
      choices={choicesOf(Object.keys(MONTHS_IN), 'Choose…')}
      onchange={(unit) => change({ timeUnit: (unit as TimeUnit) || undefined })}
    />
  {:else if early}
    <SelectField
      label="Response column"
      value={early.outcome ?? ''}
      choices={columnChoices(categories, 'Choose…')}
      onchange={(outcome) => change({ outcome, events: eventsOf(columnOf(outcome)) })}
    />
  {/if}
</div>
{#if early}
  {@const coded = early.type === 'survival' ? early.status : early.outcome}
  {#if coded}
    <CheckList
      label={early.type === 'survival' ? 'Values that are progression or death' : 'Values that are a response'}
      value={early.events ?? []}
      choices={choicesOf(valuesOf(columnOf(coded)))}
      onchange={(events) => change({ events })}
    />
  {/if}
{/if}

<style>
  .pairs {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: 10px;
  }
</style>
