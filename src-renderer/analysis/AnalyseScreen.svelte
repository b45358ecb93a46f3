<script lang="ts">
  import { DEFAULT_SETTINGS } from '../../src-core/display/report-settings.ts';
  import { usualScenario } from '../../src-core/simulation/look-table.ts';
  import { NOT_VALIDATED } from '../../src-core/display/look-figures.ts';
  import { LIMITS } from '../../src-core/model/limits.ts';
  import type { ProjectSummary } from '../../src-main/service/types.ts';
  import Button from '../controls/Button.svelte';
  import Callout from '../controls/Callout.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import Split from '../controls/Split.svelte';
  import Tabs from '../controls/Tabs.svelte';
  import { call } from '../service/client.ts';
  import { app } from '../state/app.svelte.ts';
  import { attempt } from '../state/notices.svelte.ts';
  import type { OpenProject } from '../state/project.svelte.ts';
  import { valueOf } from '../state/requests.ts';
  import DataFields from './DataFields.svelte';
  import RealTrial from './RealTrial.svelte';
  import RehearsedTrial from './RehearsedTrial.svelte';
  import { running } from './running.svelte.ts';

  let { project }: { project: OpenProject | null } = $props();

  const TABS = [
    { value: 'real', label: 'A real trial' },
    { value: 'rehearse', label: 'Rehearse' },
  ] as const;

  let projects = $state.raw<ProjectSummary[]>([]);
  let trial = $state(1);
  const { tab } = $derived(running);
  const study = $derived(project?.study);
  const chosen = $derived(project?.document('report', DEFAULT_SETTINGS));
  // Each follows the study until the user picks another.
  let picked = $state<{ design?: number; scenario?: number }>({});
  const designIndex = $derived(
    picked.design ?? Math.max(0, study?.designs.findIndex(({ name }) => name === chosen?.value.chosenDesign) ?? 0),
  );
  const scenarioIndex = $derived(picked.scenario ?? (study ? usualScenario(study) : 0));
  const locked = $derived(tab === 'real' ? running.saved : null);
  const numbered = (items: { name: string }[]) => items.map(({ name }, value) => ({ value, label: name }));

  void attempt(async () => (projects = await valueOf(call('projects.list', {}))));

  async function openProject(id: string) {
    if (id) await app.openProject(id);
    app.analyse();
  }
</script>

<Split label="The trial and its data" width="340px">
  {#snippet side()}
    <Tabs label="Kind of trial" tabs={TABS} value={tab} onchange={(next) => (running.tab = next)}>
      <div class="stack">
        {#if locked}
          <dl class="facts">
            <dt>Study</dt>
            <dd>{locked.study.name}</dd>
            <dt>Locked design</dt>
            <dd>{locked.study.designs[0]!.name}</dd>
            <dt>SHA-256</dt>
            <dd title={locked.designHash}>{locked.designHash.slice(0, 16)}…</dd>
          </dl>
          <Button disabled={running.draft !== null} onclick={() => running.close()}>Close the record</Button>
          {#if !locked.looks.at(-1)!.ended}<DataFields study={locked.study} designIndex={0} />{/if}
        {:else}
          {#if tab === 'real'}
            <Button disabled={running.draft !== null} onclick={() => attempt(() => running.open())}>
              Open a record…
            </Button>
            <h3>Or make the first look</h3>
          {/if}
          <SelectField
            label="Project"
            value={project?.id ?? ''}
            choices={[
              ...(project ? [] : [{ value: '', label: 'Choose…' }]),
              ...projects.map(({ id, name }) => ({ value: id, label: name })),
            ]}
            onchange={openProject}
          />
          {#if study}
            <SelectField
              label="Design"
              value={designIndex}
              choices={numbered(study.designs)}
              onchange={(next) => (picked.design = next)}
            />
            {#if tab === 'real'}
              <DataFields {study} {designIndex} />
            {:else}
              <SelectField
                label="Scenario"
                value={scenarioIndex}
                choices={numbered(study.scenarios)}
                onchange={(next) => (picked.scenario = next)}
              />
              <NumberField
                label="Trial number"
                whole
                value={trial}
                onchange={(next) =>
                  typeof next === 'number' && next >= 1 && next <= LIMITS.replicates && (trial = next)}
              />
            {/if}
          {:else if project}
            <Callout kind="warning">This project's study has problems. Mend them first.</Callout>
          {/if}
        {/if}
        <p class="muted small">{NOT_VALIDATED}</p>
      </div>
    </Tabs>
  {/snippet}

  {#if tab === 'real'}
    <RealTrial />
  {:else if study}
    <RehearsedTrial {study} {designIndex} {scenarioIndex} replicate={trial - 1} />
  {:else}
    <Callout>Choose a project, and walk through one of its simulated trials look by look.</Callout>
  {/if}
</Split>
