<!-- The delay of effect, for all scenarios at once. -->
<script lang="ts">
  import { FIELDS } from '../../../src-core/index.ts';
  import { hasEffect, sharedDelay } from '../../../src-core/study/generators.ts';
  import NumberField from '../../controls/NumberField.svelte';
  import type { Editor } from '../editor.svelte.ts';
  import { setDelay } from './scenario-edits.ts';

  let { editor }: { editor: Editor } = $props();
  const { scenarios } = $derived(editor.draft);
  const place = $derived(Math.max(0, scenarios.findIndex(hasEffect)));
  const own = $derived(scenarios[place]?.effectDelayMonths ?? null);
  /** Text that is no number yet is shown too, while every scenario holds it. */
  const shared = $derived(sharedDelay(scenarios) !== null || scenarios.every((one) => one.effectDelayMonths === own));
</script>

<div class="fields wide">
  <NumberField
    label={FIELDS.effectDelayMonths.label}
    help="In every scenario, and in those that you add."
    empty={shared ? 'At once' : 'Differs by scenario'}
    value={shared ? own : null}
    error={shared ? editor.errorAt(['scenarios', place, 'effectDelayMonths']) : undefined}
    onchange={(months) => editor.edit('Delay of effect', (draft) => setDelay(draft, months), 'delay')}
  />
</div>
