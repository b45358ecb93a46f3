<!-- Where each population's enrolment ends. -->
<script lang="ts">
  import type { EnrolmentLimit } from '../../../src-core/index.ts';
  import Button from '../../controls/Button.svelte';
  import type { Editor } from '../editor.svelte.ts';
  import { gridErrors } from '../grid/errors.ts';
  import Grid from '../grid/Grid.svelte';
  import type { Change } from '../grid/model.ts';
  import { setAt, valueAt, type Path } from '../paths.ts';
  import { populationRows } from '../setting/population-edits.ts';
  import { testedIn } from './rule-edits.ts';

  const KEYS = ['population', 'patients', 'month'] as const;
  const COLUMNS = [
    { label: 'Population', text: true, fixed: true },
    { label: 'Up to patients', empty: 'no limit' },
    { label: 'Up to month', empty: 'no limit' },
  ];

  let { editor, path, label, help }: { editor: Editor; path: Path; label: string; help: string } = $props();
  const { draft } = $derived(editor);
  const limits = $derived((valueAt(draft, path) ?? []) as EnrolmentLimit[]);
  const names = $derived([
    ...new Set([
      ...testedIn(draft, draft.designs[Number(path[1])]!),
      populationRows(draft).at(-1)!.name,
      ...limits.map(({ population }) => population),
    ]),
  ]);
  const all = $derived(
    names.map((population) => limits.find((one) => one.population === population) ?? { population }),
  );
  const errors = $derived(
    gridErrors(editor.problemsIn(path), ([, , , at, key]) => [
      names.indexOf(limits[Number(at)]?.population ?? ''),
      Math.max(
        0,
        KEYS.findIndex((each) => each === key),
      ),
    ]).filter(({ row }) => row >= 0),
  );
  /** It stays while the last limit is being typed over. */
  let touched = $state(false);

  function change(changes: Change[], field?: string) {
    const next = structuredClone(all);
    for (const { row, column, value } of changes) if (column > 0) setAt(next, [row, KEYS[column]!], value);
    const kept = next.filter((limit) => Object.keys(limit).length > 1);
    touched = true;
    editor.edit(
      label,
      (draft) => setAt(draft, path, kept.length > 0 ? kept : undefined),
      field && `${path.join('.')} ${field}`,
    );
  }

  function remove() {
    touched = false;
    editor.set(path, undefined);
  }
</script>

{#if limits.length > 0 || touched}
  <div class="stack">
    <div class="row">
      <h3 class="spacer">{label}</h3>
      <Button variant="quiet" onclick={remove}>Enrol all comers throughout</Button>
    </div>
    <p class="muted small">{help}</p>
    <Grid
      {label}
      columns={COLUMNS}
      rows={all.map((limit) => KEYS.map((key) => limit[key]))}
      {errors}
      mostRows={names.length}
      onchange={change}
    />
  </div>
{/if}

<style>
  .stack {
    gap: 4px;
  }
</style>
