<!-- A scenario's own value for each subgroup, where it has one. -->
<script lang="ts">
  import CheckField from '../../controls/CheckField.svelte';
  import type { Typed } from '../../controls/typed-number.ts';
  import type { Editor } from '../editor.svelte.ts';
  import SubgroupValues from '../SubgroupValues.svelte';

  interface Props {
    editor: Editor;
    place: number;
    key: 'control' | 'earlyControl' | 'sd' | 'treatedSd' | 'prevalence' | 'cured';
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
</script>

<CheckField
  label={label ?? `${name} differs from the plan`}
  {help}
  value={values !== undefined}
  onchange={(differs) => editor.set(path, differs ? start : undefined)}
/>
{#if values}<SubgroupValues {editor} {path} label="True {name.toLowerCase()}" />{/if}
