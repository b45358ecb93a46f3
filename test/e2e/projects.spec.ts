import { join } from 'node:path';
import Database from 'better-sqlite3';
import { expect, test } from './workbench.ts';
import {
  button,
  choose,
  expectAccessible,
  expectSaved,
  field,
  goTo,
  notices,
  openStudy,
  openTab,
  runStudy,
} from './window.ts';

const listed = (page) => page.getByRole('list', { name: 'Projects' }).getByRole('listitem');
const title = (page) => page.getByRole('heading', { level: 1 });

/** Makes the library refuse every save of a project, as a full disk would, until the returned function is called. */
function refuseSaves({ dataFolder }) {
  const run = (sql) => new Database(join(dataFolder, 'library.sqlite')).exec(sql).close();
  run("CREATE TRIGGER refuse BEFORE UPDATE ON projects BEGIN SELECT RAISE(FAIL, 'no room'); END");
  return () => run('DROP TRIGGER refuse');
}

test('projects are created, renamed, duplicated, found, deleted and brought back', async ({ page }) => {
  await button(page, 'Projects').click();
  await button(page, 'New project').click();
  await expect(page.getByRole('dialog').getByRole('button', { name: /DEFUSE 3 setting/ })).toBeVisible();
  await expectAccessible(page);
  await button(page, 'Blank study').click();
  await expect(title(page)).toHaveText('Untitled study');

  await button(page, 'Projects').click();
  await choose(page, 'Actions for Untitled study', 'Rename…');
  await field(page, 'Name').fill('<b>Étude</b> 301');
  await page.keyboard.press('Enter');
  await choose(page, 'Actions for <b>Étude</b> 301', 'Duplicate');
  await expect(listed(page)).toHaveCount(3);
  await page.getByRole('searchbox').fill('etude');
  await expect(listed(page)).toHaveCount(2);

  await choose(page, 'Actions for <b>Étude</b> 301 (copy)', 'Delete');
  await expect(listed(page)).toHaveCount(1);
  await expectAccessible(page);
  await button(notices(page), 'Undo').click();
  await expect(listed(page)).toHaveCount(2);

  await choose(page, 'Actions for <b>Étude</b> 301', 'Delete');
  await openTab(page, 'Deleted');
  await button(page, 'Restore <b>Étude</b> 301').click();
  await expect(page.getByText('No project matches')).toBeVisible();
});

test('a project is exported with its runs, and a backup brings back the library', async ({ page, workbench }) => {
  await choose(page, 'Menu', 'Backups…');
  await button(page, 'Back up now').click();
  await expect(page.getByRole('radio', { name: /On request/ })).toBeVisible();
  await page.keyboard.press('Escape');

  await openStudy(workbench);
  await runStudy(page, 1);
  const file = await workbench.saved(() => choose(page, 'Menu', 'Export project…'));

  await choose(page, 'Menu', 'Backups…');
  await page.getByRole('radio', { name: /On request/ }).check();
  await expectAccessible(page);
  await button(page, 'Restore').click();
  await expect(listed(page)).toHaveCount(1);

  await workbench.choosingFile(file.path, () => button(page, 'Import project').click());
  await expect(title(page)).toHaveText('Small study');
  await goTo(page, 'Runs');
  await expect(page.getByRole('button', { name: /^Run 1 finished/ })).toBeVisible();
});

test('edits are undone and redone, and an unfinished one outlives a crash', async ({ page, workbench }) => {
  await openStudy(workbench);
  await field(page, 'β').selectText();
  await page.keyboard.type('0.25');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(field(page, 'β')).toHaveValue('0.1');
  await openTab(page, 'Conduct');
  await page.keyboard.press('ControlOrMeta+Shift+z');
  await expect(field(page, 'β')).toHaveValue('0.25');
  await field(page, 'One-sided α').fill('0.0x');
  await expectSaved(page);

  page = await workbench.restart({ kill: true });
  await expect(field(page, 'β')).toHaveValue('0.25');
  await expect(field(page, 'One-sided α')).toHaveValue('0.0x');
  await expect(field(page, 'One-sided α')).toHaveAccessibleDescription('"0.0x" is not a number.');
  await goTo(page, 'Runs');
  await openTab(page, 'History of the project');
  await expect(page.getByRole('table')).toContainText('0.0x');
});

test('a failed save is shown and retried, and two windows never overwrite each other unasked', async ({
  page,
  workbench,
}) => {
  await openStudy(workbench);
  const trouble = page.getByRole('region', { name: 'Saving' });
  const other = await workbench.secondWindow();
  await expect(field(other, 'β')).toHaveValue('0.1');

  const allowSaves = refuseSaves(workbench);
  await field(page, 'β').fill('0.2');
  await expect(trouble).toContainText('Your latest changes are not saved');
  await button(page, 'Projects').click();
  await expect(notices(page)).toContainText('This project stays open');
  allowSaves();
  await expectSaved(page);
  await expect(field(other, 'β')).toHaveValue('0.2');

  /** Gives each window an edit that the other has not seen. Whichever saves second must ask. */
  async function collide(...betas) {
    const sides = [page, other].map((window, index) => ({ window, beta: betas[index] }));
    const allowSaves = refuseSaves(workbench);
    for (const { window, beta } of sides) await field(window, 'β').fill(beta);
    for (const { window } of sides) await expect(window.getByTestId('save-status')).toHaveText('Not saved');
    allowSaves();
    const asking = () => Promise.all(sides.map(({ window }) => button(window, 'Keep this version').isVisible()));
    await expect.poll(asking).toContain(true);
    for (const { window, beta } of sides) await expect(field(window, 'β')).toHaveValue(beta);
    return (await asking())[0] ? sides.toReversed() : sides;
  }

  let [first, second] = await collide('0.3', '0.4');
  await button(second.window, 'Use the other version').click();
  await expect(field(second.window, 'β')).toHaveValue(first.beta);

  [first, second] = await collide('0.15', '0.25');
  await button(second.window, 'Keep this version').click();
  await expect(field(first.window, 'β')).toHaveValue(second.beta);
});
