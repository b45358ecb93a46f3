<!-- What the study allows but is unlikely to mean. Each warning leads to its field. -->
<script lang="ts">
  import Callout from '../../controls/Callout.svelte';
  import { counted } from '../../controls/wording.ts';
  import type { Editor } from '../editor.svelte.ts';
  import { describePath } from '../paths.ts';

  let { editor }: { editor: Editor } = $props();
  const { warnings, draft } = $derived(editor);
</script>

<Callout kind="warning">
  <!-- A design's form has its own warnings. -->
  <details open={editor.part !== 'designs'}>
    <summary><strong>{counted(warnings.length, 'warning')}</strong></summary>
    <ul class="small" aria-label="Warnings">
      {#each warnings as { path, message }, index (index)}
        <li>
          <span>{message}</span>
          <button type="button" class="link" onclick={() => editor.reveal(path)}>
            Go to {describePath(draft, path, false)}
          </button>
        </li>
      {/each}
    </ul>
  </details>
</Callout>

<style>
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  li {
    display: grid;
    grid-template-columns: 1fr 9em;
    align-items: start;
    gap: 10px;
    padding-top: 4px;
  }
</style>
