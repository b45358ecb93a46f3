<!-- A design's rules, each as its sentence, which unfolds to its fields. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { DecisionRule } from '../../../src-core/index.ts';
  import Button from '../../controls/Button.svelte';
  import type { Editor } from '../editor.svelte.ts';
  import { valueAt, type Path } from '../paths.ts';
  import { sentenceOf, type RulesControl } from './rule-edits.ts';
  import RuleFields from './RuleFields.svelte';

  interface Props {
    editor: Editor;
    path: Path;
    label: string;
    control: RulesControl;
  }

  let { editor, path, label, control }: Props = $props();
  const rules = $derived((valueAt(editor.draft, path) ?? []) as DecisionRule[]);
  const remove = (at: number) => editor.set(path, rules.length > 1 ? rules.toSpliced(at, 1) : undefined);
</script>

{#if rules.length > 0}
  <div class="stack" role="group" aria-label={label}>
    <h3>{label}</h3>
    {#each rules as rule, at (at)}
      <div class="rule card" role="group" aria-label="Rule {at + 1}" data-anchor={[...path, at].join('.')}>
        <details>
          <summary>
            {sentenceOf(editor.draft, rule) ?? 'An unfinished rule.'}
            {#if editor.errorAt([...path, at])}<span class="badge danger">problem</span>{/if}
          </summary>
          <RuleFields {editor} path={[...path, at]} {control} />
        </details>
        <Button variant="quiet" icon={X} label="Remove rule {at + 1}" onclick={() => remove(at)} />
      </div>
    {/each}
  </div>
{/if}

<style>
  .stack {
    gap: 6px;
  }
  .rule {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: 6px;
    padding: 4px 4px 4px 10px;
  }
  summary {
    padding: 4px 0;
    font-weight: 400;
    overflow-wrap: anywhere;
  }
</style>
