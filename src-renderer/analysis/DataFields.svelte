<!-- A look's data: the file, its cut-off, and how to read it. Columns with usual names need no choice. -->
<script lang="ts">
  import { onDestroy, untrack } from 'svelte';
  import { usualRows, withUsualColumns } from '../../src-core/analysis/usual-columns.ts';
  import { looksOf } from '../../src-core/design/staged/design.ts';
  import { categoriesOf } from '../../src-core/endpoints/ordinal.ts';
  import { hasPlannedLooks } from '../../src-core/methods/index.ts';
  import { eventsOf } from '../../src-core/pilot/suggest.ts';
  import type { Mapping } from '../../src-core/pilot/types.ts';
  import { planOf } from '../../src-core/setting/plan.ts';
  import type { Study } from '../../src-core/study/types.ts';
  import Button from '../controls/Button.svelte';
  import Callout from '../controls/Callout.svelte';
  import CheckField from '../controls/CheckField.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import TextField from '../controls/TextField.svelte';
  import { chooseDataFile, choicesOf, columnChoices, withoutFlags } from '../pilot/choices.ts';
  import EarlyFields from '../pilot/EarlyFields.svelte';
  import JoinFields from '../pilot/JoinFields.svelte';
  import MappingFields from '../pilot/MappingFields.svelte';
  import { PilotImport } from '../pilot/pilot-import.svelte.ts';
  import ReadingFields from '../pilot/ReadingFields.svelte';
  import RowFilters from '../pilot/RowFilters.svelte';
  import { call } from '../service/client.ts';
  import { attempt } from '../state/notices.svelte.ts';
  import { valueOf } from '../state/requests.ts';
  import { running } from './running.svelte.ts';

  let { study, designIndex }: { study: Study; designIndex: number } = $props();
  const plan = $derived(planOf(study));
  const design = $derived(study.designs[designIndex]!);
  let data = $state.raw<PilotImport | null>(null);
  let cutoff = $state('');
  let start = $state('');
  let final = $state(false);
  let columnsShown = $state(false);
  let look = $state<number | null>(null);
  const profile = $derived(data?.profile);
  const mapping = $derived(data?.mapping);

  async function choose() {
    const file = await chooseDataFile("Choose the patients' data");
    if (!file) return;
    const { id } = await valueOf(call('pilot.open', file));
    data?.close();
    data = new PilotImport(file.name, id, false);
  }

  // The study says more of the columns than their names alone do.
  let suggestedFor = '';
  $effect(() => {
    const key = JSON.stringify([profile?.columns.map(({ name }) => name), plan.endpoint.type, plan.groups]);
    if (!profile || key === suggestedFor) return;
    suggestedFor = key;
    untrack(() => {
      const usual = withUsualColumns(plan, profile);
      const [mainRows, earlyRows] = usualRows(plan, profile);
      const { type } = plan.endpoint;
      const coded = type === 'binary' ? usual.outcome : usual.status;
      const events = eventsOf(profile.columns.find(({ name }) => name === coded));
      const { timeUnit = mapping!.timeUnit } = usual;
      data!.map({
        ...usual,
        cuts: [],
        events,
        timeUnit,
        type,
        categories: type === 'ordinal' ? categoriesOf(plan.endpoint) : undefined,
        ...(mainRows && { where: mainRows }),
      });
      if (earlyRows) map({ early: { type: plan.earlyEndpoint!.type, where: earlyRows } });
      const unchosen = data!.mapping!.where?.some(({ value }) => !value);
      columnsShown = unchosen || !usual.control || !usual.outcome || (plan.groups > 1 && usual.subgroups.length === 0);
    });
  });

  // A message that a field can settle brings the fields into view.
  $effect(() => {
    if (running.job.error?.includes('(--')) columnsShown = true;
  });

  function analyse() {
    return running.analyse({
      ...data!.file,
      from: running.saved?.text ?? { study, designIndex },
      mapping: mapping!,
      request: { cutoff: cutoff || undefined, start: start || undefined, final, look: look ?? undefined },
    });
  }

  const map = (change: Partial<Mapping>) => data!.map(change);
  onDestroy(() => data?.close());
</script>

{#snippet column(label: string, value: string | undefined, none: string, onchange: (name: string) => void)}
  <SelectField {label} value={value ?? ''} choices={columnChoices(profile!.columns, none)} {onchange} />
{/snippet}

<div class="row">
  <h3 class="spacer truncate" title={data?.name}>{data?.name ?? "The patients' data"}</h3>
  <Button variant={data ? 'plain' : 'primary'} onclick={() => attempt(choose)}>Choose a file…</Button>
</div>
{#if data?.job.error}<Callout kind="error">{withoutFlags(data.job.error)}</Callout>{/if}
{#if data}
  <TextField
    label="Cut-off"
    type="date"
    help="Leave it empty to use all of the file."
    value={cutoff}
    onchange={(next) => (cutoff = next)}
  />
  <CheckField label="This is the final analysis" value={final} onchange={(next) => (final = next)} />
  <Button variant="primary" disabled={!mapping || running.job.running} onclick={analyse}>
    Analyse look {(running.saved?.looks.length ?? 0) + 1}
  </Button>
  {#if profile && mapping}
    <details bind:open={columnsShown}>
      <summary>Columns</summary>
      <div class="stack">
        <MappingFields {profile} {mapping} onchange={map} />
        {@render column('Date of randomisation', mapping.entry, 'The usual, or none', (name) =>
          map({ entry: name || undefined }),
        )}
        {@render column('Date of the outcome', mapping.outcomeDate, 'The usual, or none', (name) =>
          map({ outcomeDate: name || undefined }),
        )}
        <RowFilters {profile} {mapping} onchange={map} />
        {#if plan.early}<EarlyFields {profile} {mapping} onchange={(early) => map({ early })} />{/if}
      </div>
    </details>
  {/if}
  <details>
    <summary>More options</summary>
    <div class="stack">
      {#if hasPlannedLooks(design) && looksOf(design).length > 2}
        <NumberField
          label="Planned look"
          help="If one before it is left out."
          whole
          empty="The next"
          value={look}
          onchange={(next) => (look = typeof next === 'number' ? next : null)}
        />
      {/if}
      {#if 'enrolment' in design && design.enrolment && !running.saved}
        <TextField
          label="Start of accrual"
          type="date"
          help="If it is not the first patient's entry."
          value={start}
          onchange={(next) => (start = next)}
        />
      {/if}
      {#if profile && profile.sheets.length > 1}
        <SelectField
          label="Sheet"
          value={data.reading.sheet ?? profile.sheet!}
          choices={choicesOf(profile.sheets)}
          onchange={(sheet) => data!.read({ sheet })}
        />
      {/if}
      <JoinFields pilot={data} />
      <ReadingFields pilot={data} />
    </div>
  </details>
{/if}

<style>
  summary {
    font-weight: 600;
    cursor: pointer;
  }
  details[open] summary {
    margin-bottom: 10px;
  }
</style>
