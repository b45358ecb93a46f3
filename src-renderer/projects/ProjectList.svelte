<script lang="ts">
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Plus from '@lucide/svelte/icons/plus';
  import { untrack } from 'svelte';
  import type { ProjectSummary } from '../../src-main/service/types.ts';
  import Button from '../controls/Button.svelte';
  import Callout from '../controls/Callout.svelte';
  import EmptyState from '../controls/EmptyState.svelte';
  import Tabs from '../controls/Tabs.svelte';
  import { TUTORIAL } from '../help/bookmark.ts';
  import { call, on } from '../service/client.ts';
  import { perform } from '../shell/commands.ts';
  import WayCards from '../start/WayCards.svelte';
  import { WAYS_IN } from '../start/ways-in.ts';
  import { app } from '../state/app.svelte.ts';
  import { Job } from '../state/job.svelte.ts';
  import ProjectRow from './ProjectRow.svelte';

  const SHELVES = [
    { value: 'current', label: 'Projects' },
    { value: 'deleted', label: 'Deleted' },
  ] as const;

  let shelf = $state<'current' | 'deleted'>('current');
  let search = $state('');
  let projects = $state.raw<ProjectSummary[] | null>(null);
  const listing = new Job();

  async function reload(query = { search, deleted: shelf === 'deleted' }) {
    projects = (await untrack(() => listing.run((options) => call('projects.list', query, options)))) ?? projects;
  }

  $effect(() => void reload());
  $effect(() => on('project', () => reload()));
  $effect(() => on('library', () => reload()));
</script>

<div class="page">
  <div class="column stack">
    <WayCards ways={WAYS_IN} />
    <p class="muted">
      New here? <button type="button" class="link" onclick={() => app.openHelp(TUTORIAL)}>Open the tutorial</button>
    </p>
    <div class="row">
      <input type="search" aria-label="Search projects" placeholder="Search projects" bind:value={search} />
      <span class="spacer"></span>
      <Button variant="quiet" onclick={() => perform('backups')}>Backups</Button>
      <Button onclick={() => perform('import-project')}>Import project</Button>
      <Button icon={Plus} onclick={() => perform('new-project')}>New project</Button>
    </div>
    <Tabs label="Projects" tabs={SHELVES} value={shelf} onchange={(next) => (shelf = next)}>
      {#if listing.error}
        <Callout kind="error">{listing.error}</Callout>
      {:else if projects?.length}
        <ul class="card" aria-label="Projects">
          {#each projects as project (project.id)}<ProjectRow {project} onchange={() => reload()} />{/each}
        </ul>
      {:else if projects && search}
        <EmptyState title="No project matches" icon={FolderOpen}>No name or description holds “{search}”.</EmptyState>
      {:else if projects && shelf === 'deleted'}
        <EmptyState title="No deleted projects" icon={FolderOpen}>
          A deleted project is kept here, with its runs, and can be restored.
        </EmptyState>
      {:else if projects}
        <EmptyState title="No projects yet" icon={FolderOpen}>
          A project holds one study, its runs and its report.
        </EmptyState>
      {/if}
    </Tabs>
  </div>
</div>

<style>
  .column {
    width: min(100%, 920px);
    margin: 24px auto;
  }
  p {
    margin-bottom: 36px;
  }
  input {
    width: 260px;
  }
  ul {
    margin: 0;
    padding: 0;
  }
</style>
