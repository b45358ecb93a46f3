<script lang="ts">
  import { kindOf } from '../../src-core/index.ts';
  import type { OutcomeType } from '../../src-core/pilot/types.ts';
  import { BETTER } from '../../src-core/pilot/wording.ts';
  import type { Study } from '../../src-core/study/types.ts';
  import Button from '../controls/Button.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import { withoutFlags } from './choices.ts';
  import type { StudyChoices } from './study-choices.svelte.ts';

  interface Props {
    choices: StudyChoices;
    type: OutcomeType;
    proposal: { study: Study | null; notes: string[] } | null;
    /** The column whose bands are the subgroups. */
    marker?: string;
    /** It was cut here, and so always has an order. */
    banded?: boolean;
    hasProject: boolean;
    onapply(study: Study): void;
    onclose(): void;
  }

  let { choices = $bindable(), type, proposal, marker, banded, hasProject, onapply, onclose }: Props = $props();
  const figure = $derived(type === 'binary' ? 'rate' : 'mean');
</script>

<section aria-label="Make a study">
  <div class="controls">
    {#if !BETTER[type]}
      <SelectField
        label="Which is better"
        value={choices.better}
        choices={[
          { value: '', label: 'Choose…' },
          { value: 'higher', label: `A higher ${figure}` },
          { value: 'lower', label: `A lower ${figure}` },
        ]}
        onchange={(better) => (choices.better = better)}
      />
    {/if}
    {#if marker}
      <SelectField
        label="Most benefit is expected at"
        value={choices.ordered || (banded ? (proposal?.study?.ordered ?? 'best-last') : '')}
        choices={[
          ...(banded ? [] : [{ value: '' as const, label: 'Not stated' }]),
          { value: 'best-last', label: `High ${marker}` },
          { value: 'best-first', label: `Low ${marker}` },
        ]}
        onchange={(ordered) => (choices.ordered = ordered)}
      />
    {/if}
    <NumberField
      label={kindOf(proposal?.study?.endpoint ?? { type }).minEffectLabel}
      empty={proposal?.study ? String(proposal.study.minEffect) : 'Automatic'}
      value={choices.minEffect}
      onchange={(value) => (choices.minEffect = value)}
    />
    <NumberField
      label="Shrinkage (0 to 1)"
      empty="Estimated"
      value={choices.shrinkage}
      onchange={(value) => (choices.shrinkage = value)}
    />
    {#if hasProject}
      <SelectField
        label="Put the assumptions in"
        value={choices.target}
        choices={[
          { value: 'new', label: 'A new project' },
          { value: 'open', label: 'The open project' },
        ]}
        onchange={(target) => (choices.target = target)}
      />
    {/if}
  </div>
  <div class="row">
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" disabled={!proposal?.study} onclick={() => onapply(proposal!.study!)}>
      {choices.target === 'new' ? 'Create project' : 'Update project'}
    </Button>
  </div>
  <p class="muted small" role="status">
    {proposal ? withoutFlags(proposal.notes.join(' ')) : 'A study can be made once there are estimates.'}
  </p>
</section>

<style>
  section {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: end;
    gap: 6px 20px;
    padding: 10px 20px;
    border-top: 1px solid var(--rule);
    background: var(--surface);
  }
  .controls {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(150px, 220px));
    align-items: end;
    gap: 10px 14px;
  }
  p {
    grid-column: 1 / -1;
  }
</style>
