<script lang="ts">
  import { unitIn, usualControl } from '../../src-core/pilot/conventions.ts';
  import { eventsOf, firstCuts, outcomeTypeOf, suggestMapping, valuesOf } from '../../src-core/pilot/suggest.ts';
  import {
    MONTHS_IN,
    type Cut,
    type Mapping,
    type OutcomeType,
    type TableProfile,
    type TimeUnit,
  } from '../../src-core/pilot/types.ts';
  import CheckList from '../controls/CheckList.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import CategoryFields from './CategoryFields.svelte';
  import { choicesOf, columnChoices } from './choices.ts';
  import CutFields from './CutFields.svelte';

  interface Props {
    profile: TableProfile;
    mapping: Mapping;
    onchange(change: Partial<Mapping>): void;
  }

  let { profile, mapping, onchange }: Props = $props();

  const TYPES: { value: OutcomeType; label: string }[] = [
    { value: 'binary', label: 'Binary' },
    { value: 'normal', label: 'Normal' },
    { value: 'survival', label: 'Time to event' },
    { value: 'ordinal', label: 'Ordinal' },
  ];
  const columnOf = (name?: string) => profile.columns.find((column) => column.name === name);
  const values = (name?: string) => valuesOf(columnOf(name));
  const categories = $derived(profile.columns.filter((column) => column.levels?.length));
  const dividers = $derived(profile.columns.filter((column) => column.levels?.length || column.numeric));
  const survival = $derived(mapping.type === 'survival');
  const coded = $derived(survival ? mapping.status : mapping.type === 'binary' ? mapping.outcome : undefined);
  const otherArms = $derived(values(mapping.arm).filter((value) => value !== mapping.control));

  const cutsBut = (name?: string): Cut[] => mapping.cuts?.filter(({ column }) => column !== name) ?? [];

  function chooseSubgroup(place: number, name: string) {
    const cuts = [...cutsBut(mapping.subgroups[place]), ...firstCuts(columnOf(name))];
    onchange({ subgroups: mapping.subgroups.toSpliced(place, 1, name).filter(Boolean), cuts });
  }

  function chooseOutcome(outcome: string, type = outcomeTypeOf(columnOf(outcome))) {
    onchange({
      outcome,
      type,
      status: undefined,
      categories: undefined,
      early: undefined,
      events: type === 'binary' ? eventsOf(columnOf(outcome)) : undefined,
    });
  }

  function chooseType(type: OutcomeType) {
    if (type !== 'survival') return chooseOutcome(mapping.outcome, type);
    const { outcome, status, events, timeUnit } = suggestMapping(profile, true);
    onchange(status ? { type, outcome, status, events, timeUnit } : { type, outcome: '', events: undefined });
  }
</script>

<div class="pairs">
  {#each [...mapping.subgroups, ''] as name, place (place)}
    <SelectField
      label={place === 0 ? 'Subgroup column' : place === 1 ? 'Crossed with' : `Crossed with (${place})`}
      value={name}
      choices={columnChoices(
        dividers.filter((each) => each.name === name || !mapping.subgroups.includes(each.name)),
        place === 0 ? 'Choose…' : 'Nothing',
      )}
      onchange={(chosen) => chooseSubgroup(place, chosen)}
    />
  {/each}
</div>
{#each mapping.subgroups as name (name)}
  {@const column = columnOf(name)!}
  {#if column.numeric && (column.levels?.length ?? Infinity) > 2}
    <CutFields
      {column}
      cut={mapping.cuts?.find((cut) => cut.column === name)}
      onchange={(cut) => onchange({ cuts: [...cutsBut(name), ...(cut ? [cut] : [])] })}
    />
  {/if}
{/each}

<div class="pairs">
  <SelectField
    label="Arm column"
    value={mapping.arm}
    choices={columnChoices(categories, 'Choose…')}
    onchange={(arm) => onchange({ arm, control: usualControl(values(arm)) ?? '', treated: undefined })}
  />
  <SelectField
    label="Control arm"
    value={mapping.control}
    choices={choicesOf(values(mapping.arm), 'Choose…')}
    onchange={(control) => onchange({ control, treated: undefined })}
  />
</div>
{#if mapping.control && otherArms.length > 1}
  <CheckList
    label="Treated arms"
    help="Those ticked are pooled, and the others left out."
    value={mapping.treated ?? []}
    choices={choicesOf(otherArms)}
    onchange={(treated) => onchange({ treated })}
  />
{/if}

<div class="pairs">
  <SelectField
    label={survival ? 'Time column' : 'Outcome column'}
    value={mapping.outcome}
    choices={columnChoices(profile.columns, 'Choose…')}
    onchange={(outcome) =>
      survival
        ? onchange({ outcome, timeUnit: unitIn(`${outcome} ${columnOf(outcome)?.label}`) })
        : chooseOutcome(outcome, mapping.type === 'ordinal' ? 'ordinal' : undefined)}
  />
  <SelectField label="Type of outcome" value={mapping.type ?? 'binary'} choices={TYPES} onchange={chooseType} />
  {#if survival}
    <SelectField
      label="Status column"
      value={mapping.status ?? ''}
      choices={columnChoices(categories, 'Choose…')}
      onchange={(status) => onchange({ status, events: eventsOf(columnOf(status)) })}
    />
    <SelectField
      label="Unit of time"
      value={mapping.timeUnit ?? ''}
      choices={choicesOf(Object.keys(MONTHS_IN), 'Choose…')}
      onchange={(unit) => onchange({ timeUnit: (unit as TimeUnit) || undefined })}
    />
  {/if}
</div>
{#if mapping.type === 'ordinal' && mapping.outcome}
  <CategoryFields
    values={values(mapping.outcome)}
    categories={mapping.categories}
    onchange={(categories) => onchange({ categories })}
  />
{/if}
{#if coded}
  <CheckList
    label="Values that are an event"
    help={survival ? 'The others are censored. In CNSR, 1 means censored.' : 'The rate is the share of these.'}
    error={values(coded).length === 0 ? `${coded} does not hold categories.` : undefined}
    value={mapping.events ?? []}
    choices={choicesOf(values(coded))}
    onchange={(events) => onchange({ events })}
  />
{/if}

<style>
  .pairs {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: 10px;
  }
</style>
