import { table } from './results.ts';
import {
  button,
  cell,
  choose,
  expectAccessible,
  expectFreshPreview,
  field,
  goTo,
  grid,
  openStudy,
  openTab,
  preview,
  runStudy,
} from './window.ts';
import { expect, test } from './workbench.ts';

const select = (within, name, label) => within.getByRole('combobox', { name, exact: true }).selectOption({ label });

test('a graph over two endpoints, with a rule, is built in the window and shown in its results', async ({
  page,
  workbench,
}) => {
  await openStudy(workbench, {
    name: 'Two endpoints',
    endpoint: { type: 'survival', name: 'Survival' },
    subgroups: ['A', 'B'].map((name) => ({ name, control: 12 })),
    populations: [{ name: 'Positive', subgroups: ['A'] }],
    minEffect: 0.5,
    scenarios: [{ name: 'Only A', effects: [0.5, 1] }],
    conduct: { accrualPerMonth: 10 },
    designs: [{ name: 'Graph', method: 'graphical', maxPatients: 160 }],
    replicates: 100,
  });
  await button(page, 'Add early endpoint').click();
  await field(page, 'Early endpoint name').fill('PFS');
  await expect(page.getByText(/correlation of about 0\.[5-7]/)).toBeVisible();
  await openTab(page, 'Scenarios');
  await expect(cell(grid(page, 'Scenarios'), 0, 3)).toHaveText('0.5');

  await openTab(page, 'Designs');
  await choose(page, 'Add graph or rule', 'The subgroup first, on each endpoint');
  await button(page, 'Remove H2').click();
  await expect(page.getByRole('img', { name: 'The graph of hypotheses' })).toContainText(
    /H1: Positive: PFS0.2\s*H2: Positive: Survival0.8\s*H3: Full population: Survival0/,
  );
  await choose(page, 'Add graph or rule', 'Close all comers if the rest do not benefit');
  const rule = page.getByRole('group', { name: 'Rule 1' });
  await select(rule, 'On', 'PFS');
  await field(rule, 'Hazard ratio').fill('0.9');
  await expect(rule).toContainText(
    'close the full population if the estimated hazard ratio for PFS in the patients outside Positive is worse than 0.9.',
  );
  await expectFreshPreview(page);
  await expect(preview(page).getByRole('columnheader', { name: 'Power: PFS' })).toBeVisible();
  await expectAccessible(page);

  await runStudy(page, 1);
  await goTo(page, 'Compare');
  await expect(table(page, 'Chance that the test rejects each hypothesis')).toContainText(/Positive: PFS\s*\(power\)/);
  await goTo(page, 'Replay');
  await expect(page.getByRole('img', { name: /Tested: Positive: PFS/ })).toBeVisible();
});
