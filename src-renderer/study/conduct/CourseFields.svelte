<!-- Accrual, delay, dropout and follow-up: of the study, or of a scenario that overrides them. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { FIELDS } from '../../../src-core/index.ts';
  import NumberField from '../../controls/NumberField.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import type { Draft } from '../../state/draft.ts';
  import type { Editor } from '../editor.svelte.ts';
  import type { Path } from '../paths.ts';
  import AccrualPeriods from './AccrualPeriods.svelte';
  import { setAccrual, STARTING_RATE } from './calendar.ts';
  import ChanceFields from './ChanceFields.svelte';

  interface Props {
    editor: Editor;
    path: Path;
    course: NonNullable<Draft['scenarios'][number]['conduct']>;
    /** What a field left empty means, where that is allowed. */
    empty?: string;
    children?: Snippet;
  }

  const PERIOD_MONTHS = 6;

  let { editor, path, course, empty, children }: Props = $props();
  const accrual = $derived(course.accrualPerMonth ?? null);
  const accrualPath = $derived([...path, 'accrualPerMonth']);
  const pattern = $derived(accrual === null ? 'none' : Array.isArray(accrual) ? 'periods' : 'constant');
  const patterns = $derived([
    {
      value: 'none',
      label: empty ?? 'No calendar time',
      help: empty ? '' : 'Duration and screening are not simulated.',
    },
    { value: 'constant', label: 'Constant rate', help: 'Patients arrive by prevalence, at one rate throughout.' },
    {
      value: 'periods',
      label: 'Changes over time',
      help: 'A rate for each period. A rate of 0 is a pause.',
    },
  ]);
  const keys = $derived([
    'delayMonths' as const,
    'dropout' as const,
    ...(editor.draft.endpoint.type === 'survival' ? ['followUpMonths' as const] : []),
  ]);

  function choose(next: string) {
    const rate = (Array.isArray(accrual) ? accrual.at(-1)?.rate : accrual) ?? STARTING_RATE;
    const periods = [0, PERIOD_MONTHS].map((fromMonth) => ({ fromMonth, rate }));
    const chosen = { constant: rate, periods }[next];
    if (empty) editor.set(accrualPath, chosen);
    else editor.edit('Accrual', (draft) => setAccrual(draft.conduct!, chosen ?? null));
  }
</script>

<div class="fields wide">
  <SelectField
    label="Accrual"
    anchor={accrualPath.join('.')}
    choices={patterns}
    value={pattern}
    error={pattern === 'none' ? editor.errorAt(accrualPath) : undefined}
    onchange={choose}
  />
  {#if pattern === 'constant'}<NumberField {...FIELDS.accrualPerMonth} {...editor.field<number>(accrualPath)} />{/if}
</div>
{#if Array.isArray(accrual)}<AccrualPeriods {editor} path={accrualPath} periods={accrual} months={PERIOD_MONTHS} />{/if}
<div class="fields wide">
  {#each keys as key (key)}
    <NumberField
      {...FIELDS[key]}
      {empty}
      value={course[key] ?? null}
      error={editor.errorAt([...path, key])}
      onchange={(value) => editor.set([...path, key], value ?? undefined)}
    />
  {/each}
  {@render children?.()}
</div>
<ChanceFields {editor} {path} {course} {empty} />
