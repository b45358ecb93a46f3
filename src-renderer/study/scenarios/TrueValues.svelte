<!-- A scenario's own value for each subgroup, where it has one. -->
<script lang="ts">
  import CheckField from '../../controls/CheckField.svelte';
  import type { Typed } from '../../controls/typed-number.ts';
  import type { Editor } from '../editor.svelte.ts';
  import { gridErrors } from '../grid/errors.ts';
  import Grid from '../grid/Grid.svelte';
  import type { Change } from '../grid/model.ts';

  interface Props {
    editor: Editor;
    place: number;
    key: 'control' | 'sd' | 'treatedSd' | 'prevalence' | 'cured';
    /** Of the values, and of the box that turns them on. */
    name: string;
    label?: string;
    help?: string;
    start: Typed[];
  }

  const AS_PLANNED = 'Patients follow these values, while the designs keep the planned ones.';

  let { editor, place, key, name, label, help = AS_PLANNED, start }: Props = $props();
  const path = $derived(['scenarios', place, key]);
  const values = $derived(editor.draft.scenarios[place]![key]);

  function change(changes: Change[], field?: string) {
    const next = [...values!];
    for (const { column, value = '' } of changes) next[column] = value;
    editor.edit('True values', (draft) => (draft.scenarios[place]![key] = next), field && `${key} ${place} ${field}`);
  }
</script>

<CheckField
  label={label ?? `${name} differs from the plan`}
  {help}
  value={values !== undefined}
  onchange={(differs) => editor.set(path, differs ? start : undefined)}
/>
{#if values}
  <div data-anchor={path.join('.')}>
    <Grid
      label="True {name.toLowerCase()}"
      columns={editor.draft.subgroups.map((subgroup) => ({ label: subgroup.name }))}
      rows={[values]}
      mostRows={1}
      errors={gridErrors(editor.problemsIn(path), ([, , , group]) => [0, group ?? 0])}
      onchange={change}
    />
  </div>
{/if}
