<!-- How patients come, and dropout by arm: folded away, with what is chosen in view. -->
<script lang="ts">
  import { FIELDS } from '../../../src-core/index.ts';
  import NumberField from '../../controls/NumberField.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import type { Draft } from '../../state/draft.ts';
  import type { Editor } from '../editor.svelte.ts';
  import type { Path } from '../paths.ts';

  interface Props {
    editor: Editor;
    path: Path;
    course: NonNullable<Draft['scenarios'][number]['conduct']>;
    empty?: string;
  }

  /** The first of each is what a study file means by leaving the key out. */
  const CHOICES = {
    arrivals: [
      { value: 'even', label: 'Even', words: 'even arrivals' },
      { value: 'random', label: 'Random', words: 'random arrivals' },
    ],
    membership: [
      { value: 'scheduled', label: 'Fixed schedule', words: 'subgroups by schedule' },
      { value: 'random', label: 'Random', words: 'random membership' },
    ],
  };

  let { editor, path, course, empty }: Props = $props();
  const timed = $derived((course.accrualPerMonth ?? editor.draft.conduct?.accrualPerMonth ?? null) !== null);
  const fields = $derived(
    [
      ...(timed ? ['arrivals' as const] : []),
      ...(editor.draft.subgroups.length > 1 ? ['membership' as const] : []),
    ].map((key) => {
      const choices = [...(empty ? [{ value: '', label: empty, words: '' }] : []), ...CHOICES[key]];
      return { key, choices, chosen: choices.find(({ value }) => value === course[key]) ?? choices[0]! };
    }),
  );
  const inWords = $derived(
    [...fields.map(({ chosen }) => chosen.words), course.treatedDropout !== undefined && 'dropout by arm']
      .filter(Boolean)
      .join(', '),
  );
</script>

<details>
  <summary>
    How patients come and go
    {#if inWords}<span class="muted small">· {inWords}</span>{/if}
  </summary>
  <div class="fields wide">
    {#each fields as { key, choices, chosen } (key)}
      <SelectField
        {...FIELDS[key]}
        {...editor.field([...path, key])}
        {choices}
        value={chosen.value}
        onchange={(value) => editor.set([...path, key], value === choices[0]!.value ? undefined : value)}
      />
    {/each}
    <NumberField
      {...FIELDS.treatedDropout}
      {...editor.field([...path, 'treatedDropout'])}
      empty={empty ?? 'The same'}
      value={course.treatedDropout ?? null}
      onchange={(value) => editor.set([...path, 'treatedDropout'], value ?? undefined)}
    />
  </div>
</details>

<style>
  .fields {
    margin-top: 10px;
  }
</style>
