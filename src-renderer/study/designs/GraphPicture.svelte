<script lang="ts">
  import type { NamedGraph } from '../../../src-core/design/description.ts';
  import { graphKey, graphLayout } from '../../../src-core/display/graph-layout.ts';

  const WIDTH = 420;
  /** Pixels to a unit of the layout, where there is room. */
  const ZOOM = 1.6;

  let { graph }: { graph: NamedGraph } = $props();
  const layout = $derived(graphLayout(graph, WIDTH));
  const listed = (points: number[][]) => points.join(' ');
</script>

<figure>
  <svg role="img" aria-label="The graph of hypotheses" viewBox="0 0 {WIDTH} {layout.height}" width={ZOOM * WIDTH}>
    {#each layout.arrows as { line, head }, index (index)}
      <polyline points={listed(line)} />
      <polygon points={listed(head)} />
    {/each}
    {#each layout.arrows as { label }, index (index)}
      {#if label}<text x={label.at[0]} y={label.at[1]}>{label.text}</text>{/if}
    {/each}
    {#each layout.boxes as { corner: [x, y], width, height, name, weight, holdsAlpha }, index (index)}
      <rect {x} {y} {width} {height} rx="3" class:holdsAlpha />
      <foreignObject {x} {y} {width} {height}>
        <p><span class="truncate" title={name}>{name}</span><strong>{weight}</strong></p>
      </foreignObject>
    {/each}
  </svg>
  <figcaption class="muted small">{graphKey(layout)}</figcaption>
</figure>

<style>
  figure {
    margin: 0;
  }
  svg {
    display: block;
    max-width: 100%;
    margin: 0 auto 6px;
    font-size: 8px;
  }
  polyline {
    fill: none;
    stroke: var(--muted);
    stroke-width: 0.7;
  }
  polygon {
    fill: var(--muted);
  }
  text {
    fill: var(--text);
    stroke: var(--background);
    stroke-width: 4;
    stroke-linejoin: round;
    paint-order: stroke;
    text-anchor: middle;
    dominant-baseline: central;
  }
  rect {
    fill: var(--surface);
    stroke: var(--rule-strong);
    stroke-width: 0.7;
  }
  .holdsAlpha {
    fill: var(--accent-soft);
    stroke: var(--accent);
  }
  p {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 6px;
    height: 100%;
    margin: 0 6px;
  }
</style>
