<script lang="ts">
  import type { HTMLButtonAttributes } from 'svelte/elements';
  import type { Icon } from './types.ts';

  interface Props extends HTMLButtonAttributes {
    variant?: 'primary' | 'plain' | 'quiet' | 'danger';
    icon?: Icon;
    /** The name of a button that shows only its icon. */
    label?: string;
  }

  let { variant = 'plain', icon: Glyph, label, children, ...rest }: Props = $props();
</script>

<button type="button" data-variant={variant} class:square={!children} aria-label={label} title={label} {...rest}>
  {#if Glyph}<Glyph size={15} />{/if}
  {@render children?.()}
</button>

<style>
  button {
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 6px;
    height: var(--control-height);
    padding: 0 10px;
    border: 1px solid color-mix(in srgb, var(--rule-strong) 60%, var(--surface));
    border-radius: var(--radius);
    background: var(--surface);
    font-weight: 500;
    white-space: nowrap;
  }
  .square {
    width: var(--control-height);
    padding: 0;
  }
  button:enabled:hover,
  [aria-pressed='true'] {
    background: var(--sunken);
  }
  button:disabled {
    opacity: 0.45;
  }
  [data-variant='quiet'] {
    border-color: transparent;
    background: none;
    color: var(--muted);
  }
  [data-variant='quiet'][aria-pressed='true'] {
    background: var(--accent-soft);
    color: var(--accent);
  }
  [data-variant='danger'] {
    color: var(--danger);
  }
  [data-variant='primary'] {
    border-color: var(--accent);
    outline-offset: 1px;
    background: var(--accent);
    color: var(--on-accent);
  }
  button[data-variant='primary']:enabled:hover {
    background: color-mix(in srgb, var(--accent) 85%, var(--text));
  }
</style>
