<!-- What a real trial's record says, and what the committee can do with it. -->
<script lang="ts">
  import ClipboardCheck from '@lucide/svelte/icons/clipboard-check';
  import Button from '../controls/Button.svelte';
  import Callout from '../controls/Callout.svelte';
  import EmptyState from '../controls/EmptyState.svelte';
  import JobProgress from '../controls/JobProgress.svelte';
  import TextField from '../controls/TextField.svelte';
  import { withoutFlags } from '../pilot/choices.ts';
  import { attempt } from '../state/notices.svelte.ts';
  import LookView from './LookView.svelte';
  import { running } from './running.svelte.ts';

  const { job, record, draft } = $derived(running);
  const look = $derived(record?.looks.at(-1));
  let reason = $state('');
</script>

{#if job.running}<JobProgress {job} label="Analysing" />{/if}
{#if job.error}<Callout kind="error">{withoutFlags(job.error)}</Callout>{/if}
{#if draft}
  <Callout kind="warning">
    This look counts once the record is saved. The file holds unblinded data.
    {#snippet actions()}
      <Button onclick={() => (running.draft = null)}>Discard</Button>
      <Button variant="primary" onclick={() => attempt(() => running.save())}>Save the record</Button>
    {/snippet}
  </Callout>
{/if}
{#if record && look}
  <LookView {record}>
    {#if !look.overruled && (look.decision === 'futility' || look.decision === 'enrich')}
      <details>
        <summary>The committee overrules a stop or a closing</summary>
        <div class="stack">
          <TextField
            label="Its reason"
            multiline
            maxlength={1000}
            value={reason}
            onchange={(next) => (reason = next)}
          />
          <div><Button onclick={() => running.overrule(reason)}>Go on with the trial</Button></div>
        </div>
      </details>
    {/if}
  </LookView>
{:else if !job.running}
  <EmptyState title="Run the trial that you designed" icon={ClipboardCheck}>
    Choose the design, which the first look locks, or open the record of the looks so far. Then give all patients' data
    and a cut-off. They never enter the library, its backups or the log.
  </EmptyState>
{/if}

<style>
  summary {
    color: var(--muted);
    cursor: pointer;
  }
  details[open] summary {
    margin-bottom: 10px;
  }
</style>
