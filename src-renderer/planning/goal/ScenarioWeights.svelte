<script lang="ts">
  import { formatNumber, type Study } from '../../../src-core/index.ts';
  import NumberField from '../../controls/NumberField.svelte';
  import type { Typed } from '../../controls/typed-number.ts';
  import type { Path } from '../../study/paths.ts';
  import type { DraftGoal } from './goal-edits.ts';

  interface Props {
    study: Study;
    goal: DraftGoal;
    errorAt(path: Path, exactly?: boolean): string | undefined;
    onchange(scenario: string, weight: Typed): void;
  }

  let { study, goal, errorAt, onchange }: Props = $props();
  const given = $derived(new Map(Object.entries(goal.weights ?? {})));
  const weights = $derived(study.scenarios.map(({ name }) => ({ name, weight: given.get(name) ?? 1 })));
  const sum = $derived(weights.reduce((sum, { weight }) => sum + Number(weight), 0));
  const error = $derived(errorAt(['weights']));
  let open = $state(false);

  $effect(() => void (error && (open = true)));
</script>

<details bind:open>
  <summary>
    Weights on the scenarios
    <span class="muted">· {weights.every(({ weight }) => weight === weights[0]!.weight) ? 'equal' : 'unequal'}</span>
  </summary>
  <div class="weights">
    <p class="muted small">How likely each is. They weigh the means, and the overall chance of success on Compare.</p>
    {#each weights as { name, weight } (name)}
      <NumberField
        inline
        label={name}
        unit={error ? '–' : `${formatNumber((100 * Number(weight)) / sum, 2)}%`}
        value={weight}
        error={errorAt(['weights', name])}
        onchange={(weight) => onchange(name, weight ?? '')}
      />
    {/each}
    {#if errorAt(['weights'], true)}<p class="error">{error}</p>{/if}
  </div>
</details>

<style>
  .weights {
    display: grid;
    gap: 4px;
    margin-bottom: 8px;
  }
  .weights :global(.field.inline) {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 100px;
  }
  .weights :global(.field.inline label) {
    overflow-wrap: anywhere;
    white-space: normal;
  }
  .weights :global(.field input) {
    width: 58px;
  }
  .weights :global(.field .error) {
    grid-column: 1 / -1;
  }
</style>
