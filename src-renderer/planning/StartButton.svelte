<!-- Stays in sight at the foot of the options, however long their lists are. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Button from '../controls/Button.svelte';
  import type { Icon } from '../controls/types.ts';

  interface Props {
    label: string;
    icon?: Icon;
    ready: boolean;
    onclick(): void;
    /** A choice to set beside the button. */
    children?: Snippet;
  }

  let { label, icon, ready, onclick, children }: Props = $props();
</script>

<div class="row">
  <Button variant="primary" {icon} disabled={!ready} {onclick}>{label}</Button>
  {@render children?.()}
</div>

<style>
  div {
    position: sticky;
    bottom: -14px;
    justify-content: space-between;
    margin: -8px 0 -14px;
    padding: 8px 0 14px;
    background: var(--background);
  }
</style>
