<!-- The chance of each result of the assay, for a patient of each true subgroup. -->
<script lang="ts">
  import { FIELDS } from '../../../src-core/index.ts';
  import CheckField from '../../controls/CheckField.svelte';
  import type { Editor } from '../editor.svelte.ts';
  import { gridErrors } from '../grid/errors.ts';
  import Grid from '../grid/Grid.svelte';
  import type { Change } from '../grid/model.ts';
  import { changedAssay, startingAssay } from './departure-edits.ts';

  let { editor, place }: { editor: Editor; place: number } = $props();
  const { subgroups, scenarios } = $derived(editor.draft);
  const assay = $derived(scenarios[place]!.assay);
  const path = $derived(['scenarios', place, 'assay']);
  const columns = $derived([
    { label: 'True subgroup', text: true, fixed: true },
    ...subgroups.map(({ name }) => ({ label: `Classified as ${name}` })),
  ]);

  function change(changes: Change[], field?: string) {
    const next = changedAssay(assay!, changes);
    editor.edit(
      FIELDS.assay.label,
      (draft) => (draft.scenarios[place]!.assay = next),
      field && `assay ${place} ${field}`,
    );
  }
</script>

<CheckField
  label="The assay misclassifies"
  help="{FIELDS.assay.help} Each row adds up to 1."
  value={assay !== undefined}
  onchange={(errs) => editor.set(path, errs ? startingAssay(subgroups.length) : undefined)}
/>
{#if assay}
  <div data-anchor={path.join('.')}>
    <Grid
      label={FIELDS.assay.label}
      {columns}
      rows={subgroups.map(({ name }, group) => [name, ...(assay[group] ?? [])])}
      mostRows={subgroups.length}
      errors={gridErrors(editor.problemsIn(path), ([, , , row = 0, column = 0]) => [row, Number(column) + 1])}
      onchange={change}
    />
  </div>
{/if}
