<script lang="ts">
  import RunGate from '../runs/RunGate.svelte';
  import type { ScreenProps } from '../shell/props.ts';
  import CompareRun from './CompareRun.svelte';

  let { project }: ScreenProps = $props();
</script>

<RunGate {project}>
  {#snippet children(run)}<CompareRun {project} {run} />{/snippet}
</RunGate>
