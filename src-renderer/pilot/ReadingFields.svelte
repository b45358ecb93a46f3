<script lang="ts">
  import CheckField from '../controls/CheckField.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import ParsedField from '../controls/ParsedField.svelte';
  import type { Typed } from '../controls/typed-number.ts';
  import type { PilotImport } from './pilot-import.svelte.ts';
  import TextFormatFields from './TextFormatFields.svelte';

  let { pilot }: { pilot: PilotImport } = $props();
  let typedRow = $state<Typed | null>(null);
  const isRow = (row: Typed | null): row is number =>
    Number.isInteger(row) && Number(row) >= 1 && Number(row) <= 10_000;

  const missing = $derived(pilot.reading.missing?.filter(Boolean) ?? []);
  const blanksMissing = $derived(pilot.reading.missing?.includes('') ?? false);
  const chooseMissing = (values: string[], blanks: boolean) =>
    pilot.read({ missing: blanks ? [...values, ''] : values });
  const asList = {
    read: (text: string) => text.split(';').flatMap((value) => value.trim() || []),
    write: (values: string[]) => values.join('; '),
  };

  function chooseHeaderRow(row: Typed | null) {
    typedRow = row;
    if (row === null || isRow(row)) pilot.read({ headerRow: row ?? undefined });
  }
</script>

<TextFormatFields reading={pilot.reading} onchange={(change) => pilot.read(change)} />
<NumberField
  label="Row of the headings"
  empty="Detect"
  value={typedRow}
  error={typedRow === null || isRow(typedRow) ? undefined : 'Enter a row from 1 to 10,000.'}
  onchange={chooseHeaderRow}
/>
<ParsedField
  label="Other values that mean missing"
  help="Separated by semicolons, such as 999; Unknown. Empty cells, NA and a full stop always do."
  value={missing}
  {...asList}
  onchange={(values) => chooseMissing(values, blanksMissing)}
/>
<ParsedField
  label="Values that do not mean missing"
  help="Such as NA for North America, or null for a genotype."
  value={pilot.reading.notMissing ?? []}
  {...asList}
  onchange={(notMissing) => pilot.read({ notMissing })}
/>
<CheckField
  label="A blank is always missing"
  help="Otherwise it means no in a flag that holds only Y and blanks."
  value={blanksMissing}
  onchange={(always) => chooseMissing(missing, always)}
/>
<CheckField
  label="Letter case tells subgroups apart"
  help="Such as the genotypes AA, Aa and aa."
  value={pilot.reading.matchCase ?? false}
  onchange={(matchCase) => pilot.read({ matchCase })}
/>
