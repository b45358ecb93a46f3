<script lang="ts">
  import { countable, type LookTiming } from '../../../src-core/design/staged/timing.ts';
  import NumberField from '../../controls/NumberField.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import type { DraftDesign } from '../../state/draft.ts';
  import type { Editor } from '../editor.svelte.ts';
  import { valueAt, type Path } from '../paths.ts';
  import { endpointChoices } from './choices.ts';
  import { fitted, fittedTiming, lookCount, withTiming } from './look-edits.ts';
  import OptionGroup from './OptionGroup.svelte';
  import { rulesControl } from './rule-edits.ts';

  let { editor, path, label, help }: { editor: Editor; path: Path; label: string; help: string } = $props();
  const looks = $derived(lookCount(valueAt(editor.draft, path.slice(0, -1)) as DraftDesign));
  const timing = $derived((valueAt(editor.draft, path) as (LookTiming | null)[] | null) ?? fitted(null, looks ?? 1));
  let wanted = $state(0);
  const look = $derived(Math.min(wanted, timing.length - 1));
  const own = $derived(timing[look] ?? {});
  const { endpoint, earlyEndpoint, designs } = $derived(editor.draft);
  const survival = $derived(((own.endpoint === 'early' && earlyEndpoint) || endpoint).type === 'survival');
  const countsEarly = $derived(earlyEndpoint !== undefined && rulesControl(designs[Number(path[1])]!)?.early);
  const names = $derived(editor.lastValid ? countable(editor.lastValid).map(({ name }) => name) : []);
  const triggers = $derived([own.patients, own.events, own.outcomes, own.month].filter((one) => one !== undefined));
  const error = $derived(editor.problemsIn([...path, look]).length > 0 ? undefined : editor.errorAt(path));

  const set = (key: keyof LookTiming, value: unknown) => editor.set(path, withTiming(timing, look, key, value));
  const field = (key: Exclude<keyof LookTiming, 'in' | 'endpoint' | 'whichever'>) => ({
    empty: 'any',
    value: own[key] ?? null,
    error: editor.errorAt([...path, look, key]),
    onchange: (value: unknown) => set(key, value),
  });
  /** The count stays, as events or as responses due. */
  function countOn(role: string) {
    const key = role === 'early' && earlyEndpoint?.type === 'binary' ? 'outcomes' : 'events';
    const changes = {
      events: null,
      outcomes: null,
      [key]: own.events ?? own.outcomes ?? null,
      endpoint: role === 'early' ? role : null,
    };
    let next: (object | null)[] | undefined = timing;
    for (const [name, value] of Object.entries(changes))
      next = withTiming(next ?? fitted(null, timing.length), look, name, value);
    editor.set(path, next);
  }
  const refit = () => editor.set(path, fittedTiming(timing, looks!));
</script>

<OptionGroup {label} {help} {error} refit={looks && timing.length !== looks ? refit : undefined}>
  <div class="fields">
    {#if timing.length > 1}
      <SelectField
        label="Timing of"
        choices={timing.map((given, at) => ({ value: at, label: `Look ${at + 1}${given ? '' : ' (as planned)'}` }))}
        value={look}
        onchange={(at) => (wanted = at)}
      />
    {/if}
    {#key look}
      <NumberField whole label="At patients enrolled" {...field('patients')} />
      {#if survival || own.events !== undefined}<NumberField whole label="At events" {...field('events')} />{/if}
      {#if !survival || own.outcomes !== undefined}<NumberField
          whole
          label="At outcomes due"
          {...field('outcomes')}
        />{/if}
      {#if (countsEarly && (own.events ?? own.outcomes) !== undefined) || own.endpoint}
        <SelectField
          label="Counted on"
          choices={endpointChoices(editor.draft)}
          value={own.endpoint ?? 'main'}
          error={editor.errorAt([...path, look, 'endpoint'])}
          onchange={countOn}
        />
      {/if}
      {#if (own.events ?? own.outcomes ?? own.in) !== undefined}
        <SelectField
          label="Counted in"
          choices={[...new Set(['', ...names, own.in ?? ''])].map((name) => ({ value: name, label: name || 'All' }))}
          value={own.in ?? ''}
          error={editor.errorAt([...path, look, 'in'])}
          onchange={(name) => set('in', name || null)}
        />
      {/if}
      <NumberField label="At month" {...field('month')} />
      {#if triggers.length > 1}
        <SelectField
          label="Whichever comes"
          choices={[
            { value: 'latest', label: 'Last' },
            { value: 'earliest', label: 'First' },
          ]}
          value={own.whichever ?? 'latest'}
          onchange={(whichever) => set('whichever', whichever)}
        />
      {/if}
      <NumberField
        label="Least follow-up"
        unit="months"
        help={own.patients === undefined ? 'Of the last patient.' : 'Of those patients.'}
        {...field('minFollowUpMonths')}
      />
      {#if look > 0 || own.minGapMonths !== undefined}
        <NumberField label="Least gap" unit="months" help="Since the look before." {...field('minGapMonths')} />
      {/if}
    {/key}
  </div>
</OptionGroup>
