<script lang="ts">
  import RunGate from '../runs/RunGate.svelte';
  import type { ScreenProps } from '../shell/props.ts';
  import ReplayRun from './ReplayRun.svelte';

  let { project }: ScreenProps = $props();
</script>

<RunGate {project}>
  {#snippet children(run)}<ReplayRun {project} {run} />{/snippet}
</RunGate>
