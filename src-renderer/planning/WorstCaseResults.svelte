<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import Search from '@lucide/svelte/icons/search';
  import type { Scenario } from '../../src-core/index.ts';
  import { futilitySentence } from '../../src-core/planning/worst-case.ts';
  import Button from '../controls/Button.svelte';
  import Callout from '../controls/Callout.svelte';
  import EmptyState from '../controls/EmptyState.svelte';
  import ResultsTable from '../controls/ResultsTable.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import { notify } from '../state/notices.svelte.ts';
  import type { PlanProps } from './choices.ts';
  import SearchStatus from './SearchStatus.svelte';
  import { scenarioToAdd, searchedDesigns, searchedTable, worstCasesTable } from './worst-case.ts';

  let { project, study, planner, findings, controls, choices, choose }: PlanProps = $props();
  const searched = $derived(searchedDesigns(findings.worstCase, study));
  const shown = $derived(
    searched.find(({ result }) => result.design === choices.searchedDesign) ??
      searched.find(({ result }) => result.exceedsAlpha || result.futilityIgnored?.exceedsAlpha) ??
      searched[0],
  );

  function add(scenario: Scenario) {
    project.edit('Add the worst scenario', (draft) => void draft.scenarios.push(scenario));
    notify(`Added the scenario "${scenario.name}" to the study.`, { kind: 'success' });
  }
</script>

<SearchStatus search={planner.worstCase} verb="Searching" />
{#if shown}
  {@const { result, stale } = shown}
  {@const graver = result.futilityIgnored?.exceedsAlpha && !result.exceedsAlpha ? result.futilityIgnored : result}
  {@const addition = scenarioToAdd(graver, study)}
  <ResultsTable stale={searched.every(({ stale }) => stale)} table={worstCasesTable(searched, { study, controls })} />
  {#if searched.length > 1}
    <SelectField
      inline
      label="Details of"
      choices={searched.map(({ result }) => ({ value: result.design, label: result.design }))}
      value={result.design}
      onchange={(searchedDesign) => choose({ searchedDesign })}
    />
  {/if}
  {#if stale}
    <Callout kind="warning">
      <strong>Out of date.</strong> The study or the engine has changed since this search. Search again.
    </Callout>
  {:else}
    <Callout kind={graver.exceedsAlpha ? 'warning' : 'info'}>
      {#if graver === result}
        {result.summary}
        {futilitySentence(result)}
      {:else}
        {graver.summary}
      {/if}
      {#snippet actions()}
        {#if addition}
          <Button icon={Plus} onclick={() => add(addition)}>Add this scenario to the study</Button>
        {:else}
          <span class="badge success">The study has this scenario</span>
        {/if}
      {/snippet}
    </Callout>
  {/if}
  <ResultsTable {stale} table={searchedTable(result)} />
{:else if !planner.worstCase.current}
  <EmptyState title="No search has been made yet" icon={Search}>
    The search runs the global null, partial nulls, benefits cancelled by harm and misjudged control values, then
    confirms the worst on fresh random numbers. It is evidence about these scenarios, not a proof.
  </EmptyState>
{/if}
