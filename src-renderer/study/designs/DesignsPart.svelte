<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { LIMITS, METHODS } from '../../../src-core/index.ts';
  import type { MethodName } from '../../../src-core/study/types.ts';
  import Menu from '../../controls/Menu.svelte';
  import Section from '../../controls/Section.svelte';
  import type { Draft } from '../../state/draft.ts';
  import type { Editor } from '../editor.svelte.ts';
  import { moved } from '../lists.ts';
  import { settingOf } from '../setting/setting-of.ts';
  import { addDesign, duplicateDesign } from './design-edits.ts';
  import DesignFacts, { type FactsView } from './DesignFacts.svelte';
  import DesignForm from './DesignForm.svelte';
  import DesignList from './DesignList.svelte';
  import VaryDialog from './VaryDialog.svelte';

  const methods = Object.entries(METHODS).map(([method, about]) => ({ method: method as MethodName, ...about }));

  let { editor }: { editor: Editor } = $props();
  const { designs } = $derived(editor.draft);
  const place = $derived(Math.min(editor.design, designs.length - 1));
  const design = $derived(designs[place]);
  const disabled = $derived(designs.length >= LIMITS.designs || !settingOf(editor.draft));
  let varying = $state(false);
  let view = $state<FactsView>({});

  function append(label: string, change: (draft: Draft) => void) {
    editor.edit(label, change);
    editor.design = designs.length - 1;
  }

  const choice = (method: MethodName, label: string, help: string, options?: object) => ({
    label,
    help,
    disabled,
    run: () => append('Add a design', (draft) => addDesign(draft, method, label, options)),
  });

  const additions = $derived([
    ...methods.map(({ method, label, help }) => ({ ...choice(method, label, help), group: 'Methods' })),
    ...methods.flatMap(({ method, label: plain, presets }) =>
      presets
        .filter(({ options }) => Object.keys(options).length > 0)
        .map(({ label, help, options }) => ({
          ...choice(method, label, help, options),
          label: label === plain ? `${label}, preset` : label,
          group: 'Presets',
        })),
    ),
  ]);
  const actions = $derived([
    { label: 'Duplicate', disabled, run: () => append('Duplicate a design', (draft) => duplicateDesign(draft, place)) },
    { label: 'Vary an option…', disabled, run: () => (varying = true) },
    { label: 'Move up', disabled: place === 0, run: () => move(-1) },
    { label: 'Move down', disabled: place === designs.length - 1, run: () => move(1) },
    {
      label: 'Remove',
      disabled: designs.length < 2,
      run: () => editor.edit('Remove a design', (draft) => draft.designs.splice(place, 1)),
    },
  ]);

  function move(by: number) {
    editor.edit('Move a design', (draft) => (draft.designs = moved(draft.designs, place, by)));
    editor.design = place + by;
  }
</script>

<div class="stack">
  <div class="row">
    <Menu label="Add design" icon={Plus} items={additions} />
    <Menu label="This design" items={actions} />
  </div>
  <DesignList {editor} {place} />
</div>

{#if design}
  {#key place}
    <Section title={METHODS[design.method].label} help={METHODS[design.method].help}>
      <DesignForm {editor} {place} />
    </Section>
    <DesignFacts study={editor.project.study} {place} bind:view />
  {/key}
  {#if varying}<VaryDialog {editor} {place} onclose={() => (varying = false)} />{/if}
{/if}
