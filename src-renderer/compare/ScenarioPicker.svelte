<!-- Chooses the scenario for the views that show one at a time. -->
<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { Snippet } from 'svelte';
  import Button from '../controls/Button.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import { namedChoices, type PanelProps } from './comparison.ts';

  let { comparison, choose, children }: PanelProps & { children?: Snippet } = $props();
  const { study, scenarios, scenario } = $derived(comparison);
  const show = (place: number) => choose({ scenario: study.scenarios[place]!.name });
  const step = (by: number) => show(scenarios.at((scenarios.indexOf(scenario) + by) % scenarios.length)!);
</script>

<div class="row">
  <SelectField
    inline
    label="Scenario"
    choices={namedChoices(study.scenarios, scenarios)}
    value={scenario}
    onchange={show}
  />
  <Button variant="quiet" icon={ChevronLeft} label="Previous scenario" onclick={() => step(-1)} />
  <Button variant="quiet" icon={ChevronRight} label="Next scenario" onclick={() => step(1)} />
  <span class="muted small truncate spacer">{study.scenarios[scenario]!.rationale}</span>
  {@render children?.()}
</div>
