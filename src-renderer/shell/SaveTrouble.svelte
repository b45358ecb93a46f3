<!-- Says why work is not being saved, and offers the ways out. -->
<script lang="ts">
  import Button from '../controls/Button.svelte';
  import Callout from '../controls/Callout.svelte';
  import { exportStudy } from '../projects/actions.ts';
  import { app } from '../state/app.svelte.ts';
  import { attempt } from '../state/notices.svelte.ts';

  const UNREACHABLE =
    'The workbench is not answering. If it has stopped, start it again and open the address that it prints.';

  const { project } = $derived(app);
  const conflicts = $derived(project?.unsaved.filter(({ status }) => status === 'conflict') ?? []);
  const failure = $derived(project?.unsaved.find(({ status }) => status === 'failed'));

  const settle = (keep: 'mine' | 'theirs') => attempt(() => Promise.all(conflicts.map((each) => each.settle(keep))));
</script>

{#if conflicts.length > 0}
  <section aria-label="Saving">
    <Callout kind="error">
      <strong>This project was also changed in another window.</strong> Nothing more is saved here until you choose.
      {#snippet actions()}
        <Button onclick={() => settle('theirs')}>Use the other version</Button>
        <Button onclick={() => settle('mine')}>Keep this version</Button>
      {/snippet}
    </Callout>
  </section>
{:else if project && failure}
  <section aria-label="Saving">
    <Callout kind="error">
      <strong>Your latest changes are not saved.</strong>
      They are kept here while saving is tried again. {app.connected ? failure.error : UNREACHABLE}
      {#snippet actions()}
        <Button onclick={() => project.flush()}>Try now</Button>
        <Button onclick={() => attempt(() => exportStudy(project))}>Save the study to a file</Button>
        <Button variant="danger" onclick={() => app.replaceProject(null)}>Discard and close</Button>
      {/snippet}
    </Callout>
  </section>
{:else if !app.connected}
  <section aria-label="Saving">
    <Callout kind="warning">{UNREACHABLE}</Callout>
  </section>
{/if}

<style>
  section {
    --radius: 0;
    border-bottom: 1px solid var(--rule);
  }
  section :global(button) {
    --radius: 5px;
  }
</style>
