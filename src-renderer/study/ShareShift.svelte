<!-- How treatment moves patients between the categories: two bars for each subgroup, with their edges joined. -->
<script lang="ts">
  import { categoryStyles, edgesOf, shareShifts, SHIFT_NOTE } from '../../src-core/display/share-shift.ts';
  import type { Scenario, Study } from '../../src-core/study/types.ts';

  interface Props {
    title: string;
    study: Study;
    scenario: Pick<Scenario, 'effects' | 'shares'>;
    /** The study has problems now, and is drawn as it last stood. */
    stale: boolean;
  }

  let { title, study, scenario, stale }: Props = $props();
  const styles = $derived(categoryStyles(study));
  const percent = (share: number) => Math.round(100 * share);
</script>

{#snippet bar(arm: string, shares: number[])}
  {@const words = shares.map((share, at) => `${styles[at]!.name}: ${percent(share)}%`)}
  <span class="muted">{arm}</span>
  <div class="bar" role="img" aria-label="{arm}. {words.join(', ')}">
    {#each shares as share, at (at)}
      <span
        style:width="{100 * share}%"
        style:background={styles[at]!.fill}
        style:color={styles[at]!.ink}
        title={words[at]}
      >
        {share >= 0.03 ? percent(share) : ''}
      </span>
    {/each}
  </div>
{/snippet}

<figure class="small" class:stale aria-label={title}>
  <figcaption><strong>{title}.</strong> <span class="muted">{SHIFT_NOTE}</span></figcaption>
  <ul>
    {#each styles as { name, fill } (name)}<li><i style:background={fill}></i>{name}</li>{/each}
  </ul>
  {#each shareShifts(study, scenario) as { name, effect, control, treated } (name)}
    {@const lower = edgesOf(treated)}
    <p><strong>{name}</strong>: {effect}</p>
    {@render bar('Control', control)}
    <svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden="true">
      {#each edgesOf(control) as edge, at (at)}<line x1={edge} y1="0" x2={lower[at]} y2="1" />{/each}
    </svg>
    {@render bar('Treated', treated)}
  {/each}
</figure>

<style>
  figure {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    align-items: center;
    column-gap: 10px;
    margin: 0;
  }
  .stale {
    opacity: 0.5;
  }
  figcaption,
  p,
  ul {
    grid-column: 1 / -1;
  }
  p {
    margin: 10px 0 4px;
  }
  ul {
    display: flex;
    flex-wrap: wrap;
    gap: 2px 14px;
    margin: 6px 0 0;
    padding: 0;
    list-style: none;
  }
  i {
    display: inline-block;
    width: 10px;
    height: 10px;
    margin-right: 5px;
    outline: 1px solid var(--rule);
  }
  .bar {
    display: flex;
    outline: 1px solid var(--rule);
    line-height: 22px;
    text-align: center;
  }
  svg {
    grid-column: 2;
    width: 100%;
    height: 12px;
  }
  line {
    stroke: currentColor;
    opacity: 0.5;
    vector-effect: non-scaling-stroke;
  }
</style>
