<!-- A scenario of an ordinal endpoint: its shift in the shares, and its own control shares where it has them. -->
<script lang="ts">
  import CheckField from '../../controls/CheckField.svelte';
  import type { Editor } from '../editor.svelte.ts';
  import { gridErrors } from '../grid/errors.ts';
  import Grid from '../grid/Grid.svelte';
  import type { Change } from '../grid/model.ts';
  import ShareShift from '../ShareShift.svelte';

  let { editor, place, categories }: { editor: Editor; place: number; categories: string[] } = $props();
  const { subgroups, scenarios } = $derived(editor.draft);
  const shares = $derived(scenarios[place]!.shares);
  const path = $derived(['scenarios', place, 'shares']);
  const study = $derived(editor.lastValid);

  function change(changes: Change[], field?: string) {
    const next = shares!.map((own) => [...own]);
    for (const { row, column, value = '' } of changes) if (column > 0) next[column - 1]![row] = value;
    const edit = field && `shares ${place} ${field}`;
    editor.edit('True control shares', (draft) => (draft.scenarios[place]!.shares = next), edit);
  }
</script>

{#if study?.endpoint.type === 'ordinal' && study.scenarios[place]}
  <ShareShift
    title="The shift in this scenario"
    {study}
    scenario={study.scenarios[place]}
    stale={!editor.project.study}
  />
{/if}
<CheckField
  label="Control shares differ from the plan"
  help="Patients follow these values, while the designs keep the planned ones."
  value={shares !== undefined}
  onchange={(differ) => editor.set(path, differ ? subgroups.map((subgroup) => [...subgroup.shares!]) : undefined)}
/>
{#if shares}
  <div data-anchor={path.join('.')}>
    <Grid
      label="True control shares"
      columns={[{ label: 'Category', text: true, fixed: true }, ...subgroups.map(({ name }) => ({ label: name }))]}
      rows={categories.map((name, category) => [name, ...shares.map((own) => own[category])])}
      mostRows={categories.length}
      errors={gridErrors(editor.problemsIn(path), ([, , , group = 0, category = 0]) => [category, Number(group) + 1])}
      onchange={change}
    />
  </div>
{/if}
