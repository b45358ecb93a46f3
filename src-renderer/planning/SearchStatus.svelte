<!-- The progress of a search, and what went wrong in it. -->
<script lang="ts">
  import Callout from '../controls/Callout.svelte';
  import JobProgress from '../controls/JobProgress.svelte';
  import type { Search } from './planner.svelte.ts';

  interface Props {
    search: Search;
    verb: string;
    /** For a search whose number of steps is not known: the bar counts designs, and no time is promised. */
    openEnded?: boolean;
    /** For one whose steps differ too much in length to promise a time. */
    untimed?: boolean;
  }

  let { search, verb, openEnded = false, untimed = false }: Props = $props();
  const progress = $derived.by(() => {
    if (untimed && search.job.progress) return { ...search.job.progress, secondsLeft: null };
    if (!openEnded || !search.current) return search.job.progress;
    const { number, of } = search.current;
    return {
      done: number - 1,
      total: number > 1 ? of : null,
      secondsLeft: null,
      label: search.job.progress?.label ?? '',
    };
  });
  const job = $derived({ progress, cancel: () => search.cancel() });
</script>

{#if search.current}
  {@const { design, number, of } = search.current}
  <div class="card">
    <p role="status"><strong>{verb} {design}</strong> {of > 1 ? `(design ${number} of ${of})` : ''}</p>
    <JobProgress {job} label={verb} />
  </div>
{/if}
{#each search.failures as failure, place (place)}<Callout kind="error">{failure}</Callout>{/each}
