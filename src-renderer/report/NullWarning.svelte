<!-- Says where the evidence on the type I error falls short, and offers to make it good. -->
<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import { nullWarnings, withNulls } from '../../src-core/display/report-nulls.ts';
  import Button from '../controls/Button.svelte';
  import Callout from '../controls/Callout.svelte';
  import RunProgress from '../runs/RunProgress.svelte';
  import { sameValue } from '../state/draft.ts';
  import { attempt } from '../state/notices.svelte.ts';
  import type { OpenProject } from '../state/project.svelte.ts';
  import type { FinishedRun } from '../state/runs.svelte.ts';
  import type { SettingsProps } from './types.ts';

  let { project, run, settings }: { project: OpenProject; run: FinishedRun; settings: SettingsProps['settings'] } =
    $props();
  const warnings = $derived(nullWarnings(run.study, settings.value.omitScenarios));
  const onlyLeftOut = $derived(nullWarnings(run.study).length < warnings.length);

  async function runNulls() {
    const study = withNulls(run.study);
    if (!study) return;
    // A study that has been edited since the run is left as it is.
    if (sameValue(project.study, run.study)) project.replaceStudy(study, 'Add null scenarios and replicates');
    await project.runs.start(study, 'For the type I error');
  }
</script>

{#if warnings.length > 0}
  <Callout kind="warning">
    {warnings.join(' ')}
    {#snippet actions()}
      {#if project.runs.active}
        <RunProgress runs={project.runs} run={project.runs.active} />
      {:else if onlyLeftOut}
        <Button onclick={() => settings.update({ omitScenarios: [] })}>Show all scenarios</Button>
      {:else}
        <Button
          icon={Play}
          title="Adds any missing null scenario, and runs the whole study with at least 100,000 replicates"
          onclick={() => attempt(runNulls)}
        >
          Run them
        </Button>
      {/if}
    {/snippet}
  </Callout>
{/if}
