<!-- Ways to start, as cards to press. -->
<script lang="ts">
  import type { Way } from './types.ts';

  let { ways, onchosen }: { ways: Way[]; onchosen?: () => void } = $props();
  const id = $props.id();
</script>

<div class="ways">
  {#each ways as { label, help, icon: Glyph, run }, index (label)}
    <button
      type="button"
      class="card"
      class:large={Glyph}
      aria-label={label}
      aria-describedby="{id}-{index}"
      onclick={() => (onchosen?.(), run())}
    >
      {#if Glyph}<Glyph size={24} />{/if}
      <strong>{label}</strong>
      <span id="{id}-{index}" class="muted" title={help}>{help}</span>
    </button>
  {/each}
</div>

<style>
  .ways {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(270px, 1fr));
    gap: 10px;
  }
  button {
    display: flex;
    flex-direction: column;
    gap: 2px;
    padding: 10px 12px;
    font-size: 12px;
    text-align: left;
  }
  button:hover {
    border-color: var(--accent);
  }
  strong {
    color: var(--text);
    font-size: 1.1em;
  }
  .large {
    gap: 6px;
    padding: 22px;
    color: var(--accent);
    font-size: 14px;
  }
  span {
    display: -webkit-box;
    overflow: hidden;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 3;
    line-clamp: 3;
  }
</style>
