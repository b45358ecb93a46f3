<script lang="ts">
  import Callout from '../controls/Callout.svelte';
  import { call } from '../service/client.ts';
  import { app } from '../state/app.svelte.ts';
  import { valueOf } from '../state/requests.ts';
  import WayCards from './WayCards.svelte';

  let { onchosen }: { onchosen(): void } = $props();
  const examples = valueOf(call('examples.list', {}));
  const open = (example: string) => app.enter(() => valueOf(call('projects.create', { example })));
</script>

{#await examples then list}
  {@const ways = list.map(({ id, name, description }) => ({ label: name, help: description, run: () => open(id) }))}
  <WayCards {ways} {onchosen} />
{:catch error}
  <Callout kind="error">{error.message}</Callout>
{/await}
