// What the specs of Compare, Replay and Plan share.
import { formatValue, parseStudy, simulateStudy } from '../../src-core/index.ts';
import { goTo, openStudy, rowsOf, runStudy, SMALL_STUDY } from './window.ts';
import { expect } from './workbench.ts';

export const table = (page, name) => page.getByRole('table', { name });
export const chart = (page, name) => page.getByRole('img', { name });
export const box = (page, name) => page.getByRole('checkbox', { name, exact: true });
export const pick = (page, name, label) => page.getByRole('combobox', { name, exact: true }).selectOption({ label });
/** Does `work` in the panel that a button drops down. */
export async function inPanel(page, name, work) {
  await page.getByRole('button', { name: new RegExp(`^${name}`) }).click();
  await work();
  await page.keyboard.press('Escape');
}
export const expectRow = (within, row) => expect.poll(() => rowsOf(within)).toContainEqual(row);
export const figures = (kind, cells, read) => cells.map(read).map(({ value, se }) => formatValue(kind, value, se));

/** Runs a small study in the window, and in this process to know what the window must show. */
export async function showRun(workbench, screen, changes = {}) {
  await openStudy(workbench, changes);
  await runStudy(workbench.page, 1);
  await goTo(workbench.page, screen);
  const study = parseStudy({ ...SMALL_STUDY, ...changes });
  return { study, result: await simulateStudy(study) };
}
