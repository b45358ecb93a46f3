<script lang="ts">
  import History from '@lucide/svelte/icons/history';
  import EmptyState from '../controls/EmptyState.svelte';
  import Split from '../controls/Split.svelte';
  import Tabs from '../controls/Tabs.svelte';
  import { counted, formatDate } from '../controls/wording.ts';
  import type { ScreenProps } from '../shell/props.ts';
  import ChangeHistory from './ChangeHistory.svelte';
  import RunDetails from './RunDetails.svelte';
  import RunStatus from './RunStatus.svelte';

  const TABS = [
    { value: 'run', label: 'Run' },
    { value: 'history', label: 'History of the project' },
  ] as const;

  let { project }: ScreenProps = $props();
  const { list, loading } = $derived(project.runs);
  let picked = $state<string>();
  let tab = $state<'run' | 'history'>('run');
  const run = $derived(list.find(({ id }) => id === picked) ?? list[0]);
</script>

<Split label="Runs" width="320px">
  {#snippet side()}
    <div>
      <h2>Runs</h2>
      <p class="muted small">A finished run never changes. It keeps its study, seed, engine version and date.</p>
    </div>
    <div class="stack">
      {#each list as each (each.id)}
        <button
          type="button"
          class="card"
          aria-pressed={each.id === run?.id}
          onclick={() => ([picked, tab] = [each.id, 'run'])}
        >
          <span class="row"><strong class="spacer">Run {each.number}</strong> <RunStatus status={each.status} /></span>
          {#if each.label}<span>{each.label}</span>{/if}
          <span class="muted small">{formatDate(each.startedAt)}</span>
          <span class="muted small">
            {counted(each.designs, 'design')} × {counted(each.scenarios, 'scenario')} × {counted(
              each.replicates,
              'trial',
            )}
          </span>
        </button>
      {/each}
    </div>
  {/snippet}
  <Tabs label="Runs and history" tabs={TABS} value={tab} onchange={(next) => (tab = next)}>
    {#if tab === 'history'}
      <ChangeHistory {project} />
    {:else if run}
      {#key run.id}<RunDetails {project} {run} />{/key}
    {:else if !loading}
      <EmptyState title="No runs yet" icon={History}>
        Choose Run to simulate the study in full. Each run is kept here, and can be compared with another or restored.
      </EmptyState>
    {/if}
  </Tabs>
</Split>

<style>
  .stack {
    gap: 6px;
  }
  button {
    display: grid;
    padding: 8px 12px;
    text-align: left;
  }
  [aria-pressed='true'] {
    border-color: var(--accent);
    box-shadow: inset 3px 0 var(--accent);
  }
</style>
