<!-- A strip at the foot of the window. The screen above gives way to it, so that it covers nothing. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { untrack } from 'svelte';
  import Button from '../controls/Button.svelte';
  import Callout from '../controls/Callout.svelte';
  import { app } from '../state/app.svelte.ts';
  import { attempt, notices, type Notice } from '../state/notices.svelte.ts';

  let height = $state(0);
  let strip: HTMLElement;

  $effect(() => document.documentElement.style.setProperty('--notices', `${height}px`));

  $effect(() => {
    void [app.screen, app.project];
    untrack(() => notices.leaveScreen());
  });

  notices.isHeld = () => strip.matches(':hover, :focus-within');

  function act(notice: Notice) {
    notices.dismiss(notice);
    void attempt(() => notice.action?.run());
  }

  /** Showing the popover again lifts it above any dialog that has opened since. */
  function raise(element: HTMLElement) {
    if (notices.list.length > 0) element.togglePopover(false);
    element.togglePopover(true);
  }
</script>

<section
  bind:this={strip}
  bind:offsetHeight={height}
  popover="manual"
  aria-label="Notices"
  aria-live="polite"
  {@attach raise}
>
  {#each notices.list as notice (notice)}
    <div>
      <Callout kind={notice.kind}>
        {notice.message}
        {#snippet actions()}
          {#if notice.action}<Button onclick={() => act(notice)}>{notice.action.label}</Button>{/if}
          <Button variant="quiet" icon={X} label="Dismiss" onclick={() => notices.dismiss(notice)} />
        {/snippet}
      </Callout>
    </div>
  {/each}
</section>

<style>
  section {
    inset: auto 0 0;
    width: auto;
    margin: 0;
    padding: 0;
    border: 0;
    background: var(--surface);
    color: inherit;
  }
  div {
    --radius: 0;
    max-height: 18vh;
    overflow: auto;
    border-top: 1px solid var(--rule);
    white-space: pre-line;
  }
  div :global(button) {
    --radius: 5px;
  }
</style>
