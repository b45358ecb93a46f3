<script lang="ts">
  import { METHODS } from '../../../src-core/index.ts';
  import DesignMark from '../../charts/DesignMark.svelte';
  import { counted } from '../../controls/wording.ts';
  import type { Editor } from '../editor.svelte.ts';

  let { editor, place }: { editor: Editor; place: number } = $props();
  const group = $props.id();

  /** Scrolls the list alone, and not the form around it. */
  function keepInView({ parentElement: list, offsetTop: top, offsetHeight: height }: HTMLElement) {
    list!.scrollTop = Math.min(top, Math.max(list!.scrollTop, top + height - list!.clientHeight));
  }
</script>

<fieldset aria-label="Designs">
  {#each editor.draft.designs as { name, method, maxPatients }, index (index)}
    {@const problems = editor.problemsIn(['designs', index]).length}
    {@const warnings = editor.warningsOf(index).length}
    <label {@attach index === place && keepInView}>
      <input
        type="radio"
        name={group}
        aria-label={name || `Design ${index + 1}`}
        checked={index === place}
        onchange={() => (editor.design = index)}
      />
      <DesignMark {index} />
      <span class="truncate">
        {name}
        {#if warnings > 0}<span class="badge warning">{counted(warnings, 'warning')}</span>{/if}
      </span>
      <span class="muted truncate">{name === METHODS[method].label ? '' : METHODS[method].label}</span>
      {#if problems > 0}
        <span class="badge danger">{problems} to fix</span>
      {:else}
        <span class="muted">{counted(Number(maxPatients), 'patient')}</span>
      {/if}
    </label>
  {/each}
</fieldset>

<style>
  fieldset {
    position: relative;
    max-height: 170px;
    overflow: auto;
    border: 1px solid var(--rule-strong);
    border-radius: var(--radius);
    background: var(--surface);
  }
  label {
    position: relative;
    display: grid;
    grid-template-columns: auto minmax(0, 1fr) minmax(0, 1fr) 108px;
    align-items: center;
    gap: 8px;
    height: 26px;
    padding: 0 10px;
    font-variant-numeric: tabular-nums;
  }
  label > :last-child {
    justify-self: end;
    white-space: nowrap;
  }
  label:has(:checked) {
    background: var(--accent-soft);
    box-shadow: inset 3px 0 var(--accent);
  }
  input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    outline-offset: -2px;
    appearance: none;
    cursor: pointer;
  }
</style>
