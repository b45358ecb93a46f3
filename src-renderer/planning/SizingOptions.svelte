<script lang="ts">
  import Ruler from '@lucide/svelte/icons/ruler';
  import { formatNumber } from '../../src-core/index.ts';
  import { powerTarget } from '../../src-core/display/power-target.ts';
  import { aimsAtPower, isHarm } from '../../src-core/model/aim.ts';
  import { namedChoices } from '../compare/comparison.ts';
  import CheckList from '../controls/CheckList.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import { counted } from '../controls/wording.ts';
  import { call } from '../service/client.ts';
  import { aimChoices, powerError, scenariosToSize, scenariosWithBenefit, type PlanProps } from './choices.ts';
  import StartButton from './StartButton.svelte';

  let { project, study, planner, choices, choose, designs }: PlanProps & { designs: string[] } = $props();
  const usualPower = $derived(powerTarget(study));
  const aims = $derived(aimChoices(study));
  const { aim, value: aimed } = $derived(aims.find(({ value }) => value === choices.aim) ?? aims[0]!);
  const level = $derived(isHarm(aim) ? choices.rideAlongLimit : choices.power);
  const possible = $derived(scenariosWithBenefit(study, aim));
  const scenarios = $derived(scenariosToSize(study, choices.scenarios, aim));
  const namesOf = (places: number[]) => places.map((place) => study.scenarios[place]!.name);
  const missing = $derived(
    possible.length === 0 ? 'Add a scenario in which some subgroup benefits.' : 'Tick at least one.',
  );

  function start() {
    const target = { ...aim, scenarios: namesOf(scenarios), power: Number(level ?? usualPower) };
    const input = { study, projectId: project.id };
    void planner.sizing.run(designs, (design, options) =>
      call('planning.size', { ...input, request: { ...target, design } }, options),
    );
  }
</script>

<SelectField label="Aim at" choices={aims} value={aimed} onchange={(aim) => choose({ aim })} />
<CheckList
  label="In scenarios"
  help="The target must be met in each."
  error={scenarios.length === 0 ? missing : undefined}
  choices={namedChoices(study.scenarios, possible)}
  value={scenarios}
  onchange={(places) => choose({ scenarios: namesOf(places) })}
/>
{#if isHarm(aim)}
  <NumberField
    label="Most ride-along"
    help="Sought among sizes with a power of at least {formatNumber(
      1 - study.beta,
    )}, which is 1 − β: a trial that claims nothing has no ride-along."
    value={level}
    error={powerError(level, aim)}
    onchange={(limit) => choose({ rideAlongLimit: limit ?? '' })}
  />
{:else}
  <NumberField
    label={aimsAtPower(aim) ? 'Target power' : 'Target'}
    empty="{formatNumber(usualPower)}, the study’s target"
    value={choices.power}
    error={powerError(level, aim)}
    onchange={(power) => choose({ power })}
  />
{/if}
<StartButton
  label="Size {counted(designs.length, 'design')}"
  icon={Ruler}
  ready={!planner.sizing.current && !powerError(level) && scenarios.length > 0 && designs.length > 0}
  onclick={start}
/>
