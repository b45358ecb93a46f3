<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import Button from './Button.svelte';
  import { moveFocus } from './roving-focus.ts';
  import type { Icon, MenuItem } from './types.ts';

  interface Props {
    label: string;
    items: readonly MenuItem[];
    icon?: Icon;
    /** Show the icon alone. */
    compact?: boolean;
  }

  let { label, items, icon, compact = false }: Props = $props();
  const id = $props.id();
  const ITEM = '[role=menuitem]:enabled';
  let open = $state(false);
  let popover: HTMLElement;

  /** Opens below the button, or above it where there is more room, and always inside the window. */
  function place(list: HTMLElement) {
    const button = popover.previousElementSibling!.getBoundingClientRect();
    const below = innerHeight - button.bottom;
    const upwards = below < list.offsetHeight + 24 && button.top > below;
    popover.style.maxHeight = `${(upwards ? button.top : below) - 12}px`;
    popover.style.top = `${upwards ? button.top - popover.offsetHeight - 4 : button.bottom + 4}px`;
    popover.style.left = `${Math.max(8, Math.min(button.left, innerWidth - popover.offsetWidth - 8))}px`;
    list.querySelector<HTMLElement>(ITEM)?.focus();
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
    if (event.key === 'Tab' || event.key === 'Escape') close();
  }

  function closeIfOutside(event: PointerEvent) {
    const target = event.target as Node;
    if (!popover.contains(target) && !popover.previousElementSibling!.contains(target)) close();
  }
</script>

<svelte:window onpointerdown={open ? closeIfOutside : undefined} onkeydowncapture={open ? closeOnKey : undefined} />

{#if compact}
  <Button variant="quiet" {icon} {label} aria-haspopup="menu" aria-expanded={open} onclick={toggle} />
{:else}
  <Button {icon} aria-haspopup="menu" aria-expanded={open} onclick={toggle}>{label}<ChevronDown size={13} /></Button>
{/if}
<div popover="manual" bind:this={popover}>
  {#if open}
    <div role="menu" aria-label={label} {@attach place}>
      {#each items as item, index (index)}
        {#if item.group !== items[index - 1]?.group}<div class="group" aria-hidden="true">{item.group}</div>{/if}
        <button
          type="button"
          role="menuitem"
          aria-label={item.label}
          aria-describedby={item.help && `${id}-${index}`}
          disabled={item.disabled}
          onkeydown={(event) => moveFocus(event, ITEM, 'ArrowUp', 'ArrowDown')}
          onclick={() => (close(), item.run())}
        >
          <span class="row">{item.label}<span class="spacer"></span><span class="muted">{item.shortcut}</span></span>
          {#if item.help}<span id="{id}-{index}" class="muted small">{item.help}</span>{/if}
        </button>
      {/each}
    </div>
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
  button {
    display: block;
    width: 100%;
    padding: 4px 10px;
    border: 0;
    border-radius: var(--radius);
    background: none;
    text-align: left;
    white-space: normal;
  }
  button:enabled:hover,
  button:focus-visible {
    background: var(--accent-soft);
  }
  button:disabled {
    opacity: 0.45;
  }
  .small {
    display: block;
    line-height: 1.3;
  }
  .group {
    padding: 4px 10px 1px;
    color: var(--muted);
    font-size: 11px;
    font-weight: 600;
  }
  .group:not(:first-child) {
    margin-top: 4px;
    border-top: 1px solid var(--rule);
  }
</style>
