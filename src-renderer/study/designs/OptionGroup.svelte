<!-- An option that takes several fields, with one for each look. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Button from '../../controls/Button.svelte';
  import type { FieldProps } from '../../controls/types.ts';

  interface Props extends FieldProps {
    /** Given while the option is for another number of looks than the design has. */
    refit?: () => void;
    children: Snippet;
  }

  let { label, help, error, refit, children }: Props = $props();
</script>

<fieldset class="field">
  <legend>{label}</legend>
  <p class={error ? 'error' : 'help'}>{error || help}</p>
  {#if refit}<p><Button onclick={refit}>Fit it to the looks</Button></p>{/if}
  {@render children()}
</fieldset>

<style>
  fieldset {
    position: relative;
    grid-column: 1 / -1;
    min-width: 0;
  }
  legend {
    font-weight: 500;
  }
  /* Without the help between them, the legend and the first label would say the same thing twice. */
  :global(.terse) legend {
    position: absolute;
    clip-path: inset(50%);
  }
  p {
    margin: 2px 0 6px;
  }
</style>
