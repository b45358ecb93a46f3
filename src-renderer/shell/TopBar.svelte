<script lang="ts">
  import CircleHelp from '@lucide/svelte/icons/circle-question-mark';
  import MenuIcon from '@lucide/svelte/icons/menu';
  import Play from '@lucide/svelte/icons/play';
  import Redo from '@lucide/svelte/icons/redo-2';
  import SunMoon from '@lucide/svelte/icons/sun-moon';
  import Undo from '@lucide/svelte/icons/undo-2';
  import type { MenuCommand } from '../../src-main/service/types.ts';
  import Button from '../controls/Button.svelte';
  import Menu from '../controls/Menu.svelte';
  import RunPicker from '../runs/RunPicker.svelte';
  import RunProgress from '../runs/RunProgress.svelte';
  import { app } from '../state/app.svelte.ts';
  import { appearance, type Theme } from '../state/appearance.svelte.ts';
  import { COMMANDS, isEnabled, perform } from './commands.ts';
  import { SCREENS } from './screens.ts';
  import { showKeys } from './shortcuts.ts';

  const THEMES: Record<Theme, string> = { system: 'Follow the system', light: 'Light', dark: 'Dark' };

  const { project } = $derived(app);
  const showsRun = $derived(SCREENS.find(({ name }) => name === app.screen)?.showsRun);
  const troubled = $derived(project?.unsaved.some(({ status }) => status !== 'saving'));
  const commands = $derived(
    Object.entries(COMMANDS).map(([name, command]) => ({
      label: command.label,
      group: command.group,
      shortcut: command.keys && showKeys(command.keys[0]!),
      disabled: !isEnabled(command),
      run: () => perform(name as MenuCommand),
    })),
  );
  const themes = $derived(
    Object.entries(THEMES).map(([theme, label]) => ({
      label,
      shortcut: theme === appearance.theme ? '✓' : '',
      run: () => appearance.choose(theme as Theme),
    })),
  );
</script>

{#snippet step(name: 'undo' | 'redo', what: string | undefined)}
  {@const { label, keys } = COMMANDS[name]!}
  <Button
    variant="quiet"
    icon={name === 'undo' ? Undo : Redo}
    {label}
    title="{label}{what ? `: ${what}` : ''} ({showKeys(keys![0]!)})"
    disabled={!what}
    onclick={() => perform(name)}
  />
{/snippet}

<header>
  <Menu compact label="Menu" icon={MenuIcon} items={commands} />
  {#if app.importingPilot}
    <h1 class="spacer">Import pilot data</h1>
  {:else if app.analysing}
    <Button variant="quiet" onclick={() => (app.analysing = false)}>
      {project ? 'Back to the project' : 'Projects'}
    </Button>
    <span class="muted slash" aria-hidden="true">/</span>
    <h1 class="spacer">Analyse a look</h1>
  {:else if project}
    <Button variant="quiet" onclick={() => perform('projects')}>Projects</Button>
    <span class="muted slash" aria-hidden="true">/</span>
    <h1 class="truncate" title={project.name}>{project.name}</h1>
    <span class={['saved small', troubled ? 'error' : 'muted']} data-testid="save-status">
      {troubled ? 'Not saved' : project.unsaved.length > 0 ? 'Saving…' : 'Saved'}
    </span>
    <span class="spacer"></span>
    <div class="tools">
      {#if showsRun && project.runs.selected}
        <RunPicker {project} run={project.runs.selected} />
      {:else}
        {@render step('undo', project.steps.undoLabel)}
        {@render step('redo', project.steps.redoLabel)}
      {/if}
      {#if project.runs.active}
        <RunProgress runs={project.runs} run={project.runs.active} />
      {:else}
        <Button
          variant="primary"
          icon={Play}
          disabled={!project.study}
          title={project.study ? `Run the study in full (${showKeys('Mod+Enter')})` : 'Fix the study’s problems first'}
          onclick={() => perform('run')}
        >
          Run
        </Button>
      {/if}
    </div>
  {:else}
    <h1 class="spacer">Enrichment Workbench</h1>
  {/if}
  <Menu compact label="Theme" icon={SunMoon} items={themes} />
  <Button variant="quiet" icon={CircleHelp} label="Help" title="Help (F1)" onclick={() => perform('help')} />
</header>

<style>
  header,
  .tools {
    display: flex;
    flex: none;
    align-items: center;
    gap: 6px;
  }
  header {
    height: 44px;
    padding: 0 10px 0 21px;
    border-bottom: 1px solid var(--rule);
    background: var(--surface);
  }
  .slash {
    margin: 0 2px 0 -6px;
  }
  h1 {
    font-size: 14px;
  }
  .saved {
    flex: none;
    width: 66px;
    margin-left: 6px;
  }
</style>
