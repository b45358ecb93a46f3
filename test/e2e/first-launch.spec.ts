import { table } from './results.ts';
import { button, expectAccessible, expectFreshPreview, field, goTo, notices, openTab } from './window.ts';
import { expect, test } from './workbench.ts';

test.use({ library: 'empty' });

test('a first launch leads through at most 15 fields to a design for a 2:1 survival trial', async ({ page }) => {
  test.slow();
  await button(page, 'Design a trial').click();
  expect(await page.getByRole('dialog').locator('input, select, textarea').count()).toBeLessThanOrEqual(15);
  await field(page, 'Shares of the patients').fill('50%, 40%');
  await expect(field(page, 'Shares of the patients')).toHaveAccessibleDescription(/add up/);
  await expect(button(page, 'Find a design')).toBeDisabled();
  await expectAccessible(page);

  // Strong effects make small trials, and so a quick search.
  const answers = {
    Name: 'Short path',
    'Shares of the patients': '50%, 50%',
    'Hazard ratio in the first': '0.25',
    'Hazard ratio in everyone': '0.35',
    'Accrual a month': '8',
    Allocation: '2:1',
    'Deadline (months)': '48',
  };
  for (const [name, text] of Object.entries(answers)) await field(page, name).fill(text);
  await button(page, 'Find a design').click();
  const answer = page.getByRole('region', { name: 'The answer' });
  await expect(answer).toContainText(/meets the goal with a mean of \d+ patients/, { timeout: 240_000 });
  await expect(answer.getByRole('figure')).toContainText(/Enrol\s*up to \d+ patients.*Final analysis/s);
  await expect(answer.getByRole('figure')).toContainText(/open, in “.*% of trials.*month \d+/s);
  await expect(answer.getByText('Maximum sample size', { exact: true })).toBeHidden();
  await expect(field(page, 'Maximum duration (months)')).toHaveValue('48');
  await expectAccessible(page);

  await button(answer, 'Add it to the study').click();
  await goTo(page, 'Study');
  await openTab(page, 'Details');
  await field(page, 'Replicates').fill('100');
  await button(page.getByRole('banner'), 'Run').click();
  await expect(notices(page)).toContainText('Run 1 has finished');
  await goTo(page, 'Compare');
  await expect(table(page, 'Chance of a claim in each population')).toContainText('Claim: Positive');
  await goTo(page, 'Replay');
  await expect(page.getByRole('combobox', { name: 'Design', exact: true }).locator('option:checked')).toHaveText(
    /optimised/,
  );
  await goTo(page, 'Report');
  await openTab(page, 'Text');
  await expect(page.getByRole('combobox', { name: 'Chosen design' })).toHaveValue(/optimised/);
});

test('an example opens beside the tutorial, which keeps its place, and the manual is searched', async ({ page }) => {
  await button(page, 'Open the tutorial').click();
  const step = page.getByRole('article', { name: 'Tutorial' }).getByRole('heading', { name: 'Report and verify' });
  await expect(step).not.toBeInViewport();
  await step.scrollIntoViewIfNeeded();

  await button(page, 'Open an example').click();
  await button(page.getByRole('dialog'), 'I-SPY 2-style trial, normal').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('I-SPY 2-style trial, normal');
  await expectFreshPreview(page);
  await expect(step).toBeInViewport();
  await button(page, 'Close the manual').click();
  await page.keyboard.press('F1');
  await expect(step).toBeInViewport();

  await page.keyboard.type('shortcuts');
  await page.getByRole('button', { name: /^Shortcuts/ }).click();
  await expect(page.getByRole('heading', { name: 'Shortcuts' })).toBeInViewport();
});
