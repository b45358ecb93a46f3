<!-- One requirement, as a sentence with its words to choose. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { MEASURES, type Study } from '../../../src-core/index.ts';
  import { isAmount } from '../../../src-core/model/goal.ts';
  import Button from '../../controls/Button.svelte';
  import ParsedField from '../../controls/ParsedField.svelte';
  import { readTyped, writeTyped } from '../../controls/typed-number.ts';
  import { demandOf, demandsIn, demandWords, readShare, withDemand, writeShare } from './goal-edits.ts';
  import type { DraftRequirement } from './goal-edits.ts';

  interface Props {
    study: Study;
    requirement: DraftRequirement;
    number: number;
    error?: string;
    /** `typing` is set for a change that may share a step of undo with the next. */
    onchange(requirement: DraftRequirement, typing?: boolean): void;
    onremove?(): void;
  }

  let { study, requirement, number, error, onchange, onremove }: Props = $props();
  const id = $props.id();
  const demand = $derived(demandOf(requirement));
  const words = $derived(demandWords(demand));
  const groups = $derived(demandsIn(study));
  const demands = $derived(Object.values(groups).flat());
  const scenarios = $derived(new Set([...study.scenarios.map(({ name }) => name), requirement.scenario]));
  const amount = $derived(isAmount(requirement.measure));

  function choose(chosen: string) {
    const next = demands.find((each) => demandWords(each) === chosen);
    if (next) onchange(withDemand(requirement, next));
  }
</script>

<fieldset class:invalid={error} aria-label="Requirement {number}" aria-describedby={id}>
  <div class="line">
    <span class="muted">In</span>
    <select
      aria-label="Scenario"
      bind:value={() => requirement.scenario, (scenario) => onchange({ ...requirement, scenario })}
    >
      {#each scenarios as name (name)}<option value={name}>{name}</option>{/each}
    </select>
    <Button variant="quiet" icon={X} label="Remove requirement {number}" disabled={!onremove} onclick={onremove} />
  </div>
  <div class="line">
    <select
      aria-label="Figure"
      title={demand.measure && MEASURES[demand.measure].help}
      bind:value={() => words, choose}
    >
      {#if !demands.some((each) => demandWords(each) === words)}<option value={words}>{words}</option>{/if}
      {#each Object.entries(groups) as [label, group] (label)}
        <optgroup {label}>
          {#each group.map(demandWords) as option (option)}<option value={option}>{option}</option>{/each}
        </optgroup>
      {/each}
    </select>
    <div class="level">
      <ParsedField
        label="Level"
        value={requirement[demand.side] ?? ''}
        read={amount ? readTyped : readShare}
        write={amount ? writeTyped : writeShare}
        onchange={(level) => onchange({ ...requirement, [demand.side]: level }, true)}
      />
    </div>
  </div>
  <p {id} class="error">{error}</p>
</fieldset>

<style>
  fieldset {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 4px;
    padding: 5px 6px 6px 8px;
    border: 1px solid var(--rule);
    border-radius: 7px;
    background: var(--surface);
  }
  .invalid {
    border-color: var(--danger);
  }
  .line {
    display: flex;
    align-items: center;
    gap: 6px;
  }
  select {
    flex: 1;
    width: 0;
  }
  .level {
    width: 58px;
  }
  .level :global(label) {
    position: absolute;
    clip-path: inset(50%);
  }
  p:empty {
    display: none;
  }
</style>
