<script lang="ts">
  import Split from '../controls/Split.svelte';
  import Tabs from '../controls/Tabs.svelte';
  import type { ScreenProps } from '../shell/props.ts';
  import ConductPart from './conduct/ConductPart.svelte';
  import DesignsPart from './designs/DesignsPart.svelte';
  import DetailsPart from './DetailsPart.svelte';
  import { Editor, partOf, type Part } from './editor.svelte.ts';
  import PreviewPane from './preview/PreviewPane.svelte';
  import ScenariosPart from './scenarios/ScenariosPart.svelte';
  import SettingPart from './setting/SettingPart.svelte';

  const PARTS = {
    setting: { label: 'Setting', form: SettingPart },
    scenarios: { label: 'Scenarios', form: ScenariosPart },
    designs: { label: 'Designs', form: DesignsPart },
    conduct: { label: 'Conduct', form: ConductPart },
    details: { label: 'Details', form: DetailsPart },
  };

  let { project }: ScreenProps = $props();
  const editor = $derived(Editor.of(project));
  const Form = $derived(PARTS[editor.part].form);
  const tabs = $derived(
    (Object.keys(PARTS) as Part[]).map((value) => ({
      value,
      label: PARTS[value].label,
      count: value === 'scenarios' || value === 'designs' ? project.draft[value].length : undefined,
      problems: project.problems.filter(({ path }) => partOf(path) === value).length,
    })),
  );
</script>

<Split label="Study editor" width="min(52%, 860px)">
  {#snippet side()}
    <div data-study>
      <Tabs label="Parts of the study" {tabs} value={editor.part} onchange={(part) => (editor.part = part)}>
        <Form {editor} />
      </Tabs>
    </div>
  {/snippet}
  <PreviewPane {editor} />
</Split>

<style>
  div {
    margin-top: -14px;
  }
  div :global([role='tablist']) {
    position: sticky;
    z-index: 4;
    top: -14px;
    padding-top: 6px;
    background: var(--background);
  }
  div :global(:is(input, select, textarea, button)) {
    scroll-margin-top: 64px;
  }
</style>
