import type { Path } from './paths.ts';

const all = (selector: string) => [...document.querySelectorAll<HTMLElement>(`[data-study] ${selector}`)];

/** The field for the path or, failing that, for the nearest place above it. */
function anchored(path: Path): HTMLElement | undefined {
  const holders = all('[data-anchor]').filter(({ dataset }) => `${path.join('.')}.`.startsWith(`${dataset.anchor}.`));
  return holders.sort((one, other) => other.dataset.anchor!.length - one.dataset.anchor!.length)[0];
}

/** Focuses a field of the part on show, unfolding what hides it. For a problem, that is the cell or box marked invalid. */
export function focusField(path: Path, invalid: boolean): void {
  const holder = anchored(path);
  const marks = invalid ? ['.current .invalid', '.invalid', '[aria-invalid=true]'] : [];
  const control = 'input:enabled, select, textarea, button';
  const field = [
    ...marks.map((mark) => holder?.querySelector<HTMLElement>(mark)),
    ...marks.map((mark) => all(mark)[0]),
    // An option with no field of its own is edited with the one before it.
    ...[holder, holder?.previousElementSibling].map((each) => each?.querySelector<HTMLElement>(control)),
  ].find(Boolean);
  if (!field) return;
  for (const fold of all('details')) if (fold.contains(field)) fold.setAttribute('open', '');
  if (field.matches('.invalid')) field.dispatchEvent(new MouseEvent('mousedown', { bubbles: true, buttons: 1 }));
  else field.focus();
}
