<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { ControlAttributes, FieldProps } from './types.ts';

  interface Props extends FieldProps {
    /** Label and control on one line, for a toolbar. */
    inline?: boolean;
    children: Snippet<[ControlAttributes]>;
  }

  let { label, help, error, anchor, inline = false, children }: Props = $props();
  const id = $props.id();
</script>

<div class="field" class:inline data-anchor={anchor}>
  <label for={id} title={help}>{label}</label>
  {@render children({ id, 'aria-describedby': `${id}-note`, 'aria-invalid': Boolean(error) })}
  <p id="{id}-note" class={error ? 'error' : 'help'} class:visually-hidden={inline && !error}>{error || help}</p>
</div>

<style>
  .field {
    position: relative;
    display: flex;
    flex-direction: column;
    gap: 3px;
    min-width: 0;
  }
  .inline {
    flex-direction: row;
    align-items: center;
    gap: 6px;
  }
  .inline label {
    color: var(--muted);
    white-space: nowrap;
  }
  label {
    font-weight: 500;
  }
  p:empty {
    display: none;
  }
</style>
