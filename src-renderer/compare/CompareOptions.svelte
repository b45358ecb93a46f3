<script lang="ts">
  import CheckList from '../controls/CheckList.svelte';
  import { errors } from '../controls/errors.svelte.ts';
  import Popover from '../controls/Popover.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import { namedChoices, namesHidden, type PanelProps } from './comparison.ts';

  const ERROR_STYLES = [
    { value: 'se', label: 'Standard error' },
    { value: 'interval', label: '95% interval' },
  ] as const;

  let { comparison, choose }: PanelProps = $props();
  const { study, designs, scenarios, choices } = $derived(comparison);
  /** Says that something is hidden. */
  const part = (shown: unknown[], all: unknown[]) =>
    shown.length < all.length ? `${shown.length} of ${all.length}` : '';
</script>

<Popover label="Designs" detail={part(designs, study.designs)}>
  <CheckList
    tall
    label="Designs"
    choices={namedChoices(study.designs).map((choice) => ({ ...choice, design: choice.value }))}
    value={designs}
    onchange={(shown) => choose({ hiddenDesigns: namesHidden(study.designs, shown) })}
  />
</Popover>
<Popover label="Scenarios" detail={part(scenarios, study.scenarios)}>
  <CheckList
    tall
    label="Scenarios"
    choices={namedChoices(study.scenarios)}
    value={scenarios}
    onchange={(shown) => choose({ hiddenScenarios: namesHidden(study.scenarios, shown) })}
  />
</Popover>
{#if errors.shown}<SelectField
    inline
    label="Monte Carlo error as"
    choices={ERROR_STYLES}
    value={choices.errorStyle}
    onchange={(errorStyle) => choose({ errorStyle })}
  />{/if}
