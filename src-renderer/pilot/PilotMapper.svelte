<!-- An open file: its mapping on the left, what comes of it on the right. -->
<script lang="ts">
  import { rowsSentence } from '../../src-core/pilot/wording.ts';
  import type { Study } from '../../src-core/study/types.ts';
  import { inWords } from '../../src-core/text/format.ts';
  import Button from '../controls/Button.svelte';
  import Callout from '../controls/Callout.svelte';
  import JobProgress from '../controls/JobProgress.svelte';
  import ResultsTable from '../controls/ResultsTable.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import Split from '../controls/Split.svelte';
  import { counted } from '../controls/wording.ts';
  import type { PilotProps } from '../shell/props.ts';
  import { app } from '../state/app.svelte.ts';
  import { notify } from '../state/notices.svelte.ts';
  import ApplyBar from './ApplyBar.svelte';
  import { choicesOf, withoutFlags } from './choices.ts';
  import EarlyFields from './EarlyFields.svelte';
  import Estimates from './Estimates.svelte';
  import JoinFields from './JoinFields.svelte';
  import MappingFields from './MappingFields.svelte';
  import type { PilotImport } from './pilot-import.svelte.ts';
  import ReadingFields from './ReadingFields.svelte';
  import RowFilters from './RowFilters.svelte';
  import { StudyChoices } from './study-choices.svelte.ts';
  import StudyPreview from './StudyPreview.svelte';

  let { project, onclose, pilot, onchoose }: PilotProps & { pilot: PilotImport; onchoose(): void } = $props();
  const MOST_COLUMNS_SHOWN = 100;
  let choices = $state.raw(new StudyChoices());
  let readingShown = $state(false);
  const { profile, mapping, job, gaps } = $derived(pilot);
  // The plot of a marker stays in view, marked as stale, while its cuts are being typed.
  const cutting = $derived(pilot.summary?.markers?.some(({ column }) => mapping?.subgroups.includes(column)));
  const summary = $derived((job.error || gaps.length > 0) && !cutting ? null : pilot.summary);
  const proposal = $derived(summary && choices.propose(summary, project?.study ?? null));

  // What was assumed in reading may be why no column is recognised.
  const notes = $derived(summary || job.error ? [] : (profile?.notes ?? []));

  // A message that a field under "File options" can settle brings those fields into view.
  $effect(() => {
    const messages = [job.error, ...(summary?.warnings ?? notes)].join();
    if (/--(encoding|decimal|missing|not-missing|match-case)/.test(messages)) readingShown = true;
  });

  async function apply(study: Study) {
    if (choices.target === 'new') return app.createProject(study);
    project!.replaceStudy(study, 'Import pilot data');
    notify(`The study now rests on ${pilot.name}. Undo brings back the one before.`);
    app.show('study');
  }
</script>

<div class="mapper">
  <Split label="Columns of the file" width="380px">
    {#snippet side()}
      <div class="stack">
        <div class="row">
          <h2 class="spacer truncate" title={pilot.name}>{pilot.name}</h2>
          <Button onclick={onchoose}>Another file…</Button>
        </div>
        <JoinFields {pilot} />
        {#if profile && mapping}
          {#if profile.sheets.length > 1}
            <SelectField
              label="Sheet"
              value={pilot.reading.sheet ?? profile.sheet!}
              choices={choicesOf(profile.sheets)}
              onchange={(sheet) => pilot.read({ sheet })}
            />
          {/if}
          <MappingFields {profile} {mapping} onchange={(change) => pilot.map(change)} />
          <RowFilters {profile} {mapping} onchange={(change) => pilot.map(change)} />
          {#if mapping.type === 'survival'}<EarlyFields
              {profile}
              {mapping}
              onchange={(early) => pilot.map({ early })}
            />{/if}
        {/if}
        <details bind:open={readingShown}>
          <summary>File options</summary>
          <div class="stack"><ReadingFields {pilot} /></div>
        </details>
      </div>
    {/snippet}

    <div class="status">
      {#if job.running}
        <JobProgress {job} label="Reading the file" />
      {:else if job.error}
        <Callout kind="error">{withoutFlags(job.error)}</Callout>
      {:else if gaps.length > 0}
        <Callout>Choose {inWords(gaps)}.</Callout>
      {:else if summary && pilot.current}
        <Callout kind={summary.rowsLeftOut.length > 0 ? 'info' : 'success'}>{rowsSentence(summary)}</Callout>
      {:else}
        <Callout>
          Reading was cancelled.
          {#snippet actions()}<Button onclick={() => pilot.refresh()}>Read again</Button>{/snippet}
        </Callout>
      {/if}
    </div>
    {#each notes as note (note)}<Callout kind="warning">{withoutFlags(note)}</Callout>{/each}
    {#if summary}
      <Estimates
        {summary}
        better={choices.direction(summary)}
        shrinkage={choices.validShrinkage}
        stale={!pilot.current}
      />
      {#if proposal?.study}<StudyPreview study={proposal.study} {summary} stale={!pilot.current} />{/if}
    {/if}
    {#if profile}
      {@const own = profile.columns.filter(({ joined }) => !joined)}
      {@const shown = own.slice(0, MOST_COLUMNS_SHOWN)}
      <div class="preview">
        <ResultsTable
          table={{
            caption: `First rows of the file (${counted(profile.rows, 'row')} in all)`,
            head: [['Row', ...shown.map(({ name, numeric }) => ({ text: name, left: !numeric }))]],
            rows: profile.preview.map(({ number, cells }) => [
              String(number),
              ...shown.map(({ numeric }, column) => ({ text: cells[column]!, left: !numeric })),
            ]),
            note:
              own.length > shown.length ? `The first ${shown.length} of ${counted(own.length, 'column')}.` : undefined,
          }}
        />
      </div>
    {/if}
  </Split>
  <ApplyBar
    bind:choices
    type={mapping?.type ?? 'binary'}
    proposal={pilot.current ? proposal : null}
    marker={summary?.rankedBy}
    banded={summary?.banded}
    hasProject={project !== null}
    onapply={apply}
    {onclose}
  />
</div>

<style>
  .mapper {
    display: grid;
    grid-template-rows: minmax(0, 1fr) auto;
    height: 100%;
  }
  .preview :global(tr > :nth-child(n)) {
    min-width: 0;
    white-space: nowrap;
  }
  .status {
    min-height: 36px;
  }
  summary {
    font-weight: 600;
    cursor: pointer;
  }
  details[open] summary {
    margin-bottom: 10px;
  }
</style>
