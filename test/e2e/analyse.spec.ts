import { fixturePath, twoSubgroups } from '../main/analysis/looks.ts';
import { button, choose, expectAccessible, openStudy, openTab } from './window.ts';
import { expect, test } from './workbench.ts';

test.use({ library: 'empty' });

test('a trial is analysed at two looks by way of its record, and another is rehearsed', async ({ workbench, page }) => {
  await openStudy(workbench, { ...twoSubgroups('survival'), name: 'Running trial' });
  await choose(page, 'Menu', 'Analyse a look…');
  const look = page.getByRole('region', { name: 'The look' });
  async function analyse(number, cutoff) {
    await workbench.choosingFile(fixturePath('enrich-survival'), () => button(page, 'Choose a file…').click());
    await page.getByLabel('Cut-off').fill(cutoff);
    await button(page, `Analyse look ${number}`).click();
  }

  await analyse(1, '2025-07-25');
  await expect(look).toContainText('Close R, and continue with S.');
  await expect(look).toContainText('1.3620');
  await expectAccessible(page);
  const record = await workbench.saved(() => button(page, 'Save the record').click());
  await button(page, 'Close the record').click();

  await workbench.choosingFile(record.path, () => button(page, 'Open a record…').click());
  await expect(page.getByText('Locked design')).toBeVisible();
  await analyse(2, '2025-07-01');
  await expect(page.getByText('This look is out of order')).toBeVisible();
  await analyse(2, '2027-06-01');
  await expect(look).toContainText('A benefit is shown in S.');
  expect((await workbench.saved(() => button(look, 'Closed report').click())).text).toMatch(/^%PDF/);

  await openTab(page, 'Rehearse');
  await button(page, 'Next look').click();
  await expect(look.getByRole('heading', { level: 2 })).toContainText('Look 2');
  expect((await workbench.saved(() => button(page, 'Export the patients').click())).text).toMatch(/^USUBJID,/);
});
