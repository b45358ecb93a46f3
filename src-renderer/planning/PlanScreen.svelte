<script lang="ts">
  import Target from '@lucide/svelte/icons/target';
  import { checkStudy } from '../../src-core/index.ts';
  import Button from '../controls/Button.svelte';
  import EmptyState from '../controls/EmptyState.svelte';
  import type { ScreenProps } from '../shell/props.ts';
  import { app } from '../state/app.svelte.ts';
  import PlanStudy from './PlanStudy.svelte';

  let { project }: ScreenProps = $props();
  // The goal is mended here, so its problems must not close the screen.
  const study = $derived(project.study ?? checkStudy({ ...project.draft, goal: undefined }).study);
</script>

{#if study}
  <PlanStudy {project} {study} />
{:else}
  <div class="page">
    <EmptyState title="The study has problems to fix" icon={Target}>
      Planning works on the study as it stands. Earlier findings are kept.
      {#snippet actions()}<Button onclick={() => app.show('study')}>Go to the study</Button>{/snippet}
    </EmptyState>
  </div>
{/if}
