<!-- Says what the last edit changed besides its own field. -->
<script lang="ts">
  import Button from '../../controls/Button.svelte';
  import Callout from '../../controls/Callout.svelte';
  import { told } from '../../runs/differences.ts';
  import type { Editor } from '../editor.svelte.ts';

  const MOST_LISTED = 60;

  let { editor }: { editor: Editor } = $props();
</script>

{#if editor.aftermath}
  {@const { label, words, changes, alternative } = editor.aftermath}
  <Callout>
    <div class="stack" role="status" aria-label="Other changes">
      <p><strong>{label}.</strong> {words} {changes.length > 0 ? 'This also changed:' : ''}</p>
      {#if changes.length > 0}
        <!-- svelte-ignore a11y_no_noninteractive_tabindex (a long list must scroll by keyboard) -->
        <ul class="small" tabindex="0">
          {#each changes.slice(0, MOST_LISTED) as change, index (index)}
            <li>{change.what}: {told(change)}</li>
          {/each}
          {#if changes.length > MOST_LISTED}<li>And {changes.length - MOST_LISTED} more.</li>{/if}
        </ul>
      {/if}
      <div class="row">
        <Button onclick={() => editor.acceptAftermath()}>OK</Button>
        {#if alternative}
          <Button onclick={() => editor.edit(alternative.label, alternative.change)}>{alternative.label}</Button>
        {/if}
        <Button onclick={() => editor.project.undo()}>Undo the edit</Button>
      </div>
    </div>
  </Callout>
{/if}

<style>
  .stack {
    gap: 6px;
  }
  ul {
    max-height: 170px;
    margin: 0;
    padding-left: 16px;
    overflow: auto;
  }
</style>
