<!-- The order of an ordinal outcome's categories. It is never suggested: which end is better is not in the file. -->
<script lang="ts">
  import { numbersInOrder } from '../../src-core/pilot/categories.ts';
  import Button from '../controls/Button.svelte';
  import TextField from '../controls/TextField.svelte';

  interface Props {
    /** Those in the file. */
    values: string[];
    categories: string[] | undefined;
    onchange(categories: string[]): void;
  }

  let { values, categories = [], onchange }: Props = $props();
  const rising = $derived(numbersInOrder(values, 'lower'));
  const listed = (text: string) => text.split('\n').flatMap((line) => line.trim() || []);
  // What is being typed may have an empty line, which the categories lack.
  let typed = $state('');
  const text = $derived(listed(typed).join('\n') === categories.join('\n') ? typed : categories.join('\n'));
</script>

<TextField
  multiline
  rows={Math.min(8, Math.max(3, values.length))}
  label="Categories, best first"
  help="One to a line. A category that nobody is in may be listed too."
  value={text}
  onchange={(value) => onchange(listed((typed = value)))}
/>
<div class="row">
  <Button onclick={() => onchange(rising ?? values)}>{rising ? 'Lowest is best' : 'From A to Z'}</Button>
  <Button onclick={() => onchange((rising ?? values).toReversed())}>
    {rising ? 'Highest is best' : 'From Z to A'}
  </Button>
</div>
