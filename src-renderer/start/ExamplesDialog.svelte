<script lang="ts">
  import Dialog from '../controls/Dialog.svelte';
  import Examples from './Examples.svelte';

  let { onclose }: { onclose(): void } = $props();
</script>

<Dialog wide title="Open an example" {onclose}><Examples onchosen={onclose} /></Dialog>
