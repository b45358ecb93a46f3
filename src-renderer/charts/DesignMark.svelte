<script lang="ts">
  import { designStyle } from '../../src-core/display/design-style.ts';

  let { index }: { index: number } = $props();
  const { colour, marker, hollow } = $derived(designStyle(index));
</script>

<svg viewBox="0 0 12 12" width="11" height="11" aria-hidden="true" style:color="var(--series-{colour})">
  <path d={marker.path} stroke="currentColor" stroke-width="1.5" fill={hollow ? 'none' : 'currentColor'} />
</svg>

<style>
  svg {
    margin-right: 1px;
    vertical-align: -1px;
  }
</style>
