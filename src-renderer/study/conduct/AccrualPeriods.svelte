<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { LIMITS } from '../../../src-core/index.ts';
  import Button from '../../controls/Button.svelte';
  import type { Typed } from '../../controls/typed-number.ts';
  import type { Editor } from '../editor.svelte.ts';
  import { gridErrors } from '../grid/errors.ts';
  import Grid from '../grid/Grid.svelte';
  import type { Change } from '../grid/model.ts';
  import { setAt, type Path } from '../paths.ts';

  type Period = { fromMonth: Typed; rate: Typed };

  const COLUMNS = [{ label: 'From month' }, { label: 'Patients screened a month' }];

  /** A new period starts `months` after the last. */
  let { editor, path, periods, months }: { editor: Editor; path: Path; periods: Period[]; months: number } = $props();
  let row = $state(0);

  const save = (next: Period[], field?: string) =>
    editor.edit('Accrual', (draft) => setAt(draft, path, next), field && `${path.join()} ${field}`);

  function change(changes: Change[], field?: string) {
    const next = structuredClone(periods);
    for (const { row, column, value = '' } of changes) {
      (next[row] ??= { fromMonth: '', rate: '' })[column === 0 ? 'fromMonth' : 'rate'] = value;
    }
    save(next, field);
  }

  function add() {
    const { fromMonth, rate } = periods.at(-1)!;
    save([...periods, { fromMonth: typeof fromMonth === 'number' ? fromMonth + months : '', rate }]);
    row = periods.length - 1;
  }

  const remove = () => save(periods.toSpliced(Math.min(row, periods.length - 1), 1));
</script>

<div class="row">
  <Button icon={Plus} disabled={periods.length >= LIMITS.periods} onclick={add}>Add period</Button>
  <Button disabled={periods.length < 2} onclick={remove}>Remove period</Button>
  <span class="muted small">The last rate goes on. A last rate of 0 ends accrual.</span>
</div>
<Grid
  label="Accrual periods"
  columns={COLUMNS}
  rows={periods.map(({ fromMonth, rate }) => [fromMonth, rate])}
  mostRows={LIMITS.periods}
  errors={gridErrors(editor.problemsIn(path), (at) => [at[path.length] ?? 0, at.at(-1) === 'fromMonth' ? 0 : 1])}
  bind:row
  onchange={change}
/>
