<script lang="ts">
  import type { Backup } from '../../src-main/service/types.ts';
  import Button from '../controls/Button.svelte';
  import Callout from '../controls/Callout.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import { formatDate } from '../controls/wording.ts';
  import { call } from '../service/client.ts';
  import { app } from '../state/app.svelte.ts';
  import { Job } from '../state/job.svelte.ts';

  const REASONS = {
    daily: 'Daily',
    manual: 'On request',
    'before-migration': 'Before an upgrade',
    'before-restore': 'Before a restore',
  };

  let { onclose }: { onclose(): void } = $props();
  const job = new Job();
  let backups = $state.raw<Backup[]>();
  let chosen = $state.raw<Backup | null>(null);

  const list = async () => (backups = await job.run(() => call('backups.list', {})));
  void list();

  async function create() {
    await app.project?.flush();
    if (await job.run(() => call('backups.create', {}))) await list();
  }

  async function restore({ name }: Backup) {
    if (app.project && !(await app.project.flush())) {
      job.error =
        'The latest changes to the open project are not saved, and would be lost. Save or discard them first.';
      return;
    }
    await job.run(() => call('backups.restore', { name }), { repeat: false });
    if (!job.error) onclose();
  }
</script>

<Dialog title="Backups" {onclose}>
  <p class="muted">The whole library is copied once a day, and before an upgrade or a restore.</p>
  {#if job.error}<Callout kind="error">{job.error}</Callout>{/if}
  {#if backups?.length}
    <fieldset aria-label="Backups">
      {#each backups as backup (backup.name)}
        <label class="row">
          <input type="radio" name="backup" checked={backup.name === chosen?.name} onchange={() => (chosen = backup)} />
          {formatDate(backup.createdAt)}
          <span class="muted spacer">{REASONS[backup.reason]}</span>
          <span class="muted">{(backup.bytes / 1e6).toFixed(1)} MB</span>
        </label>
      {/each}
    </fieldset>
  {:else if backups}
    <p>There is no backup yet.</p>
  {/if}
  {#if chosen}
    <Callout kind="warning">
      Every project goes back to how it was on {formatDate(chosen.createdAt)}. The library as it is now is backed up
      first, so you can return to it.
    </Callout>
  {/if}
  {#snippet actions()}
    <Button disabled={job.running} onclick={create}>Back up now</Button>
    <Button variant="primary" disabled={!chosen || job.running} onclick={() => restore(chosen!)}>Restore</Button>
  {/snippet}
</Dialog>

<style>
  fieldset {
    max-height: 280px;
    overflow: auto;
    border-top: 1px solid var(--rule);
  }
  label {
    padding: 6px 4px;
    border-bottom: 1px solid var(--rule);
    font-variant-numeric: tabular-nums;
  }
</style>
