<!-- What happens at each planned look of a design, in a scenario of the user's choice. -->
<script lang="ts">
  import { lookRows } from '../../../src-core/display/look-rows.ts';
  import { usualScenario, type LookTable } from '../../../src-core/simulation/look-table.ts';
  import type { Study } from '../../../src-core/study/types.ts';
  import Callout from '../../controls/Callout.svelte';
  import Progress from '../../controls/Progress.svelte';
  import ResultsTable from '../../controls/ResultsTable.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import { call } from '../../service/client.ts';
  import { Job } from '../../state/job.svelte.ts';

  interface Props {
    study: Study;
    place: number;
    /** The name of the scenario chosen, if any. */
    scenario?: string;
  }

  let { study, place, scenario = $bindable() }: Props = $props();
  const job = new Job();
  const names = $derived(study.scenarios.map(({ name }) => name));
  const chosen = $derived(names.includes(scenario ?? '') ? names.indexOf(scenario!) : usualScenario(study));
  let shown = $state.raw<{ study: Study; table: LookTable }>();
  const stale = $derived(shown?.study !== study || shown.table.scenario !== names[chosen]);

  async function simulate(study: Study, designIndex: number, scenarioIndex: number) {
    const table = await job.run((options) => call('designs.looks', { study, designIndex, scenarioIndex }, options));
    if (table) shown = { study, table };
  }

  $effect(() => {
    const timer = setTimeout(simulate, 0, study, place, chosen);
    return () => (clearTimeout(timer), job.cancel());
  });
</script>

<SelectField
  inline
  label="Looks in the scenario"
  choices={names.map((name) => ({ value: name, label: name }))}
  value={names[chosen]!}
  onchange={(name) => (scenario = name)}
/>
{#if job.error}
  <Callout kind="error">{job.error}</Callout>
{:else if shown}
  {@const { head, rows, note } = lookRows(shown.table)}
  <div class:stale aria-busy={stale}>
    <ResultsTable table={{ caption: 'Table of looks', head: [head], rows, note }} />
  </div>
{:else}
  <Progress label="Simulating the looks" fraction={null} />
{/if}
