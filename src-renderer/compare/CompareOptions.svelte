<script lang="ts">
  import { MEASURES } from '../../src-core/index.ts';
  import CheckList from '../controls/CheckList.svelte';
  import { errors } from '../controls/errors.svelte.ts';
  import SelectField from '../controls/SelectField.svelte';
  import { namedChoices, namesHidden, type PanelProps } from './comparison.ts';

  const ERROR_STYLES = [
    { value: 'se', label: 'Standard error' },
    { value: 'interval', label: '95% interval' },
  ] as const;

  let { comparison, choose }: PanelProps = $props();
  const { study, designs, scenarios, available, measures, choices } = $derived(comparison);
</script>

<CheckList
  label="Designs"
  choices={namedChoices(study.designs).map((choice) => ({ ...choice, design: choice.value }))}
  value={designs}
  onchange={(shown) => choose({ hiddenDesigns: namesHidden(study.designs, shown) })}
/>
<CheckList
  label="Scenarios"
  choices={namedChoices(study.scenarios)}
  value={scenarios}
  onchange={(shown) => choose({ hiddenScenarios: namesHidden(study.scenarios, shown) })}
/>
{#if errors.shown}<SelectField
    label="Monte Carlo error as"
    choices={ERROR_STYLES}
    value={choices.errorStyle}
    onchange={(errorStyle) => choose({ errorStyle })}
  />{/if}
{#if choices.tab === 'overview' || choices.tab === 'differences'}
  <CheckList
    label="Measures"
    tall
    choices={available.map((value) => ({ value, label: MEASURES[value].label }))}
    value={measures}
    onchange={(measures) =>
      choose({
        measures: [...measures, ...choices.measures.filter((each) => !available.includes(each))],
        measuresTicked: true,
      })}
  />
{/if}
