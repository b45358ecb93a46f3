import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  button,
  cell,
  expectAccessible,
  expectFreshPreview,
  field,
  grid,
  openStudy,
  openTab,
  paste,
} from './window.ts';
import { expect, test } from './workbench.ts';

const select = (page, name) => page.getByRole('combobox', { name, exact: true });

test('effects become ratios, the endpoint ordinal, and pilot data supply both endpoints', async ({
  page,
  workbench,
}) => {
  await openStudy(workbench);
  await select(page, 'Effects are typed as').selectOption('odds-ratio');
  await expect(field(page, 'Weakest relevant odds ratio')).toHaveValue(/^\d\.\d+$/);
  await select(page, 'Type').selectOption('ordinal');
  await select(page, 'Compared by').selectOption('utilities');
  await cell(grid(page, 'Categories'), 0, 2).click();
  await paste(page, '0.1\n0.05');
  const relevant = page.getByRole('figure', { name: 'The smallest relevant shift' });
  await expect(relevant.getByRole('img').first()).toHaveAccessibleName(/^Control. 0: 10%, 1: 5%/);
  await expectFreshPreview(page);
  await expectAccessible(page);
  await openTab(page, 'Scenarios');
  await cell(grid(page, 'Scenarios'), 1, 0).click();
  await page.getByRole('checkbox', { name: 'Control shares differ from the plan' }).check();
  await expect(page.getByRole('figure', { name: 'The shift in this scenario' })).toContainText('odds ratio 1.');

  const rows = Array.from({ length: 120 }, (_, id) => {
    const death = 1 + ((id * 7) % 23);
    return [
      id,
      'AB'[(id >> 1) % 2],
      id % 2 ? 'Drug' : 'Placebo',
      (id * id) % 7,
      death,
      1,
      Math.min(death, 1 + (id % 11)),
      1,
    ];
  });
  const path = join(workbench.scratch, 'pilot.csv');
  writeFileSync(path, ['id,subgroup,arm,outcome,os_months,status,pfs_months,progressed', ...rows].join('\n'));
  await openTab(page, 'Setting');
  await button(page, 'Pilot data').click();
  await workbench.choosingFile(path, () => button(page, 'Choose a file…').click());
  await select(page, 'Type of outcome').selectOption('ordinal');
  await button(page, 'Lowest is best').click();
  await expect(page.getByRole('table', { name: 'Assumptions for the study' })).toContainText('Control shares');
  await select(page, 'Type of outcome').selectOption('survival');
  await select(page, 'Time column').selectOption('os_months');
  await select(page, 'Status column').selectOption('status');
  await select(page, 'Early endpoint').selectOption('survival');
  await select(page, 'Early time column').selectOption('pfs_months');
  await select(page, 'Early status column').selectOption('progressed');
  await expect(page.getByText(/Kendall's τ is 0\.\d\d/)).toBeVisible();
  await button(page, 'Create project').click();
  await expect(field(page, 'Dependence (τ)')).toBeVisible();
});
