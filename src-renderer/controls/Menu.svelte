<script lang="ts">
  import Popover from './Popover.svelte';
  import { moveFocus } from './roving-focus.ts';
  import type { Icon, MenuItem } from './types.ts';

  interface Props {
    label: string;
    items: readonly MenuItem[];
    icon?: Icon;
    /** Show the icon alone. */
    compact?: boolean;
  }

  let { items, ...opener }: Props = $props();
  const id = $props.id();
  const ITEM = '[role=menuitem]:enabled';
</script>

<Popover {...opener} role="menu">
  {#snippet children(close)}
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
  {/snippet}
</Popover>

<style>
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
