<script lang="ts">
  import DesignMark from '../charts/DesignMark.svelte';
  import type { FieldProps } from './types.ts';

  interface Props extends FieldProps {
    value: boolean;
    onchange(value: boolean): void;
    disabled?: boolean;
    /** Draws the marker of the design at this place in the study. */
    design?: number;
  }

  let { label, help, error, anchor, value, onchange, disabled, design }: Props = $props();
  const id = $props.id();
</script>

<div class="field" data-anchor={anchor}>
  <label title={help}>
    <input type="checkbox" {disabled} aria-describedby={id} bind:checked={() => value, onchange} />
    <span>
      {#if design !== undefined}<DesignMark index={design} />{/if}
      {label}
    </span>
  </label>
  <p {id} class={error ? 'error' : 'help'}>{error || help}</p>
</div>

<style>
  div {
    position: relative;
  }
  label {
    display: flex;
    gap: 7px;
    padding: 2px 0;
    overflow-wrap: anywhere;
  }
  input {
    margin-top: 2px;
  }
  p {
    padding-left: 21px;
    font-size: 11.5px;
    line-height: 1.35;
  }
</style>
