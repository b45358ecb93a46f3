import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { formatValue } from '../../src-core/index.ts';
import { readPdf } from '../main/report/pdf-text.ts';
import { box, chart, pick, table } from './results.ts';
import { expect, test } from './workbench.ts';
import {
  button,
  cell,
  choose,
  expectAccessible,
  expectFreshPreview,
  expectSaved,
  field,
  goTo,
  grid,
  notices,
  openTab,
  paste,
  preview,
  rowsOf,
  runStudy,
} from './window.ts';

const comparison = (page) => page.getByRole('table', { name: 'Operating characteristics' });

test('the tutorial leads from pilot data through a goal to a verified report', async ({ page, workbench }) => {
  test.skip(!process.env.ENRICH_SLOW_DOCS, 'ENRICH_SLOW_DOCS=1 runs it');
  test.slow();
  const patiently = { timeout: 240_000 };
  await choose(page, 'Menu', 'Import pilot data…');
  await button(page, 'Try simulated data').click();
  await pick(page, 'Which is better', 'A higher rate');
  await field(page, 'Smallest relevant difference').fill('0.15');
  await button(page, 'Create project').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Study from example-pilot.csv');

  await openTab(page, 'Scenarios');
  await button(page, 'Add scenario').click();
  await paste(page, 'High only\t0.25\t0\t0');
  await openTab(page, 'Details');
  await field(page, 'Replicates').fill('1000');

  await goTo(page, 'Plan');
  await expect(page.getByText('Suggested by the scenarios')).toBeVisible();
  await expect(page.getByRole('group', { name: /^Requirement/ })).toHaveCount(4);
  await page.getByText('Weights on the scenarios').click();
  await field(page, 'No effect').fill('2');
  await pick(page, 'Effort', 'Quick');
  await button(page, 'Find the best design').click();
  await expect(page.getByText('best so far')).toBeVisible(patiently);
  const answer = page.getByRole('region', { name: 'The answer' });
  await expect(answer).toContainText(/meets the goal with a mean of \d+ patients: it saves/, patiently);
  const [[winner, , mean]] = await rowsOf(table(page, 'Each method’s best'));
  await expect(answer).toContainText(`"${winner}" meets the goal with a mean of ${mean} patients`);
  await expect(table(page, 'Against the requirements').getByRole('row', { name: /^Fixed \d/ })).toContainText('Misses');
  await expect(table(page, 'What each further look buys')).toContainText('against');
  for (const name of [/^Mean against maximum size/, /^Claims/]) await expect(chart(page, name)).toBeVisible();
  await expectAccessible(page);
  await button(page, 'Add it to the study').click();
  await expect(answer).toContainText('The study has this design');
  await runStudy(page, 1);

  await goTo(page, 'Compare');
  const marks = await rowsOf(table(page, 'Against the goal'));
  expect([marks[0][1], marks[0][4]]).toEqual(['Missed', expect.stringMatching(/^✓ Met/)]);
  const meanInRun = marks.find(([name]) => name === 'Mean patients')[4];
  expect(Math.abs(meanInRun / mean - 1)).toBeLessThan(0.05);
  await goTo(page, 'Replay');
  await pick(page, 'Design', winner);
  await pick(page, 'Scenario', 'High only');
  await goTo(page, 'Plan');
  await openTab(page, 'Worst type I error');
  await button(page, 'None: Designs').click();
  await box(page, winner).check();
  await button(page, 'Search 1 design').click();
  await expect(table(page, 'Worst familywise error of each design')).toContainText(winner, patiently);

  await goTo(page, 'Report');
  await openTab(page, 'Text');
  await pick(page, 'Chosen design', winner);
  await button(page, 'Export…').click();
  await workbench.choosingFolder(workbench.scratch, () => button(page, 'Choose a folder…').click());
  await button(page, 'Verify it').click(patiently);
  const verifying = page.getByRole('dialog', { name: 'Verify an exported report' });
  await expect(verifying).toContainText('Verified: all', patiently);
  await button(verifying, 'Close').click();
  const pdf = await readPdf(readFileSync(join(workbench.scratch, readdirSync(workbench.scratch)[0], 'report.pdf')));
  expect(pdf.text).toContain(`meets the goal with a mean of ${mean} patients`);

  await expectSaved(page);
  page = await workbench.restart();
  await goTo(page, 'Plan');
  await openTab(page, 'Find the best design');
  await expect(table(page, 'Each method’s best')).toContainText(winner);
  await expect(page.getByText('Out of date.')).toBeHidden();
  await goTo(page, 'Study');
  await openTab(page, 'Conduct');
  await box(page, 'Simulate how the trial is run').check();
  await pick(page, 'Accrual', 'Constant rate');
  await field(page, 'Accrual a month').fill('40');
  await field(page, 'Delay to outcome (months)').fill('2');
  await goTo(page, 'Plan');
  await expect(page.getByText('Out of date.')).toBeVisible();
  await expect(field(page, 'Maximum duration (months)')).toBeVisible();
});

