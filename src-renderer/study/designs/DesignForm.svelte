<!-- A design's warnings and options, with the rare ones folded away. -->
<script lang="ts">
  import { FIELDS } from '../../../src-core/index.ts';
  import type { Option } from '../../../src-core/model/option.ts';
  import Callout from '../../controls/Callout.svelte';
  import NumberField from '../../controls/NumberField.svelte';
  import TextField from '../../controls/TextField.svelte';
  import type { Editor } from '../editor.svelte.ts';
  import { describePath } from '../paths.ts';
  import AddToDesign from './AddToDesign.svelte';
  import { isAtDefault, optionsOf } from './design-edits.ts';
  import { looksFromCounts } from './look-edits.ts';
  import OptionField from './OptionField.svelte';

  let { editor, place }: { editor: Editor; place: number } = $props();
  const design = $derived(editor.draft.designs[place]!);
  const options = $derived(optionsOf(editor.draft, design));
  const rare = $derived(options.filter(([, option]) => option.rare));
  const changed = $derived(rare.filter(([key]) => !isAtDefault(editor.draft, design, key)));
  const fractions = $derived(looksFromCounts(design));
  let open = $state(false);

  $effect(() => {
    if (rare.some(([key]) => editor.errorAt(['designs', place, key]))) open = true;
  });
</script>

{#snippet fields(list: [string, Option][])}
  {#each list as [key, option] (key)}
    <div class="option" data-anchor="designs.{place}.{key}">
      <OptionField {editor} {option} path={['designs', place, key]} />
    </div>
  {/each}
{/snippet}

{#each editor.warningsOf(place) as { path, message }, index (index)}
  <Callout kind="warning">
    {message}
    {#if path.length > 2}
      <button type="button" class="link" onclick={() => editor.reveal(path)}>
        Go to {describePath(editor.draft, path, false)}
      </button>
    {/if}
  </Callout>
{/each}
{#if fractions}
  <Callout kind="warning">
    Looks are fractions of the whole trial.
    <button type="button" class="link" onclick={() => editor.set(['designs', place, 'looks'], fractions)}>
      Turn these counts into fractions
    </button>
  </Callout>
{/if}
<div class="fields wide terse">
  <TextField label="Name" {...editor.field<string>(['designs', place, 'name'])} />
  <NumberField whole {...FIELDS.maxPatients} {...editor.field<number>(['designs', place, 'maxPatients'])} />
  {@render fields(options.filter(([, option]) => !option.rare))}
</div>
<AddToDesign {editor} {place} />
{#if rare.length > 0}
  <details bind:open>
    <summary>
      More options
      {#if changed.length > 0}
        <span class="muted small">· not at the default: {changed.map(([, { label }]) => label).join(', ')}</span>
      {/if}
    </summary>
    <div class="fields wide">{@render fields(rare)}</div>
  </details>
{/if}

<style>
  .option {
    display: contents;
  }
  details .fields {
    margin-top: 8px;
  }
</style>
