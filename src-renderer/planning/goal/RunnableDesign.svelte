<!-- What a design must be like for a team to run it. -->
<script lang="ts">
  import { SPENDING } from '../../../src-core/bounds/spending.ts';
  import { GOAL_SPENDING } from '../../../src-core/model/goal.ts';
  import NumberField from '../../controls/NumberField.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import type { Path } from '../../study/paths.ts';
  import type { DraftGoal } from './goal-edits.ts';

  interface Props {
    goal: DraftGoal;
    errorAt(path: Path): string | undefined;
    onchange(key: keyof DraftGoal, label: string, value: unknown): void;
  }

  const SPACING = [
    { key: 'earliestLook', label: 'Earliest look', empty: '0.1' },
    { key: 'leastGap', label: 'Least gap between looks', empty: '0.05' },
  ] as const;
  const SPENDINGS = [
    { value: 'free', label: 'Tuned' },
    ...GOAL_SPENDING.map((value) => ({ value, label: SPENDING[value].label })),
  ];
  const ROUNDING = [
    { value: 'undefined', label: 'If it costs little' },
    { value: 'true', label: 'Always' },
    { value: 'false', label: 'Never' },
  ];

  let { goal, errorAt, onchange }: Props = $props();
  let open = $state(false);

  $effect(() => void (SPACING.some(({ key }) => errorAt([key])) && (open = true)));
</script>

<details bind:open>
  <summary>Looks, spending and rounding</summary>
  <div class="fields">
    {#each SPACING as { key, label, empty } (key)}
      <NumberField
        {label}
        {empty}
        value={goal[key] ?? null}
        error={errorAt([key])}
        onchange={(value) => onchange(key, label, value ?? undefined)}
      />
    {/each}
    <SelectField
      label="α spending"
      choices={SPENDINGS}
      value={goal.spending ?? 'free'}
      onchange={(value) => onchange('spending', 'α spending', value === 'free' ? undefined : value)}
    />
    <SelectField
      label="Round numbers"
      choices={ROUNDING}
      value={String(goal.roundNumbers)}
      onchange={(value) =>
        onchange('roundNumbers', 'Round numbers', value === 'undefined' ? undefined : value === 'true')}
    />
    <p class="muted small">Looks are fractions of the patients, or of the events.</p>
  </div>
</details>

<style>
  .fields {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: 8px;
    margin-bottom: 8px;
  }
  p {
    grid-column: span 2;
  }
</style>
