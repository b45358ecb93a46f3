<script lang="ts">
  import Search from '@lucide/svelte/icons/search';
  import { formatValue } from '../../src-core/index.ts';
  import NumberField from '../controls/NumberField.svelte';
  import { counted } from '../controls/wording.ts';
  import { call } from '../service/client.ts';
  import { replicatesError, type PlanProps } from './choices.ts';
  import StartButton from './StartButton.svelte';

  let { project, study, planner, choices, choose, designs }: PlanProps & { designs: string[] } = $props();
  const { replicates, confirmReplicates } = $derived(choices);
  const invalid = $derived([replicates, confirmReplicates].some(replicatesError));

  function start() {
    const given = (typed: unknown) => (typeof typed === 'number' ? typed : undefined);
    const sizes = { replicates: given(replicates), confirmReplicates: given(confirmReplicates) };
    const input = { study, projectId: project.id };
    void planner.worstCase.run(designs, (design, options) =>
      call('planning.worstCase', { ...input, request: { ...sizes, design } }, options),
    );
  }
</script>

<NumberField
  whole
  label="Replicates for each scenario"
  empty="{formatValue('patients', study.replicates)}, as in the study"
  value={replicates}
  error={replicatesError(replicates)}
  onchange={(replicates) => choose({ replicates })}
/>
<NumberField
  whole
  label="Replicates to confirm the worst"
  empty="Ten times as many"
  value={confirmReplicates}
  error={replicatesError(confirmReplicates)}
  onchange={(confirmReplicates) => choose({ confirmReplicates })}
/>
<StartButton
  label="Search {counted(designs.length, 'design')}"
  icon={Search}
  ready={!planner.worstCase.current && !invalid && designs.length > 0}
  onclick={start}
/>
