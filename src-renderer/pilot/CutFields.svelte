<!-- How a numeric subgroup column is cut into bands. -->
<script lang="ts">
  import type { ColumnProfile, Cut } from '../../src-core/pilot/types.ts';
  import { LIMITS } from '../../src-core/model/limits.ts';
  import ParsedField from '../controls/ParsedField.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import { listTypingError, readTypedList, writeTypedList, type TypedList } from '../controls/typed-number.ts';

  let { column, cut, onchange }: { column: ColumnProfile; cut?: Cut; onchange(cut?: Cut): void } = $props();

  const EQUAL_BANDS: Record<string, number[]> = {
    median: [0.5],
    tertiles: [1 / 3, 2 / 3],
    quartiles: [0.25, 0.5, 0.75],
  };
  const choices = $derived([
    ...(column.levels && column.levels.length <= LIMITS.subgroups ? [{ value: '', label: 'Not at all' }] : []),
    { value: 'median', label: 'At the median' },
    { value: 'tertiles', label: 'At the tertiles' },
    { value: 'quartiles', label: 'At the quartiles' },
    { value: 'quantiles', label: 'At other quantiles' },
    { value: 'at', label: 'At values' },
  ]);
  let typing = $state<'at' | 'quantiles' | null>(null);
  let typed = $state<TypedList>([]);
  let percent = false;
  const preset = $derived(Object.keys(EQUAL_BANDS).find((key) => EQUAL_BANDS[key]!.join() === cut?.quantiles?.join()));

  function choose(way: string) {
    typing = way === 'at' || way === 'quantiles' ? way : null;
    if (typing) type([]);
    else onchange(way ? { column: column.name, quantiles: EQUAL_BANDS[way] } : undefined);
  }

  function type(list: TypedList) {
    typed = list;
    onchange({ column: column.name, percent: percent && typing === 'at', [typing!]: Array.isArray(list) ? list : [] });
  }

  // A column of percentages is cut as it is written, so 50% is 50.
  function read(text: string) {
    percent = text.includes('%');
    return readTypedList(typing === 'at' ? text.replaceAll('%', '') : text);
  }
</script>

<div class="pairs">
  <SelectField label="Cut {column.name}" value={typing ?? preset ?? ''} {choices} onchange={choose} />
  {#if typing}
    <ParsedField
      label={typing === 'at' ? 'Values' : 'Quantiles'}
      placeholder={typing === 'at' ? 'Such as 1; 50' : 'Such as 0.2; 0.6'}
      value={typed}
      error={listTypingError(typed)}
      {read}
      write={(list) => writeTypedList(list, '; ')}
      onchange={type}
    />
  {/if}
</div>

<style>
  .pairs {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    align-items: start;
    gap: 10px;
  }
</style>
