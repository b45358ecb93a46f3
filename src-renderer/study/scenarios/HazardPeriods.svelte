<!-- The hazard ratios and control medians that hold later in a patient's follow-up. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { FIELDS, LIMITS } from '../../../src-core/index.ts';
  import Button from '../../controls/Button.svelte';
  import CheckField from '../../controls/CheckField.svelte';
  import type { Draft } from '../../state/draft.ts';
  import type { Editor } from '../editor.svelte.ts';
  import { gridErrors } from '../grid/errors.ts';
  import Grid from '../grid/Grid.svelte';
  import type { Path } from '../paths.ts';
  import { addHazardPeriod, changeHazardCells } from './departure-edits.ts';

  let { editor, place }: { editor: Editor; place: number } = $props();
  let row = $state(0);
  const { subgroups, scenarios } = $derived(editor.draft);
  const periods = $derived(scenarios[place]!.hazardPeriods);
  const path = $derived(['scenarios', place, 'hazardPeriods']);
  const columns = $derived([
    { label: 'From month' },
    ...['Hazard ratio', 'Control median'].flatMap((what) =>
      subgroups.map(({ name }) => ({ label: `${what}: ${name}`, empty: 'As before' })),
    ),
  ]);

  const edit = (change: (draft: Draft) => void, field?: string) =>
    editor.edit(FIELDS.hazardPeriods.label, change, field && `hazards ${place} ${field}`);
  const add = () => edit((draft) => addHazardPeriod(draft, place));
  const remove = () => editor.set(path, periods!.toSpliced(Math.min(row, periods!.length - 1), 1));
  const cellsOf = (values?: unknown[]) => subgroups.map((_, group) => values?.[group] as number | string | undefined);
  const cellAt = ([, , , period = 0, key, group = 0]: Path): [unknown, unknown] => [
    period,
    key === 'fromMonth' ? 0 : 1 + Number(group) + (key === 'control' ? subgroups.length : 0),
  ];
</script>

<CheckField
  label="The hazards change over time"
  help={FIELDS.hazardPeriods.help}
  value={periods !== undefined}
  onchange={(change) => (change ? add() : editor.set(path, undefined))}
/>
{#if periods}
  <div class="row">
    <Button icon={Plus} disabled={periods.length >= LIMITS.periods} onclick={add}>Add hazard period</Button>
    <Button disabled={periods.length < 2} onclick={remove}>Remove hazard period</Button>
  </div>
  <div data-anchor={path.join('.')}>
    <Grid
      label={FIELDS.hazardPeriods.label}
      {columns}
      rows={periods.map(({ fromMonth, effects, control }) => [fromMonth, ...cellsOf(effects), ...cellsOf(control)])}
      mostRows={LIMITS.periods}
      errors={gridErrors(editor.problemsIn(path), cellAt)}
      bind:row
      onchange={(changes, field) => edit((draft) => changeHazardCells(draft, place, changes), field)}
    />
  </div>
{/if}
