<!-- All that lies under the top bar. -->
<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import AnalyseScreen from '../analysis/AnalyseScreen.svelte';
  import Button from '../controls/Button.svelte';
  import EmptyState from '../controls/EmptyState.svelte';
  import PilotScreen from '../pilot/PilotScreen.svelte';
  import ProjectList from '../projects/ProjectList.svelte';
  import RunGate from '../runs/RunGate.svelte';
  import { app } from '../state/app.svelte.ts';
  import { messageOf } from '../state/notices.svelte.ts';
  import type { OpenProject } from '../state/project.svelte.ts';
  import { SCREENS } from './screens.ts';
  import { showKeys } from './shortcuts.ts';

  let props: { project: OpenProject | null } = $props();
  // svelte-ignore state_referenced_locally (the workspace is made anew for each project)
  const project = props.project;
  const screen = $derived(SCREENS.find(({ name }) => name === app.screen) ?? SCREENS[0]!);
</script>

<div class="workspace">
  {#if project && !app.importingPilot && !app.analysing}
    <nav aria-label="Screens">
      {#each SCREENS as { name, label, icon: Glyph }, index (name)}
        <button
          type="button"
          aria-current={name === screen.name ? 'page' : undefined}
          title={showKeys(`Mod+${index + 1}`)}
          onclick={() => app.show(name)}
        >
          <Glyph size={18} />{label}
        </button>
      {/each}
    </nav>
  {/if}
  <main>
    {#key app.importingPilot || app.analysing || screen}
      <svelte:boundary onerror={(error) => reportError(error)}>
        {#if app.importingPilot && PilotScreen}
          <PilotScreen {project} onclose={() => (app.importingPilot = false)} />
        {:else if app.analysing}
          <AnalyseScreen {project} />
        {:else if project && screen.showsRun}
          {@const OfRun = screen.component}
          <RunGate {project}>{#snippet children(run)}<OfRun {project} {run} />{/snippet}</RunGate>
        {:else if project && !screen.showsRun}
          <screen.component {project} />
        {:else}
          <ProjectList />
        {/if}
        {#snippet failed(error, reset)}
          <div class="page">
            <EmptyState title="This screen could not be drawn" icon={CircleAlert}>
              Your work is not affected. The cause: {messageOf(error)}
              {#snippet actions()}<Button onclick={reset}>Try again</Button>{/snippet}
            </EmptyState>
          </div>
        {/snippet}
      </svelte:boundary>
    {/key}
  </main>
</div>

<style>
  .workspace {
    display: flex;
    flex: 1;
    min-width: 0;
  }
  main {
    flex: 1;
    min-width: 0;
  }
  nav {
    display: flex;
    flex-direction: column;
    gap: 2px;
    padding: 8px 5px;
    overflow: auto;
    border-right: 1px solid var(--rule);
    background: var(--surface);
  }
  button {
    display: flex;
    flex-direction: column;
    align-items: center;
    gap: 3px;
    width: 60px;
    padding: 8px 0 6px;
    border: 0;
    border-radius: 7px;
    background: none;
    color: var(--muted);
    font-size: 11.5px;
    font-weight: 500;
  }
  button:hover {
    background: var(--sunken);
  }
  button[aria-current] {
    background: var(--accent-soft);
    color: var(--accent);
  }
</style>
