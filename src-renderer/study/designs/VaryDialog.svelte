<script lang="ts">
  import { FIELDS, LIMITS } from '../../../src-core/index.ts';
  import { readNumberList } from '../../../src-core/tables/index.ts';
  import Button from '../../controls/Button.svelte';
  import CheckList from '../../controls/CheckList.svelte';
  import Dialog from '../../controls/Dialog.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import TextField from '../../controls/TextField.svelte';
  import { writeTyped } from '../../controls/typed-number.ts';
  import { counted } from '../../controls/wording.ts';
  import type { Editor } from '../editor.svelte.ts';
  import { isCount, optionsOf, varyDesign } from './design-edits.ts';

  let { editor, place, onclose }: { editor: Editor; place: number; onclose(): void } = $props();
  const design = $derived(editor.draft.designs[place]!);
  const options = $derived(
    optionsOf(editor.draft, design).filter(([, { control }]) => control.kind === 'choice' || control.kind === 'number'),
  );
  const keys = $derived([
    { value: 'maxPatients', ...FIELDS.maxPatients },
    ...options.map(([value, { label, help }]) => ({ value, label, help })),
  ]);

  let key = $state('maxPatients');
  let typed = $state('');
  let ticked = $state.raw<string[]>([]);

  const option = $derived(options.find(([each]) => each === key)?.[1]);
  const choices = $derived(
    option?.control.kind === 'choice' &&
      option.control.choices.filter(({ value }, _, [first]) => value !== (design[key] ?? first!.value)),
  );
  const numbers = $derived(readNumberList(typed, { whole: !option || isCount(option) }));
  const variants = $derived(
    choices
      ? choices.filter(({ value }) => ticked.includes(value)).map(({ value, label }) => ({ value, words: label }))
      : (numbers.value ?? []).map((value) => ({
          value,
          words: option ? `${option.label.toLowerCase()} ${writeTyped(value)}` : counted(value, 'patient'),
        })),
  );
  const tooMany = $derived(editor.draft.designs.length + variants.length > LIMITS.designs);
  const error = $derived(tooMany ? `A study can have ${LIMITS.designs} designs at most.` : undefined);

  function vary() {
    editor.edit('Vary a design', (draft) => varyDesign(draft, place, key, variants));
    onclose();
  }
</script>

<Dialog title="Vary “{design.name}”" {onclose}>
  <p class="muted">Adds a copy of the design for each value of one option.</p>
  <SelectField label="Option" choices={keys} value={key} onchange={(next) => ([key, typed, ticked] = [next, '', []])} />
  {#if choices}
    <CheckList label="Values" {choices} {error} value={ticked} onchange={(next) => (ticked = next)} />
  {:else}
    <TextField
      label="Values"
      help="Separate them with semicolons. It is now {writeTyped(design[key] as number) || 'automatic'}."
      error={numbers.problem ?? error}
      value={typed}
      onchange={(text) => (typed = text)}
    />
  {/if}
  {#snippet actions()}
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" disabled={variants.length === 0 || tooMany} onclick={vary}>
      Add {counted(variants.length, 'design')}
    </Button>
  {/snippet}
</Dialog>
