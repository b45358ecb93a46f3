<script lang="ts">
  import RunGate from '../runs/RunGate.svelte';
  import type { ScreenProps } from '../shell/props.ts';
  import ReportEditor from './ReportEditor.svelte';

  let { project }: ScreenProps = $props();
</script>

<RunGate {project}>
  {#snippet children(run)}<ReportEditor {project} {run} />{/snippet}
</RunGate>
