<!-- What one design has seen and decided so far. -->
<script lang="ts">
  import { formatValue, type ReplayStep } from '../../src-core/index.ts';
  import DesignMark from '../charts/DesignMark.svelte';
  import Callout from '../controls/Callout.svelte';
  import { counted } from '../controls/wording.ts';
  import { stepsUntil, timeOf, type Lane, type Playback } from './timeline.ts';

  let { playback, lane, now, onchange }: { playback: Playback; lane: Lane; now: number; onchange(now: number): void } =
    $props();
  const { replay } = $derived(lane);
  const steps = $derived(stepsUntil(replay, now));
  const step = $derived(steps.at(-1));
  const decided = $derived(steps.filter(({ decisions }) => decisions.length > 0));
  const outcome = $derived(playback.study.endpoint.type === 'survival' ? 'event' : 'outcome');
  const when = ({ month, patients }: ReplayStep) =>
    month === null ? counted(patients, 'patient') : `Month ${formatValue('months', month)}`;
  const decisionCount = $derived(decided.flatMap(({ decisions }) => decisions).length);
  const standing = (look: ReplayStep) =>
    [
      look.month !== null && when(look),
      `${counted(look.patients, 'patient')} enrolled`,
      `${counted(look.observed, outcome)} seen`,
      look.early &&
        counted(look.early.observed, playback.study.earlyEndpoint?.type === 'binary' ? 'early outcome' : 'early event'),
      decisionCount > 0 && counted(decisionCount, 'decision'),
    ]
      .filter(Boolean)
      .join(' · ');

  /** Keeps the latest decision in sight when there are more than fit. */
  const followLatest = (count: number) => (list: HTMLElement) => void (count && (list.scrollTop = list.scrollHeight));
</script>

<section class="stack" aria-label="Course of {replay.design}">
  <div>
    <h3><DesignMark index={lane.design} /> {replay.design}</h3>
    <p class="muted">
      {#if step}
        {standing(step)}
      {:else}
        No look yet: the first comes at {when(replay.steps[0]!).toLowerCase()}.
      {/if}
    </p>
  </div>
  <div class="told" aria-live="polite" {@attach followLatest(decided.length + Number(step === replay.steps.at(-1)))}>
    <ol aria-label="Decisions">
      {#each decided as each (each)}
        <li>
          <button type="button" title="Go to this look" onclick={() => onchange(timeOf(each))}>{when(each)}</button>
          <div>
            {#each each.decisions as decision, place (place)}<p>{decision}</p>{/each}
          </div>
        </li>
      {/each}
    </ol>
    {#if step === replay.steps.at(-1)}
      <Callout kind={replay.falseClaim ? 'warning' : replay.claimed.length > 0 ? 'success' : 'info'}>
        {replay.conclusion}
        {#if playback.study.subgroups.length > 1}{replay.coverage}{/if}
      </Callout>
    {:else if decided.length === 0}
      <p class="muted">No decision so far: the trial goes on.</p>
    {/if}
  </div>
</section>

<style>
  section {
    gap: 6px;
  }
  h3 {
    font-size: 14px;
  }
  /* A fixed height keeps the charts below from moving as decisions come in. */
  .told {
    height: 186px;
    overflow: auto;
  }
  ol {
    margin: 0;
    padding: 0;
  }
  li {
    display: grid;
    grid-template-columns: 8em 1fr;
    align-items: start;
    margin-bottom: 6px;
    overflow-wrap: anywhere;
  }
  button {
    padding: 0;
    border: 0;
    background: none;
    color: var(--accent);
    font-variant-numeric: tabular-nums;
    text-align: left;
  }
</style>