test('the example is edited, run, compared and exported, and all is there after a restart', async ({
  page,
  workbench,
}) => {
  await expect(page.getByRole('heading', { level: 1 })).toContainText('I-SPY 2');
  await openTab(page, 'Scenarios');
  await cell(grid(page, 'Scenarios'), 1, 0).click();
  for (const text of ['Modest gain', '0', '0.05', '0.1']) {
    await page.keyboard.type(text);
    await page.keyboard.press('Tab');
  }
  await openTab(page, 'Details');
  await field(page, 'Replicates').fill('300');
  await runStudy(page, 2);

  await button(notices(page), 'Compare').click();
  await expect(comparison(page)).toContainText('Modest gain');
  await expect(page.getByRole('img', { name: /^Power against mean patients/ })).toBeVisible();
  const shown = await rowsOf(comparison(page));
  const csv = await workbench.saved(() => choose(page, 'Export CSV', 'results.csv'));
  const powers = Papa.parse(csv.text, { header: true, dynamicTyping: true }).data.filter(
    ({ scenario, measure }) => scenario === 'Modest gain' && measure === 'success',
  );
  const row = shown[shown.findIndex(([scenario]) => scenario.startsWith('Modest gain')) + 1];
  expect(row.slice(1).map((text) => text.split(' ')[0])).toEqual(powers.map(({ value }) => formatValue('rate', value)));
  expect(powers.map(({ replicates }) => replicates)).toContain(300);
  await expectSaved(page);

  page = await workbench.restart();
  await openTab(page, 'Scenarios');
  expect((await rowsOf(grid(page, 'Scenarios')))[1].slice(0, 4)).toEqual(['Modest gain', '0', '0.05', '0.1']);
  await goTo(page, 'Compare');
  expect(await rowsOf(comparison(page))).toEqual(shown);
  expect((await workbench.saved(() => choose(page, 'Export CSV', 'results.csv'))).text).toBe(csv.text);
});

test('a new study is set up, run, compared and exported by keyboard alone', async ({ page, workbench }) => {
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const tabTo = async (target, key = 'Tab') => {
    await target.waitFor();
    for (let step = 0; step < 60 && !(await target.evaluate((it) => it === document.activeElement)); step++)
      await press(key);
    await expect(target).toBeFocused();
  };

  await expect(page.getByRole('heading', { level: 1 })).toContainText('I-SPY 2');
  await press('Alt+n');
  await expect(button(page, 'Design a trial')).toBeFocused();
  await press('Tab', 'Enter');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Untitled study');

  await tabTo(field(page, 'Subgroup, row 1'));
  await page.keyboard.type('Positive');
  await press('Enter');
  await page.keyboard.type('Negative');
  await press('Enter', 'Escape');
  await tabTo(field(page, 'Smallest relevant difference'));
  await page.keyboard.type('20%');

  await tabTo(button(page, 'Prevalences'), 'Shift+Tab');
  await tabTo(page.getByRole('tab', { name: 'Setting' }), 'Shift+Tab');
  await press('ArrowRight');
  await tabTo(button(page, 'Generate'));
  await press('Enter', 'ArrowDown', 'ArrowDown', 'Enter');
  await expect(grid(page, 'Scenarios')).toContainText('Negative only');
  await expect(button(page, 'Generate')).toBeFocused();

  await tabTo(page.getByRole('tab', { name: 'Scenarios' }), 'Shift+Tab');
  await press('End');
  await tabTo(field(page, 'Replicates'));
  await page.keyboard.type('200');
  await press('ControlOrMeta+Enter');
  await expect(notices(page)).toContainText('Run 1 has finished');
  await press('ControlOrMeta+3');
  await expect(comparison(page)).toContainText('Positive only');
  await tabTo(button(page, 'Export CSV'));
  const csv = await workbench.saved(() => press('Enter', 'Enter'));
  expect(csv.text).toContain('Positive only');
});

test('the dark theme is accessible and remembered, a table copies, and the manual opens', async ({ page }) => {
  await choose(page, 'Theme', 'Dark');
  await expectFreshPreview(page);
  await expectAccessible(page);

  await page.evaluate(() => (navigator.clipboard.write = async ([item]) => void (window.copied = item)));
  await button(preview(page), 'Copy table: Live preview').click();
  await expect(notices(page)).toContainText('Table copied');
  const copied = (type) => page.evaluate(async (type) => (await window.copied.getType(type)).text(), type);
  const firstDesign = (await rowsOf(preview(page).getByRole('table')))[1];
  expect((await copied('text/plain')).split('\n')).toContain(firstDesign.join('\t'));
  expect(await copied('text/html')).toContain(`>${firstDesign[1]}</td>`);

  await page.keyboard.press('F1');
  await expect(page.getByRole('article')).toContainText('A project holds one study');
  await pick(page, 'Page of the manual', 'Command line');
  await expect(page.getByRole('article')).toContainText('enrich simulate');
  await expectAccessible(page);

  await page.reload();
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
});
