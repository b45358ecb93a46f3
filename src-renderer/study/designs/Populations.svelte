<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import Trash from '@lucide/svelte/icons/trash-2';
  import Button from '../../controls/Button.svelte';
  import CheckField from '../../controls/CheckField.svelte';
  import { hasPopulations } from '../../../src-core/setting/populations.ts';
  import type { Setting } from '../../../src-core/model/option.ts';
  import { inWords } from '../../../src-core/text/format.ts';
  import type { FieldProps } from '../../controls/types.ts';
  import type { Draft } from '../../state/draft.ts';
  import { references } from '../conversion.ts';
  import { populationRows } from '../setting/population-edits.ts';

  interface Props extends FieldProps {
    draft: Draft;
    /** Null for the study's. */
    value: string[][] | null;
    onchange(value: string[][] | null): void;
  }

  let { label, help, error, draft, value: own, onchange }: Props = $props();
  const names = $derived(references(draft.subgroups));
  const ofStudy = $derived(populationRows(draft));
  const value = $derived(own ?? []);
  const nameOf = (members: string[]) =>
    ofStudy.find(
      ({ subgroups }) => subgroups.length === members.length && subgroups.every((name) => members.includes(name)),
    )?.name;

  function include(place: number, changed: string, included: boolean) {
    const members = names.filter((name) => (name === changed ? included : value[place]!.includes(name)));
    onchange(value.with(place, members));
  }
</script>

<fieldset>
  <legend>{label}</legend>
  {#if !own || hasPopulations(draft as Setting)}
    <CheckField
      label="Those of the study"
      help="{inWords(ofStudy.map(({ name }) => name))}. They are named under Setting."
      value={!own}
      onchange={(follows) => onchange(follows ? null : ofStudy.slice(0, -1).map(({ subgroups }) => subgroups))}
    />
  {/if}
  {#if error || own}<p class={error ? 'error' : 'muted small'}>{error || help}</p>{/if}
  {#each value as members, place (place)}
    <div class="population" role="group" aria-label="Population {place + 1}">
      <span class="muted number">{place + 1}</span>
      <div class="row spacer">
        {#each names as name (name)}
          <CheckField
            label={name}
            value={members.includes(name)}
            onchange={(included) => include(place, name, included)}
          />
        {/each}
      </div>
      <span class="muted small">{nameOf(members)}</span>
      <Button
        variant="quiet"
        icon={Trash}
        label="Remove population {place + 1}"
        onclick={() => onchange(value.toSpliced(place, 1))}
      />
    </div>
  {/each}
  {#if own}<Button icon={Plus} onclick={() => onchange([...value, []])}>Add population</Button>{/if}
</fieldset>

<style>
  legend {
    font-weight: 500;
  }
  .population {
    display: flex;
    align-items: center;
    gap: 12px;
    border-bottom: 1px solid var(--rule);
  }
  .population:last-of-type {
    margin-bottom: 8px;
  }
  .number {
    font-variant-numeric: tabular-nums;
  }
  .row {
    gap: 0 14px;
  }
</style>
