<!-- A button that drops down a menu, or a panel of choices. -->
<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import type { Snippet } from 'svelte';
  import Button from './Button.svelte';
  import type { Icon } from './types.ts';

  interface Props {
    label: string;
    /** Follows the label, such as how many are chosen. */
    detail?: string;
    icon?: Icon;
    /** Show the icon alone. */
    compact?: boolean;
    /** Tab closes a menu, and moves within a group. */
    role?: 'menu' | 'group';
    /** It is given the way to close. */
    children: Snippet<[() => void]>;
  }

  let { label, detail, icon, compact = false, role = 'group', children }: Props = $props();
  let open = $state(false);
  let popover: HTMLElement;
  const opener = $derived({
    icon,
    'aria-haspopup': role === 'menu' ? role : undefined,
    'aria-expanded': open,
    onclick: toggle,
  });

  /** Opens below the button, or above it where there is more room, and always inside the window. */
  function place(list: HTMLElement) {
    const button = popover.previousElementSibling!.getBoundingClientRect();
    const below = innerHeight - button.bottom;
    const upwards = below < list.offsetHeight + 24 && button.top > below;
    popover.style.maxHeight = `${(upwards ? button.top : below) - 12}px`;
    popover.style.top = `${upwards ? button.top - popover.offsetHeight - 4 : button.bottom + 4}px`;
    popover.style.left = `${Math.max(8, Math.min(button.left, innerWidth - popover.offsetWidth - 8))}px`;
    list.querySelector<HTMLElement>(':is(button, input, select):enabled')?.focus();
  }

  function toggle() {
    open = !open;
    popover.togglePopover(open);
  }

  function close() {
    if (!open) return;
    (popover.previousElementSibling as HTMLElement).focus();
    toggle();
  }

  /** On the window, since no item has the focus while all are disabled. */
  function closeOnKey(event: KeyboardEvent) {
    if (event.key === 'Escape') event.preventDefault();
    if (event.key === 'Escape' || (event.key === 'Tab' && role === 'menu')) close();
  }

  function closeIfOutside(event: Event) {
    const target = event.target as Node;
    if (!popover.contains(target) && !popover.previousElementSibling!.contains(target) && open) toggle();
  }
</script>

<svelte:window
  onpointerdown={open ? closeIfOutside : undefined}
  onfocusin={open ? closeIfOutside : undefined}
  onkeydowncapture={open ? closeOnKey : undefined}
/>

{#if compact}
  <Button variant="quiet" {label} {...opener} />
{:else}
  <Button {...opener}>
    {label}{#if detail}<span class="muted">{detail}</span>{/if}<ChevronDown size={13} />
  </Button>
{/if}
<div popover="manual" bind:this={popover}>
  {#if open}
    <div {role} aria-label={label} class:stack={role === 'group'} {@attach place}>{@render children(close)}</div>
  {/if}
</div>

<style>
  [popover] {
    inset: auto;
    width: max-content;
    min-width: 170px;
    max-width: 420px;
    margin: 0;
    padding: 4px;
    border: 1px solid var(--rule);
    border-radius: 8px;
    background: var(--surface);
    box-shadow: var(--shadow);
    color: var(--text);
  }
  .stack {
    min-width: 220px;
    padding: 6px 8px;
  }
</style>
