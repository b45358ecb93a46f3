<!-- A modal dialog that is open for as long as it is mounted. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import Button from './Button.svelte';

  interface Props {
    title: string;
    onclose(): void;
    wide?: boolean;
    children: Snippet;
    actions?: Snippet;
  }

  let { title, onclose, wide = false, children, actions }: Props = $props();
  const id = $props.id();

  function show(dialog: HTMLDialogElement) {
    const opener = document.activeElement as HTMLElement | null;
    dialog.showModal();
    return () => queueMicrotask(() => opener?.focus());
  }
</script>

<dialog class:wide aria-labelledby={id} {onclose} {@attach show}>
  <h2 {id}>{title}</h2>
  <div class="stack">{@render children()}</div>
  {#if actions}<div class="row">{@render actions()}</div>{/if}
  <span><Button variant="quiet" icon={X} label="Close dialog" onclick={onclose} /></span>
</dialog>

<style>
  dialog {
    width: 480px;
    max-height: calc(100vh - max(48px, 2 * var(--notices, 0px)));
    padding: 0;
  }
  dialog[open] {
    display: flex;
    flex-direction: column;
  }

  .wide {
    width: 960px;
  }
  h2 {
    padding: 14px 48px 8px 18px;
  }
  .stack {
    position: relative;
    padding: 4px 18px 18px;
    overflow: auto;
  }
  .row {
    justify-content: end;
    padding: 10px 18px;
    border-top: 1px solid var(--rule);
  }
  span {
    position: absolute;
    top: 10px;
    right: 10px;
  }
</style>
