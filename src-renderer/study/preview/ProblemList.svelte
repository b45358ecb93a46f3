<!-- What keeps the study from running. Each problem leads to its field. -->
<script lang="ts">
  import Callout from '../../controls/Callout.svelte';
  import { counted } from '../../controls/wording.ts';
  import type { Editor } from '../editor.svelte.ts';
  import { complaintOf, describePath } from '../paths.ts';

  const MOST_LISTED = 5;

  let { editor }: { editor: Editor } = $props();
  const { problems, draft } = $derived(editor.project);
</script>

<Callout kind="warning">
  <strong>{counted(problems.length, 'problem')} to fix before the study can run</strong>
  <ul aria-label="Problems">
    {#each problems.slice(0, MOST_LISTED) as problem, index (index)}
      <li>
        <button type="button" class="link" onclick={() => editor.reveal(problem.path)}>
          {describePath(draft, problem.path)}
        </button>
        {complaintOf(problem)}
      </li>
    {/each}
    {#if problems.length > MOST_LISTED}<li>And {problems.length - MOST_LISTED} more.</li>{/if}
  </ul>
</Callout>

<style>
  ul {
    margin: 2px 0 0;
    padding: 0;
    list-style: none;
  }
  li {
    padding-top: 3px;
  }
</style>
