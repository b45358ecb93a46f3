import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatValue } from '../../src-core/index.ts';
import { estimateIn, readCsv } from '../main/report/sources.ts';
import { readPdf, tableText } from '../main/report/pdf-text.ts';
import {
  button,
  choose,
  expectAccessible,
  expectSaved,
  field,
  goTo,
  openStudy,
  openTab,
  rowsOf,
  runStudy,
} from './window.ts';
import { expect, test } from './workbench.ts';

const pages = (page) => page.getByRole('region', { name: 'Pages of the report' });
const sheet = (page, number) => page.getByRole('article', { name: `Page ${number}`, exact: true });

test('a report is written, previewed, exported and verified, with the figures of the screen', async ({
  page,
  workbench,
}) => {
  await openStudy(workbench);
  await field(page, 'Endpoint name').fill('Response');
  await runStudy(page, 1);
  await goTo(page, 'Compare');
  const onScreen = (await rowsOf(page.getByRole('table', { name: 'Operating characteristics' }))).map((row) =>
    row.join(' '),
  );

  await goTo(page, 'Report');
  await field(page, 'Sponsor').fill('Фарма ع');
  await expect(sheet(page, 1)).toContainText('Sponsor Фарма □');
  await expect(sheet(page, 1).locator('canvas')).toBeVisible();
  await expect(page.getByText('No font was found for ع')).toBeVisible();
  await openTab(page, 'Text');
  await page.getByLabel('Chosen design').selectOption('Adaptive');
  await expect(page.getByLabel('Reference design')).toHaveValue('');
  await field(page, 'Conclusion').fill('We go on with <the> adaptive design.');
  await openTab(page, 'Contents');
  await page.getByRole('checkbox', { name: 'Example trials' }).uncheck();
  await expect(sheet(page, 2)).toContainText('Conclusion');
  await expect(sheet(page, 2)).not.toContainText('Example trials');
  await page.getByLabel('Go to').selectOption({ index: 2 });
  await expect(sheet(page, 3)).toContainText(/The chosen design is “Adaptive”.*“Response”/s);
  await expectAccessible(page);

  const dialog = page.getByRole('dialog', { name: 'Export the report' });
  await button(page, 'Export…').click();
  await workbench.choosingFolder(join(workbench.scratch, 'missing'), () => button(dialog, 'Choose a folder…').click());
  await expect(dialog.getByRole('alert')).toContainText('does not exist');
  await dialog.getByRole('checkbox', { name: 'Word document' }).check();
  await dialog.getByRole('checkbox', { name: 'Excel workbook' }).check();
  await workbench.choosingFolder(workbench.scratch, () => button(dialog, 'Choose a folder…').click());
  await expect(dialog).toContainText('report.pdf, report.docx, results.xlsx', { timeout: 60_000 });
  await button(dialog, 'Verify it').click();
  const verifying = page.getByRole('dialog', { name: 'Verify an exported report' });
  await expect(verifying).toContainText('Verified: all');
  await button(verifying, 'Close').click();
  const folder = join(
    workbench.scratch,
    readdirSync(workbench.scratch).find((name) => name.startsWith('Report')),
  );
  const pdf = await readPdf(readFileSync(join(folder, 'report.pdf')));
  const rows = readCsv(join(folder, 'results.csv'));
  expect(pdf.text).toContain('We go on with <the> adaptive design.');
  for (const [measure, kind, label] of [
    ['success', 'rate', 'Power'],
    ['patients', 'patients', 'Mean patients'],
  ]) {
    const cells = rows.filter((row) => row.scenario === 'Only B' && row.measure === measure);
    const figures = cells.map((row) => formatValue(kind, estimateIn(row).value)).join(' ');
    expect(tableText(pdf, `${label}.`)).toContain(`Only B ${figures}`);
    expect(onScreen).toContainEqual(expect.stringContaining(`${label} ${figures}`));
  }
  const saved = await workbench.saved(() => button(page, 'Save PDF').click());
  expect((await readPdf(saved.bytes)).text).toBe(pdf.text);

  const results = join(folder, 'results.csv');
  writeFileSync(results, readFileSync(results, 'utf8').replace('Fixed,Null,patients,400', 'Fixed,Null,patients,399'));
  await button(page, 'Verify…').click();
  await workbench.choosingFolder(folder, () => button(verifying, 'Choose a folder…').click());
  await expect(verifying.getByRole('listitem')).toHaveText([
    /measure "patients": value is 399, but the rerun gives 400/,
  ]);

  await expectSaved(page);
  page = await workbench.restart();
  await goTo(page, 'Report');
  await openTab(page, 'Text');
  await expect(field(page, 'Conclusion')).toHaveValue('We go on with <the> adaptive design.');
});

test('missing null scenarios are pointed out and run on request', async ({ page, workbench }) => {
  const designs = [{ name: 'Fixed', method: 'fixed', maxPatients: 8 }];
  await openStudy(workbench, { designs, scenarios: [{ name: 'Both', effects: [0.2, 0.2] }] });
  await runStudy(page, 1);
  await goTo(page, 'Report');
  const warning = page.getByText('No scenario in the report is the global null');
  await expect(warning).toBeVisible();
  await button(page, 'Run them').click();
  await expect(warning).toBeHidden();
  await expect(pages(page)).toHaveAttribute('aria-busy', 'false');
  await page.getByLabel('Go to').selectOption({ index: 2 });
  await expect(sheet(page, 3)).toContainText(/100,000\s+simulated\s+trials\s+in\s+each\s+of\s+3\s+scenarios/);

  await openTab(page, 'Contents');
  await button(page, 'None: Scenarios').click();
  await expect(page.getByRole('alert')).toContainText('Every scenario is left out');
  await expect(button(page, 'Export…')).toBeDisabled();
  await button(page, 'Show all scenarios').click();
  await expect(button(page, 'Export…')).toBeEnabled();
});

test('the installation check starts from the menu, and can be cancelled', async ({ page }) => {
  await choose(page, 'Menu', 'Check this installation…');
  const dialog = page.getByRole('dialog', { name: 'Check this installation' });
  await button(dialog, 'Start the check').click();
  await expect(dialog).toContainText(/Recomputing · \d+%/);
  await button(dialog, 'Cancel').click();
  await expect(button(dialog, 'Start the check')).toBeEnabled();
});
