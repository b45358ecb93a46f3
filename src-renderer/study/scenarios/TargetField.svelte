<!-- The subgroups that ought to be claimed in one scenario. -->
<script lang="ts">
  import { FIELDS } from '../../../src-core/index.ts';
  import { planOf } from '../../../src-core/setting/plan.ts';
  import { namesIn } from '../../../src-core/setting/populations.ts';
  import { Truth } from '../../../src-core/setting/truth.ts';
  import Button from '../../controls/Button.svelte';
  import CheckField from '../../controls/CheckField.svelte';
  import { references } from '../conversion.ts';
  import type { Editor } from '../editor.svelte.ts';

  let { editor, place }: { editor: Editor; place: number } = $props();
  const path = $derived(['scenarios', place, 'target']);
  const names = $derived(references(editor.draft.subgroups));
  const given = $derived(editor.draft.scenarios[place]!.target);
  const target = $derived.by(() => {
    const study = editor.lastValid;
    const scenario = study?.scenarios[place];
    return given ?? (scenario ? namesIn(study, new Truth(planOf(study), scenario).target) : []);
  });
  const error = $derived(editor.errorAt(path));

  function include(changed: string, included: boolean) {
    editor.set(
      path,
      names.filter((name) => (name === changed ? included : target.includes(name))),
    );
  }
</script>

<fieldset data-anchor={path.join('.')}>
  <legend>{FIELDS.target.label}</legend>
  <p class={error ? 'error' : 'muted small'}>
    {error ?? `${FIELDS.target.help} Reach and ride-along are measured against it.`}
  </p>
  <div class="row">
    {#each names as name (name)}
      <CheckField label={name} value={target.includes(name)} onchange={(included) => include(name, included)} />
    {/each}
    {#if given}<Button onclick={() => editor.set(path, undefined)}>Follow the effects</Button>{/if}
  </div>
</fieldset>

<style>
  legend {
    font-weight: 500;
  }
  .row {
    gap: 0 14px;
    min-height: var(--control-height);
    margin-top: 2px;
  }
</style>
