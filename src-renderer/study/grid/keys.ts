import type { Place } from './model.ts';

const PAGE = 10;

/**
 * Where a key takes the cursor in a grid of this size, as in a spreadsheet; undefined if it is not such a key.
 * While a cell's text is being edited, the keys that move along a line are left to the text.
 */
export function destination(
  event: KeyboardEvent,
  from: Place,
  last: Place,
  editing: boolean,
  rowwise = false,
): Place | undefined {
  const far = event.ctrlKey || event.metaKey;
  const step = far ? Infinity : 1;
  const back = event.shiftKey ? -1 : 1;
  if (event.altKey || (far && (event.key === 'Enter' || event.key === 'Tab'))) return undefined;
  if (event.key === 'Tab') {
    const width = last.column + 1;
    const next = from.row * width + from.column + back;
    return next < 0 || next >= (last.row + 1) * width
      ? undefined
      : { row: Math.floor(next / width), column: next % width };
  }
  const moves: Record<string, [down: number, across: number] | false> = {
    ArrowUp: [-step, 0],
    ArrowDown: [step, 0],
    Enter: rowwise ? [0, back] : [back, 0],
    PageUp: [-PAGE, 0],
    PageDown: [PAGE, 0],
    ArrowLeft: !editing && [0, -step],
    ArrowRight: !editing && [0, step],
    Home: !editing && [far ? -Infinity : 0, -Infinity],
    End: !editing && [far ? Infinity : 0, Infinity],
  };
  const move = moves[event.key];
  if (!move) return undefined;
  const within = (value: number, most: number) => Math.max(0, Math.min(most, value));
  return { row: within(from.row + move[0], last.row), column: within(from.column + move[1], last.column) };
}
