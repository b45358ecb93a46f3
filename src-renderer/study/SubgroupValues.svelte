<!-- A list in the study that has a number for each subgroup. -->
<script lang="ts">
  import type { Typed } from '../controls/typed-number.ts';
  import type { Editor } from './editor.svelte.ts';
  import { gridErrors } from './grid/errors.ts';
  import Grid from './grid/Grid.svelte';
  import type { Change } from './grid/model.ts';
  import { setAt, valueAt, type Path } from './paths.ts';

  let { editor, path, label }: { editor: Editor; path: Path; label: string } = $props();
  const values = $derived(valueAt(editor.draft, path) as Typed[]);

  function change(changes: Change[], field?: string) {
    const next = [...values];
    for (const { column, value = '' } of changes) next[column] = value;
    editor.edit(label, (draft) => setAt(draft, path, next), field && `${path.join('.')} ${field}`);
  }
</script>

<div data-anchor={path.join('.')}>
  <Grid
    {label}
    columns={editor.draft.subgroups.map((subgroup) => ({ label: subgroup.name }))}
    rows={[values]}
    mostRows={1}
    errors={gridErrors(editor.problemsIn(path), (place) => [0, place[path.length] ?? 0])}
    onchange={change}
  />
</div>
