<script lang="ts">
  import Button from '../controls/Button.svelte';
  import EmptyState from '../controls/EmptyState.svelte';
  import Progress from '../controls/Progress.svelte';
  import HelpPanel from '../help/HelpPanel.svelte';
  import { app } from '../state/app.svelte.ts';
  import { appearance } from '../state/appearance.svelte.ts';
  import { Job } from '../state/job.svelte.ts';
  import Notices from './Notices.svelte';
  import SaveTrouble from './SaveTrouble.svelte';
  import { handleShortcut } from './shortcuts.ts';
  import { start } from './startup.ts';
  import TopBar from './TopBar.svelte';
  import Workspace from './Workspace.svelte';

  const starting = new Job();
  let ready = $state(false);
  const begin = async () => (ready = await start(starting));
  void begin();

  $effect(() => {
    document.documentElement.dataset.theme = appearance.shown;
  });
</script>

<svelte:head><title>{app.project ? `${app.project.name} – ` : ''}Enrichment Workbench</title></svelte:head>
<svelte:window onkeydown={ready ? handleShortcut : undefined} />

{#if ready}
  <div class="app">
    <TopBar />
    <SaveTrouble />
    <div class="beside">
      {#key app.project}<Workspace project={app.project} />{/key}
      {#if app.helpPage !== null}<HelpPanel onclose={() => (app.helpPage = null)} />{/if}
    </div>
  </div>
{:else}
  <main class="page">
    <EmptyState title={starting.error ? 'The library could not be opened' : 'Enrichment Workbench'}>
      <p role="status">{starting.error ?? starting.progress?.label ?? 'Opening the library'}</p>
      {#if !app.connected}<p>If the workbench has stopped, start it again and open the address that it prints.</p>{/if}
      {#snippet actions()}
        {#if starting.error}
          <Button onclick={begin}>Try again</Button>
        {:else}
          <div class="starting"><Progress label="Starting" fraction={starting.fraction} /></div>
        {/if}
      {/snippet}
    </EmptyState>
  </main>
{/if}
{#if app.dialog}<app.dialog onclose={() => (app.dialog = null)} />{/if}
<Notices />

<style>
  .app {
    display: flex;
    flex-direction: column;
    height: calc(100% - var(--notices, 0px));
  }
  .beside {
    display: flex;
    flex: 1;
    min-height: 0;
  }
  .starting {
    width: 240px;
  }
</style>
