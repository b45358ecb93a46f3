<!-- A graph's own hypotheses: each a population and an endpoint, with its looks and spending. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { SPENDING } from '../../../src-core/bounds/spending.ts';
  import type { NamedHypothesis } from '../../../src-core/index.ts';
  import Button from '../../controls/Button.svelte';
  import NumberField from '../../controls/NumberField.svelte';
  import NumberListField from '../../controls/NumberListField.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import type { Editor } from '../editor.svelte.ts';
  import { complaintOf, valueAt, type Path } from '../paths.ts';
  import { populationRows } from '../setting/population-edits.ts';
  import { endpointChoices, nameChoices } from './choices.ts';
  import { drawnGraph, setHypotheses, untested } from './graph-edits.ts';
  import { lookCount } from './look-edits.ts';

  const SPENDINGS = [
    { value: '', label: 'As the design' },
    ...Object.entries(SPENDING).map(([value, { label }]) => ({ value, label })),
    { value: 'typed', label: 'Typed by look' },
  ];

  let { editor, path, label }: { editor: Editor; path: Path; label: string } = $props();
  const { draft } = $derived(editor);
  const place = $derived(Number(path[1]));
  const design = $derived(draft.designs[place]!);
  const hypotheses = $derived((valueAt(draft, path) ?? []) as NamedHypothesis[]);
  const names = $derived(populationRows(draft).map(({ name }) => name));
  const spare = $derived(untested(draft, design)[0]);
  const hasEndpoints = $derived(
    draft.earlyEndpoint !== undefined || hypotheses.some(({ endpoint }) => endpoint === 'early'),
  );
  const hasLooks = $derived(
    (design.test !== 'parametric' && lookCount(design) !== 1) || hypotheses.some((one) => one.looks ?? one.spending),
  );

  const replace = (label: string, next: NamedHypothesis[], places: number[]) =>
    editor.edit(label, (draft) => setHypotheses(draft, draft.designs[place]!, structuredClone(next), places));
  const add = () => replace('Add a hypothesis', [...hypotheses, spare!], [...hypotheses.keys(), -1]);
  const remove = (at: number) =>
    replace('Remove a hypothesis', hypotheses.toSpliced(at, 1), [...hypotheses.keys()].toSpliced(at, 1));

  const isTyped = ({ spending }: NamedHypothesis) =>
    spending !== undefined && !Object.hasOwn(SPENDING, String(spending));

  /** Typed levels start in equal steps up to the hypothesis's share of α, or up to α if it has none at first. */
  function spend(at: number, choice: string) {
    const { looks } = hypotheses[at]!;
    const count = Array.isArray(looks) ? looks.length : (lookCount(design) ?? 1);
    const level = (drawnGraph(design, hypotheses.length)?.weights[at] || 1) * Number(draft.alpha);
    const steps = Array.from({ length: count }, (_, look) =>
      Number(((level * (look + 1)) / count).toPrecision(look + 1 < count ? 2 : 9)),
    );
    editor.set([...path, at], {
      ...hypotheses[at],
      gamma: undefined,
      spending: choice === 'typed' ? steps : choice || undefined,
    });
  }
</script>

{#if hypotheses.length > 0}
  <div class="stack" role="group" aria-label={label}>
    <h3>{label}</h3>
    {#each hypotheses as hypothesis, at (at)}
      {@const own = [...path, at]}
      {@const twice = editor.problemsIn(own).find((problem) => problem.path.length === own.length)}
      <div class="hypothesis" class:later={at > 0} role="group" aria-label="H{at + 1}">
        <strong>H{at + 1}</strong>
        <div class="columns">
          <SelectField
            label="Population"
            choices={nameChoices(names, hypothesis.population)}
            {...editor.field<string>([...own, 'population'])}
            error={twice ? `This ${complaintOf(twice)}` : editor.errorAt([...own, 'population'])}
          />
          {#if hasEndpoints}
            <SelectField
              label="Endpoint"
              choices={endpointChoices(draft)}
              {...editor.optional<string>([...own, 'endpoint'], 'main')}
            />
          {/if}
          {#if hasLooks}
            <NumberListField
              label="Tested at looks"
              empty="all"
              {...editor.optional<number[] | null>([...own, 'looks'], null)}
            />
            <SelectField
              label="Spending"
              choices={SPENDINGS}
              value={isTyped(hypothesis) ? 'typed' : String(hypothesis.spending ?? '')}
              error={isTyped(hypothesis) ? undefined : editor.errorAt([...own, 'spending'])}
              onchange={(choice) => spend(at, choice)}
            />
          {/if}
        </div>
        <Button variant="quiet" icon={X} label="Remove H{at + 1}" onclick={() => remove(at)} />
        {#if isTyped(hypothesis)}
          <div class="more">
            <NumberListField inline label="α spent, cumulative" {...editor.field<number[]>([...own, 'spending'])} />
          </div>
        {:else if hypothesis.spending === 'hwang-shih-decani' || hypothesis.gamma !== undefined}
          <div class="more">
            <NumberField
              inline
              label="γ"
              empty="as the design"
              {...editor.optional<number | null>([...own, 'gamma'], null)}
            />
          </div>
        {/if}
      </div>
    {/each}
    {#if spare}<div><Button variant="quiet" icon={Plus} onclick={add}>Add hypothesis</Button></div>{/if}
  </div>
{/if}

<style>
  .stack {
    gap: 6px;
  }
  .hypothesis {
    --labels: 22px;
    display: grid;
    grid-template-columns: 2em minmax(0, 1fr) auto;
    align-items: start;
    gap: 4px 6px;
  }
  .later {
    --labels: 0px;
  }
  .hypothesis > :global(:is(strong, button)) {
    margin-top: var(--labels);
    line-height: var(--control-height);
  }
  .columns {
    display: grid;
    grid-auto-columns: minmax(0, 1fr);
    grid-auto-flow: column;
    gap: 8px;
  }
  /* The first row's labels head the columns. */
  .later .columns :global(label) {
    position: absolute;
    clip-path: inset(50%);
  }
  .more {
    grid-column: 2;
  }
</style>
