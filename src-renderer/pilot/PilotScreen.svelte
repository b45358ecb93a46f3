<script lang="ts">
  import FileSpreadsheet from '@lucide/svelte/icons/file-spreadsheet';
  import { onDestroy } from 'svelte';
  import Button from '../controls/Button.svelte';
  import EmptyState from '../controls/EmptyState.svelte';
  import { call } from '../service/client.ts';
  import type { PilotProps } from '../shell/props.ts';
  import { app } from '../state/app.svelte.ts';
  import { attempt } from '../state/notices.svelte.ts';
  import { valueOf } from '../state/requests.ts';
  import { chooseDataFile } from './choices.ts';
  import { PilotImport } from './pilot-import.svelte.ts';
  import PilotMapper from './PilotMapper.svelte';

  let { project, onclose }: PilotProps = $props();
  let pilot = $state.raw<PilotImport | null>(null);
  let opening = $state(false);

  async function open(obtain: () => Promise<Parameters<typeof call<'pilot.open'>>[1] | null>) {
    await attempt(async () => {
      const file = await obtain();
      if (!file) return;
      opening = true;
      const { id } = await valueOf(call('pilot.open', file));
      pilot?.close();
      pilot = new PilotImport(file.name, id);
    });
    opening = false;
  }

  const choose = () => open(() => chooseDataFile('Import pilot data'));
  onDestroy(() => pilot?.close());
</script>

{#if pilot}
  {#key pilot}<PilotMapper {project} {onclose} {pilot} onchoose={choose} />{/key}
{:else}
  <div class="page">
    <EmptyState title="Start from an earlier trial" icon={FileSpreadsheet}>
      <p>
        Choose a file with each patient's subgroup, arm, and outcome or time and status: CSV or other text, XLSX, SAS
        transport (XPT) or Dataset-JSON. A second file can be joined to it. The study keeps only summaries and the
        file's name and hash, never a patient's row.
      </p>
      {#snippet actions()}
        <Button variant="primary" disabled={opening} onclick={choose}>{opening ? 'Opening…' : 'Choose a file…'}</Button>
        <Button onclick={() => open(() => valueOf(call('pilot.example', {})))}>Try simulated data</Button>
        <Button variant="quiet" onclick={() => app.openHelp('pilot-data')}>Help</Button>
        <Button variant="quiet" onclick={onclose}>Cancel</Button>
      {/snippet}
    </EmptyState>
  </div>
{/if}
