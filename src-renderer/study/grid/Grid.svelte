<!-- A table that is edited like a spreadsheet. Only the cursor's cell holds a text box, so a large one stays quick. -->
<script lang="ts">
  import { flushSync, untrack, type Snippet } from 'svelte';
  import { typingError, writeTyped } from '../../controls/typed-number.ts';
  import { notifyError } from '../../state/notices.svelte.ts';
  import './grid.css';
  import type { Place } from './model.ts';
  import { Sheet, type SheetSource } from './sheet.svelte.ts';

  interface Props extends SheetSource {
    label: string;
    errors: (Place & { message: string })[];
    /** The cursor's row. */
    row?: number;
    /** Marks at the end of a row. */
    rowEnd?: Snippet<[number]>;
  }

  let { label, errors, row = $bindable(0), rowEnd, ...source }: Props = $props();
  const id = $props.id();
  const sheet = new Sheet(() => source);
  const { cursor, selection } = $derived(sheet);
  const errorAt = (row: number, column: number) => errors.find((error) => error.row === row && error.column === column);
  const shownError = $derived(errorAt(cursor.row, cursor.column) ?? errors[0]);
  let table: HTMLTableElement;

  $effect.pre(() => {
    if (row !== untrack(() => cursor.row)) untrack(() => sheet.moveTo({ row, column: cursor.column }));
  });

  // Keeps the cursor's row in view when a button moves it, without scrolling the form around the grid.
  $effect(() => {
    const [frame, line] = [table.parentElement!, table.tBodies[0]!.rows[cursor.row]];
    if (!line) return;
    const lowest = line.offsetTop + line.offsetHeight - frame.clientHeight;
    frame.scrollTop = Math.min(line.offsetTop - table.tHead!.offsetHeight, Math.max(frame.scrollTop, lowest));
  });

  function nameOf({ row, column }: Place): string {
    const owner = source.columns[0]!.text && column > 0 && source.rows[row]?.[0];
    return `${source.columns[column]!.label}, ${owner || `row ${row + 1}`}`;
  }

  function explain(error: Place & { message: string }): string {
    const value = source.columns[error.column]!.text ? undefined : source.rows[error.row]?.[error.column];
    return `${nameOf(error)}: ${typingError(value) ?? error.message}`;
  }

  /** Puts the focus in the cursor's cell, with its text ready to be typed over unless it is being edited. */
  function settle() {
    row = cursor.row;
    flushSync();
    const input = table.querySelector('input')!;
    input.focus();
    input.setSelectionRange(sheet.editing ? input.value.length : 0, input.value.length);
    input.parentElement!.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }

  /** Goes to the first cell of a row that was just added, so that typing fills it in. */
  export function startRow(added: number) {
    flushSync();
    sheet.moveTo({ row: added, column: 0 });
    settle();
  }

  function handle(event: Event, work: () => boolean) {
    try {
      if (!work()) return;
      settle();
    } catch (error) {
      notifyError(error);
    }
    event.preventDefault();
  }

  function point(event: MouseEvent) {
    const cell = (event.target as HTMLElement).closest<HTMLElement>('[data-column]');
    if (!cell || event.buttons !== 1 || (sheet.editing && event.target instanceof HTMLInputElement)) return false;
    const place = { row: Number(cell.parentElement!.dataset.row), column: Number(cell.dataset.column) };
    if (event.type === 'mouseover' && (sheet.editing || !table.contains(document.activeElement))) return false;
    if (event.type === 'mouseover' || event.shiftKey) sheet.extendTo(place);
    else sheet.moveTo(place);
    sheet.editing = event.detail === 2;
    return true;
  }

  function copy(event: ClipboardEvent) {
    const text = sheet.copy();
    if (text !== undefined) event.clipboardData?.setData('text/plain', text);
    return text !== undefined;
  }
</script>

<div class="grid">
  <div class="sheet">
    <!-- svelte-ignore a11y_mouse_events_have_key_events (Shift and the arrows extend the selection too) -->
    <table
      role="grid"
      aria-label={label}
      aria-multiselectable="true"
      bind:this={table}
      onkeydown={(event) => handle(event, () => sheet.press(event))}
      onmousedown={(event) => handle(event, () => point(event))}
      onmouseover={(event) => handle(event, () => point(event))}
      oncopy={(event) => handle(event, () => copy(event))}
      onpaste={(event) => handle(event, () => sheet.paste(event.clipboardData?.getData('text/plain') ?? ''))}
    >
      <thead>
        <tr>
          {#each source.columns as { label, help, text }, column (column)}
            <th scope="col" class:text title={help ?? label}><span>{label}</span></th>
          {/each}
          {#if rowEnd}<th scope="col" class="end"><span class="visually-hidden">Notes</span></th>{/if}
        </tr>
      </thead>
      <tbody>
        {#each source.rows as values, down (down)}
          {@const isCurrent = down === cursor.row}
          {@const isSelected = down >= selection.top && down <= selection.bottom}
          {@const hasErrors = errors.some((error) => error.row === down)}
          <tr data-row={down} class:current={isCurrent}>
            {#each source.columns as { text, fixed, empty }, column (column)}
              {@const hasCursor = isCurrent && column === cursor.column}
              {@const invalid = hasErrors && errorAt(down, column) !== undefined}
              <td
                data-column={column}
                class:text
                class:invalid
                class:cursor={hasCursor}
                class:muted={values[column] === undefined}
                aria-selected={isSelected && column >= selection.left && column <= selection.right}
              >
                <span aria-hidden={hasCursor}>{writeTyped(values[column] ?? empty)}</span>
                {#if hasCursor}
                  <input
                    class:editing={sheet.editing}
                    aria-label={nameOf(cursor)}
                    aria-invalid={invalid}
                    aria-describedby={id}
                    autocomplete="off"
                    readonly={fixed}
                    placeholder={empty}
                    value={sheet.text}
                    onkeydown={(event) => sheet.replacing && event.currentTarget.select()}
                    oninput={(event) => sheet.type(event.currentTarget.value)}
                  />
                {/if}
              </td>
            {/each}
            {#if rowEnd}<td class="end">{@render rowEnd(down)}</td>{/if}
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
  <p {id} class={shownError ? 'error' : 'hint muted'}>
    {#if shownError}
      {explain(shownError)}
    {:else}
      Type to replace, F2 to edit. Paste a block from Excel. Esc, then Tab, leaves the table.
    {/if}
  </p>
</div>
