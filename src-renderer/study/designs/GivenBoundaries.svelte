<!-- Boundaries that are entered by hand: a field for each look, left empty where it has none. -->
<script lang="ts">
  import NumberField from '../../controls/NumberField.svelte';
  import type { Typed } from '../../controls/typed-number.ts';
  import type { DraftDesign } from '../../state/draft.ts';
  import type { Editor } from '../editor.svelte.ts';
  import { valueAt, type Path } from '../paths.ts';
  import { fitted, lookCount } from './look-edits.ts';
  import OptionGroup from './OptionGroup.svelte';

  const KINDS = [
    { kind: 'futility', word: 'Futility' },
    { kind: 'efficacy', word: 'Efficacy' },
  ] as const;

  let { editor, path }: { editor: Editor; path: Path } = $props();
  const looks = $derived(lookCount(valueAt(editor.draft, path.slice(0, -1)) as DraftDesign) ?? 2);
  const given = $derived(valueAt(editor.draft, path) as Record<'futility' | 'efficacy', (Typed | null)[]>);
  const shown = $derived({ futility: fitted(given.futility, looks - 1), efficacy: fitted(given.efficacy, looks) });
  const refit = () => editor.set(path, shown);
</script>

<OptionGroup
  label="Boundaries by look"
  error={editor.errorAt(path)}
  refit={given.efficacy.length > looks ? refit : undefined}
>
  <div class="fields">
    {#each KINDS as { kind, word } (kind)}
      {#each shown[kind] as value, look (look)}
        <NumberField
          label="{word} z at look {look + 1}"
          empty="none"
          {value}
          onchange={(next) => editor.set(path, { ...shown, [kind]: shown[kind].with(look, next) })}
        />
      {/each}
    {/each}
  </div>
</OptionGroup>
