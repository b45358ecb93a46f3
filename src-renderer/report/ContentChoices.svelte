<script lang="ts">
  import { PAPERS, SECTION_NAMES, SECTIONS, type SectionName } from '../../src-core/display/report-settings.ts';
  import CheckList from '../controls/CheckList.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import type { SettingsProps } from './types.ts';

  interface Props extends SettingsProps {
    /** The designs whose sizing, and whose worst case, hold for this run; and whether a search for its goal does. */
    findings: { sized: string[]; searched: string[]; optimised: boolean } | null;
  }

  let { study, settings, findings }: Props = $props();
  const {
    omitDesigns,
    omitScenarios,
    omitSections,
    paper,
    discussion,
    conclusion,
    looksScenario = '',
  } = $derived(settings.value);
  const designs = $derived(study.designs.map(({ name }) => name));
  const scenarios = $derived(study.scenarios.map(({ name }) => name));
  const shown = $derived(scenarios.filter((name) => !omitScenarios.includes(name)));
  const hints = $derived<Partial<Record<SectionName, string | false>>>({
    error: findings?.searched.length === 0 && 'A worst case found under Plan is added here.',
    sizing: findings?.sized.length === 0 && 'Empty until this run’s designs are sized under Plan.',
    optimum: findings?.optimised === false && 'Empty until the best design for this run’s goal is found under Plan.',
    discussion: !(discussion + conclusion).trim() && 'Empty until you write them under Text.',
  });

  const without = <Name,>(all: readonly Name[], some: readonly Name[]) => all.filter((name) => !some.includes(name));
</script>

<SelectField
  label="Paper"
  value={paper}
  choices={PAPERS.map((value) => ({ value, label: value }))}
  onchange={(paper) => settings.update({ paper })}
/>
<CheckList
  label="Designs"
  choices={designs.map((name, design) => ({ value: name, label: name, design }))}
  value={without(designs, omitDesigns)}
  onchange={(kept) => settings.update({ omitDesigns: without(designs, kept) })}
/>
<CheckList
  label="Scenarios"
  choices={scenarios.map((name) => ({ value: name, label: name }))}
  value={without(scenarios, omitScenarios)}
  onchange={(kept) => settings.update({ omitScenarios: without(scenarios, kept) })}
/>
<SelectField
  label="Scenario of the tables of looks"
  value={shown.includes(looksScenario) ? looksScenario : ''}
  choices={[{ value: '', label: 'The first with a benefit' }, ...shown.map((name) => ({ value: name, label: name }))]}
  onchange={(looksScenario) => settings.update({ looksScenario })}
/>
<CheckList
  label="Sections"
  tall
  choices={SECTION_NAMES.map((value) => ({ value, label: SECTIONS[value], help: hints[value] || undefined }))}
  value={without(SECTION_NAMES, omitSections)}
  onchange={(kept) => settings.update({ omitSections: without(SECTION_NAMES, kept) })}
/>
