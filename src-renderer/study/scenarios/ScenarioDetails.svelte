<!-- One scenario's rationale, and the ways in which its truth departs from the planning values. -->
<script lang="ts">
  import { ENDPOINTS, FIELDS } from '../../../src-core/index.ts';
  import { truthAsScored } from '../../../src-core/study/describe-scenario.ts';
  import CheckField from '../../controls/CheckField.svelte';
  import NumberField from '../../controls/NumberField.svelte';
  import Section from '../../controls/Section.svelte';
  import TextField from '../../controls/TextField.svelte';
  import CourseFields from '../conduct/CourseFields.svelte';
  import type { Editor } from '../editor.svelte.ts';
  import Correlation from '../setting/Correlation.svelte';
  import AssayField from './AssayField.svelte';
  import { ownDepartures } from './departure-edits.ts';
  import HazardPeriods from './HazardPeriods.svelte';
  import TrueShares from './TrueShares.svelte';
  import TrueValues from './TrueValues.svelte';

  const RARE = [
    'prevalence',
    'assay',
    'treatedSd',
    'effectDelayMonths',
    'cured',
    'hazardPeriods',
    'earlyControl',
    'tau',
  ] as const;
  const LABELS = { ...FIELDS, earlyControl: { label: 'Early control' } };
  const STARTING_CURE = 0.2;

  let { editor, place }: { editor: Editor; place: number } = $props();
  const { endpoint, earlyEndpoint: early, subgroups, scenarios } = $derived(editor.draft);
  const scenario = $derived(scenarios[place]!);
  const path = $derived(['scenarios', place]);
  const departures = $derived(ownDepartures(editor.draft, place));
  const rareInUse = $derived(
    RARE.filter((key) => key in departures && (key === 'tau' || departures[key])).map((key) => LABELS[key].label),
  );
  const several = $derived(subgroups.length > 1);
  const scored = $derived.by(() => {
    const { study } = editor.project;
    return study?.scenarios[place] ? truthAsScored(study, study.scenarios[place]) : [];
  });
</script>

<Section title="Scenario “{scenario.name}”">
  <TextField
    multiline
    rows={2}
    label="Rationale"
    help="Why this scenario is plausible or worth guarding against. The report quotes it."
    value={scenario.rationale ?? ''}
    error={editor.errorAt([...path, 'rationale'])}
    onchange={(text) => editor.set([...path, 'rationale'], text || undefined)}
  />
  {#if endpoint.type === 'ordinal'}<TrueShares {editor} {place} categories={endpoint.categories} />{:else}
    <TrueValues
      {editor}
      {place}
      key="control"
      name={ENDPOINTS[endpoint.type].controlLabel}
      start={subgroups.map(({ control }) => control)}
    />
  {/if}
  {#if endpoint.type === 'normal'}
    <TrueValues {editor} {place} key="sd" name={FIELDS.sd.label} start={subgroups.map(({ sd }) => sd ?? endpoint.sd)} />
  {/if}
  <CheckField
    label="Conduct differs from the plan"
    help="Such as slower accrual or more dropout. A field left empty is as planned."
    value={scenario.conduct !== undefined}
    onchange={(differs) => editor.set([...path, 'conduct'], differs ? {} : undefined)}
  />
  {#if scenario.conduct}
    <CourseFields {editor} path={[...path, 'conduct']} course={scenario.conduct} empty="As planned" />
  {/if}
  {#if several || endpoint.type === 'normal' || endpoint.type === 'survival' || rareInUse.length > 0}
    <details>
      <summary>
        More departures from the plan
        {#if rareInUse.length > 0}<span class="muted small">· in use: {rareInUse.join(', ')}</span>{/if}
      </summary>
      <div class="stack">
        {#if several || scenario.prevalence}
          <TrueValues
            {editor}
            {place}
            key="prevalence"
            name={FIELDS.prevalence.label}
            start={subgroups.map(({ prevalence }) => prevalence)}
          />
        {/if}
        {#if several || scenario.assay}<AssayField {editor} {place} />{/if}
        {#if endpoint.type === 'normal'}
          <TrueValues
            {editor}
            {place}
            key="treatedSd"
            name={FIELDS.treatedSd.label}
            label="The SD differs under treatment"
            help="The other SD is then that of the control arm."
            start={subgroups.map(({ sd }, group) => scenario.sd?.[group] ?? sd ?? endpoint.sd)}
          />
        {:else if endpoint.type === 'survival'}
          <div class="fields wide">
            <NumberField
              {...editor.field([...path, 'effectDelayMonths'])}
              label="Delay in this scenario (months)"
              help={FIELDS.effectDelayMonths.help}
              empty="At once"
              value={scenario.effectDelayMonths ?? null}
              onchange={(months) => editor.set([...path, 'effectDelayMonths'], months ?? undefined)}
            />
          </div>
          <TrueValues
            {editor}
            {place}
            key="cured"
            name={FIELDS.cured.label}
            label="Some patients are cured"
            help={FIELDS.cured.help}
            start={subgroups.map(() => STARTING_CURE)}
          />
          <HazardPeriods {editor} {place} />
        {/if}
        {#if early}
          <TrueValues
            {editor}
            {place}
            key="earlyControl"
            name="Early {ENDPOINTS[early.type].controlLabel.toLowerCase()}"
            start={early.control}
          />
          <div class="fields wide">
            <NumberField
              {...FIELDS.tau}
              {...editor.optional<number | null>([...path, 'tau'], null)}
              empty="As planned"
            />
          </div>
          {#if scenario.tau !== undefined}<Correlation study={editor.project.study} {place} />{/if}
        {/if}
      </div>
    </details>
  {/if}
  {#if scored.length > 0}<p class="muted small">What claims are judged against, by subgroup. {scored.join(' ')}</p>{/if}
</Section>

<style>
  details > div {
    margin-top: 10px;
    gap: 10px;
  }
</style>
