<!-- The manual, beside the work. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import Button from '../controls/Button.svelte';
  import Callout from '../controls/Callout.svelte';
  import { call } from '../service/client.ts';
  import { app } from '../state/app.svelte.ts';
  import { valueOf } from '../state/requests.ts';
  import { bookmark, TUTORIAL } from './bookmark.ts';
  import './manual.css';
  import { renderPage } from './render-page.ts';
  import { search, sectionsOf, type Section } from './search.ts';

  let { onclose }: { onclose(): void } = $props();
  const contents = valueOf(call('help.pages', {}));
  const [wanted, anchor] = $derived((app.helpPage ?? '').split('#'));
  let query = $state('');
  let sections: Promise<Section[]> | undefined;

  const pageOf = (id: string) => valueOf(call('help.page', { id }));
  const allSections = (ids: string[]) =>
    (sections ??= Promise.all(ids.map(pageOf)).then((pages) => pages.flatMap(sectionsOf)));

  function open(place: string) {
    query = '';
    app.openHelp(place);
  }

  // F1 leads to a page, whatever was searched for.
  $effect(() => {
    if (app.helpPage) query = '';
  });

  function takeFocus(input: HTMLElement) {
    const opener = document.activeElement as HTMLElement | null;
    input.focus();
    return () => queueMicrotask(() => document.activeElement === document.body && opener?.focus());
  }

  function read(article: HTMLElement, page: string) {
    article.onclick = (event) => {
      const link = (event.target as HTMLElement).closest('a');
      if (!link) return;
      event.preventDefault();
      app.openHelp(`${link.dataset.page || page}#${link.dataset.to}`);
    };
    if (anchor) article.querySelector(`[data-anchor="${CSS.escape(anchor)}"]`)?.scrollIntoView();
    else if (page === TUTORIAL && bookmark.page === page) article.scrollTop = bookmark.scrollTop;
    article.onscroll = () => (bookmark.scrollTop = article.scrollTop);
    Object.assign(bookmark, { page, scrollTop: article.scrollTop });
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_element_interactions (Escape closes it from any control within) -->
<aside class="manual" aria-label="Manual" onkeydown={({ key }) => key === 'Escape' && onclose()}>
  <div class="row">
    <input
      type="search"
      aria-label="Search the manual"
      placeholder="Search the manual"
      bind:value={query}
      {@attach takeFocus}
    />
    <Button variant="quiet" icon={X} label="Close the manual" onclick={onclose} />
  </div>
  {#await contents then pages}
    {@const ids = pages.map(({ id }) => id)}
    {@const shown = ids.find((id) => id === wanted) ?? ids[0] ?? ''}
    {#if query.trim()}
      {#await allSections(ids) then all}
        <nav aria-label="Found in the manual">
          {#each search(all, query) as { place, title, heading, excerpt }, index (index)}
            <button type="button" onclick={() => open(place)}>
              <strong>{heading}</strong>
              {#if title !== heading}<span class="muted">· {title}</span>{/if}
              <span class="excerpt muted small">{excerpt}</span>
            </button>
          {:else}
            <p class="muted">No section has all of these words.</p>
          {/each}
        </nav>
      {:catch error}
        <Callout kind="error">{error.message}</Callout>
      {/await}
    {:else}
      <select aria-label="Page of the manual" bind:value={() => shown, open}>
        {#each pages as { id, title } (id)}<option value={id}>{title}</option>{/each}
      </select>
      {#await pageOf(shown) then page}
        {#key page}
          <!-- svelte-ignore a11y_no_noninteractive_tabindex (the page must scroll by keyboard) -->
          <article tabindex="0" aria-label={page.title} {@attach (article) => read(article, shown)}>
            <!-- eslint-disable-next-line svelte/no-at-html-tags -- renderPage lets no HTML of the source through -->
            {@html renderPage(page.markdown, page.images, ids)}
          </article>
        {/key}
      {:catch error}
        <Callout kind="error">{error.message}</Callout>
      {/await}
    {/if}
  {:catch error}
    <Callout kind="error">{error.message}</Callout>
  {/await}
</aside>
