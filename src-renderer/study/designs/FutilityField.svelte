<script lang="ts">
  import { SPENDING } from '../../../src-core/bounds/spending.ts';
  import { BETA_SPENDING } from '../../../src-core/design/staged/futility-option.ts';
  import { DEFAULT_GAMMA } from '../../../src-core/design/staged/options.ts';
  import { type FutilityScale } from '../../../src-core/design/staged/futility.ts';
  import { estimateScale } from '../../../src-core/endpoints/scale.ts';
  import type { Endpoint } from '../../../src-core/index.ts';
  import NumberField from '../../controls/NumberField.svelte';
  import NumberListField from '../../controls/NumberListField.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import type { Typed } from '../../controls/typed-number.ts';
  import type { DraftDesign } from '../../state/draft.ts';
  import type { Editor } from '../editor.svelte.ts';
  import { valueAt, type Path } from '../paths.ts';
  import { fitted, lookCount } from './look-edits.ts';
  import OptionGroup from './OptionGroup.svelte';

  interface Props {
    editor: Editor;
    path: Path;
    label: string;
    help: string;
    empty: string;
    zOnly?: boolean;
  }

  let { editor, path, label, help, empty, zOnly }: Props = $props();
  const rule = $derived(valueAt(editor.draft, path) as FutilityScale | unknown[] | null | undefined);
  const interims = $derived((lookCount(valueAt(editor.draft, path.slice(0, -1)) as DraftDesign) ?? 2) - 1);
  const estimate = $derived(estimateScale(editor.draft.endpoint as Endpoint));
  const kinds = $derived([
    { value: 'none', label: empty.charAt(0).toUpperCase() + empty.slice(1), start: null },
    { value: 'z', label: 'By z', help: '0 stops when the treatment looks worse.', start: fitted(0, interims || 1) },
    {
      value: 'betaSpending',
      label: 'By β spending',
      help: "Spreads the study's β over the looks.",
      start: { betaSpending: 'obrien-fleming' },
    },
    {
      value: 'conditionalPower',
      label: 'By conditional power',
      help: 'The least chance of a claim at the last look, such as 0.1.',
      start: { conditionalPower: 0.1 },
    },
    ...(zOnly
      ? []
      : [
          {
            value: 'effect',
            label: 'By the estimate',
            help: 'The worst estimate that goes on.',
            start: { effect: estimate.noEffect },
          },
        ]),
  ]);
  const kind = $derived(
    !rule ? 'none' : Array.isArray(rule) ? 'z' : (kinds.find(({ value }) => value in rule)?.value ?? 'none'),
  );
  const scale = $derived(Array.isArray(rule) ? {} : (rule ?? {}));
  const listPath = $derived(kind === 'z' ? path : [...path, kind]);
  const given = $derived(valueAt(editor.draft, listPath) as Typed | (Typed | null)[]);
  const values = $derived(Array.isArray(given) ? given : fitted(given, interims));
  const byLook = $derived(kind !== 'none' && kind !== 'betaSpending');
  const valueLabel = $derived({ z: 'z', conditionalPower: 'Conditional power', effect: estimate.label }[kind]);
  const errorOf = (look: number) => editor.errorAt([...listPath, look]);
  const error = $derived(byLook && values.some((_, look) => errorOf(look)) ? undefined : editor.errorAt(path));
  const refit = () => editor.set(listPath, fitted(values, interims));
</script>

<OptionGroup {label} {help} {error} refit={byLook && interims > 0 && values.length !== interims ? refit : undefined}>
  <div class="fields">
    <SelectField
      label="Futility rule"
      choices={kinds}
      value={kind}
      onchange={(next) => editor.set(path, structuredClone(kinds.find(({ value }) => value === next)!.start))}
    />
    {#if kind === 'betaSpending'}
      <SelectField
        label="β spending"
        choices={BETA_SPENDING.map((value) => ({ value, label: SPENDING[value].label }))}
        value={scale.betaSpending!}
        onchange={(betaSpending) => editor.set(path, { betaSpending, ...(scale.looks && { looks: scale.looks }) })}
      />
      {#if scale.betaSpending === 'hwang-shih-decani'}
        <NumberField
          label="γ of β spending"
          empty={String(DEFAULT_GAMMA)}
          value={scale.gamma ?? null}
          onchange={(gamma) => editor.set([...path, 'gamma'], gamma ?? undefined)}
        />
      {/if}
      <NumberListField
        label="Looks with a rule"
        empty="every interim look"
        value={scale.looks ?? null}
        onchange={(looks) => editor.set([...path, 'looks'], looks ?? undefined)}
      />
    {:else if byLook}
      {#each values as value, look (look)}
        <NumberField
          label="{valueLabel} at look {look + 1}"
          empty="no rule"
          {value}
          error={errorOf(look)}
          onchange={(next) => editor.set(listPath, values.with(look, next))}
        />
      {/each}
    {/if}
    {#if kind === 'conditionalPower'}
      <SelectField
        label="Assuming"
        choices={[
          { value: 'estimate', label: 'The estimate' },
          { value: 'relevant-effect', label: 'The smallest relevant effect' },
        ]}
        value={scale.assuming ?? 'estimate'}
        onchange={(assuming) => editor.set([...path, 'assuming'], assuming)}
      />
    {/if}
  </div>
</OptionGroup>
