import { expect, test } from './workbench.ts';
import {
  button,
  expectAccessible,
  expectFreshPreview,
  expectSaved,
  field,
  goTo,
  notices,
  openStudy,
  openTab,
  rowsOf,
  runStudy,
} from './window.ts';

test('the history shows how two runs differ, and restores one', async ({ page, workbench }) => {
  await openStudy(workbench);
  await goTo(page, 'Runs');
  await expect(page.getByText('No runs yet')).toBeVisible();
  await runStudy(page, 1);
  await goTo(page, 'Study');
  await openTab(page, 'Designs');
  await field(page, 'Maximum sample size').fill('1,000');
  await runStudy(page, 2);

  await goTo(page, 'Runs');
  await page.getByRole('button', { name: /^Run 1 / }).click();
  await page.getByLabel('Compare its study with').selectOption('Run 2');
  await expect(page.getByRole('columnheader', { name: 'Run 2' })).toBeVisible();
  expect(await rowsOf(page.getByRole('table'))).toEqual([['Design “Fixed” · Maximum sample size', '400', '1000']]);
  await expectAccessible(page);
  await button(page, 'Restore its study').click();
  await goTo(page, 'Study');
  await expect(field(page, 'Maximum sample size')).toHaveValue('400');
});

test('a long run shows its progress, leaves the window usable, and is cancelled, resumed and interrupted', async ({
  page,
  workbench,
}) => {
  await openStudy(workbench, { replicates: 10_000_000 });
  await button(page, 'Run').click();
  await expect(page.getByRole('banner')).toContainText(/Run 1 · \d+% · .* left/);
  await field(page, 'β').fill('0.2');
  await expectFreshPreview(page);
  await expectSaved(page);
  await button(page, 'Cancel').click();
  await expect(notices(page)).toContainText('Run 1 is cancelled');

  await goTo(page, 'Runs');
  await button(page, 'Resume').click();
  await expect(page.getByRole('button', { name: /^Run 1 running/ })).toBeVisible();

  page = await workbench.restart({ kill: true });
  await expect(notices(page)).toContainText(/interrupted/);
  await goTo(page, 'Runs');
  await expect(page.getByRole('button', { name: /^Run 1 interrupted/ })).toBeVisible();
  await expect(button(page, 'Resume')).toBeEnabled();
});
