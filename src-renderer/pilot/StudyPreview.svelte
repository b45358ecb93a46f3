<!-- What the study would hold. -->
<script lang="ts">
  import { ENDPOINTS, formatNumber } from '../../src-core/index.ts';
  import { betweenSd } from '../../src-core/pilot/assumptions.ts';
  import type { PilotSummary } from '../../src-core/pilot/types.ts';
  import { EFFECT_NAMES, isRatio } from '../../src-core/pilot/wording.ts';
  import { sharesInWords } from '../../src-core/study/describe-scenario.ts';
  import type { Study } from '../../src-core/study/types.ts';
  import ResultsTable from '../controls/ResultsTable.svelte';

  let { study, summary, stale }: { study: Study; summary: PilotSummary; stale: boolean } = $props();
  const scenarios = $derived(study.scenarios.filter(({ name }) => name.startsWith('Pilot: ')));
  const between = $derived(betweenSd(summary));
  const withEarly = (main: number, early?: number) =>
    formatNumber(main) + (early === undefined ? '' : ` (${formatNumber(early)})`);
  const note = $derived(
    [
      study.endpoint.type === 'normal' && `The SD of one patient is ${formatNumber(study.endpoint.sd)}.`,
      study.earlyEndpoint && `In brackets: the early endpoint, with τ = ${study.earlyEndpoint.tau}.`,
      between > 0
        ? `The estimated SD of the true ${isRatio(summary.type) ? `log ${EFFECT_NAMES[summary.type].toLowerCase()}s` : 'effects'} between subgroups is ${formatNumber(between, 2)}.`
        : 'The subgroups differ no more than chance explains, so the estimated shrinkage is complete.',
      "The study keeps the summaries and the file's name and SHA-256, and no patient's row.",
    ]
      .filter(Boolean)
      .join(' '),
  );
</script>

<ResultsTable
  table={{
    caption: 'Assumptions for the study',
    head: [['Subgroup', 'Prevalence', ENDPOINTS[summary.type].controlLabel, ...scenarios.map(({ name }) => name)]],
    rows: study.subgroups.map(({ name, prevalence, control, shares }, index) => [
      name,
      formatNumber(prevalence),
      shares ? sharesInWords(shares) : withEarly(control, study.earlyEndpoint?.control[index]),
      ...scenarios.map(({ effects, earlyEffects }) => withEarly(effects[index]!, earlyEffects?.[index])),
    ]),
    note,
  }}
  {stale}
/>
