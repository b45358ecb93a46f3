import { formatValue, parseStudy, searchWorstCase, simulateStudy, sizeDesign } from '../../src-core/index.ts';
import { box, chart, expectRow, figures, pick, table } from './results.ts';
import {
  button,
  expectAccessible,
  expectSaved,
  field,
  goTo,
  openStudy,
  openTab,
  rowsOf,
  SMALL_STUDY,
} from './window.ts';
import { expect, test } from './workbench.ts';

const QUICK = {
  minEffect: 0.4,
  scenarios: [{ name: 'Both', effects: [0.4, 0.4] }],
  designs: [
    { name: 'Fixed', method: 'fixed', maxPatients: 80 },
    { name: 'Sequential', method: 'group-sequential', maxPatients: 80 },
  ],
};

test('a goal is mended where it is edited and undone, and a search cancels or says what binds', async ({
  page,
  workbench,
}) => {
  const require = [{ scenario: 'Both', measure: 'success', atLeast: 0.9 }];
  await openStudy(workbench, { ...QUICK, goal: { require, maxPatients: 20, maxLooks: 1, methods: ['fixed'] } });
  await goTo(page, 'Plan');
  await field(page, 'Level').fill('120');
  await expect(page.getByText('The level is 120%; it must be above 0% and below 100%.')).toBeVisible();
  await expect(button(page, 'Find the best design')).toBeDisabled();
  await openTab(page, 'Size the designs');
  await goTo(page, 'Study');
  await page.getByRole('button', { name: /^Goal · Requirement/ }).click();
  await expect(field(page, 'Level')).toHaveValue('120%');
  await button(page, 'Undo').click();
  await expect(field(page, 'Level')).toHaveValue('90%');

  await button(page, 'Back to the suggestion').click();
  await pick(page, 'Effort', 'Thorough');
  await button(page, 'Find the best design').click();
  await button(page, 'Cancel').click();
  await expect(page.getByRole('heading', { name: 'Which design should I take?' })).toBeVisible();

  await button(page, 'Undo').click();
  await pick(page, 'Effort', 'Quick');
  await button(page, 'Find the best design').click();
  await expect(page.getByRole('region', { name: 'The answer' })).toContainText(
    /No design was found that meets the goal.*its power in "Both" is [\d.]+%, and must be at least 90%/,
  );
});

test('all designs are sized to equal power, and the finding is applied, kept, and marked when stale', async ({
  page,
  workbench,
}) => {
  await openStudy(workbench, QUICK);
  await goTo(page, 'Plan');
  await openTab(page, 'Size the designs');
  await field(page, 'Target power').fill('120%');
  await expect(page.getByText('The target power is 1.2; it must be above 0 and below 1')).toBeVisible();
  await expect(button(page, 'Size 2 designs')).toBeDisabled();
  await field(page, 'Target power').fill('80%');
  await button(page, 'Size 2 designs').click();

  const study = parseStudy({ ...SMALL_STUDY, ...QUICK });
  const sizings = await Promise.all(
    study.designs.map(({ name }) =>
      sizeDesign(study, { design: name, scenarios: ['Both'], power: 0.8 }, simulateStudy),
    ),
  );
  const budgets = sizings.map(({ maxPatients }) => String(maxPatients));
  const sized = (within) => table(within, 'Sized for 80% power in "Both"');
  await expectRow(sized(page), ['Patients needed', ...budgets]);
  await expectRow(sized(page), ['Power', ...figures('rate', sizings, ({ success }) => success)]);
  await expect(chart(page, /^Power against maximum sample size/)).toBeVisible();
  await expectAccessible(page);
  await button(page, 'Apply the sizes to the study').click();
  await expect(page.getByText('The study has these sizes')).toBeVisible();
  await expectSaved(page);

  const reopened = await workbench.restart();
  await goTo(reopened, 'Plan');
  await expectRow(sized(reopened), ['In the study now', ...budgets]);
  await expect(reopened.getByText('Out of date.')).toBeHidden();
  await goTo(reopened, 'Study');
  await field(reopened, 'One-sided α').fill('0.05');
  await goTo(reopened, 'Plan');
  await expect(reopened.getByText('Out of date.')).toBeVisible();
  await goTo(reopened, 'Study');
  await field(reopened, 'One-sided α').fill('7');
  await goTo(reopened, 'Plan');
  await expect(reopened.getByRole('heading', { name: 'The study has problems to fix' })).toBeVisible();
});

test('the search for the worst error outlives the screen, cancels, and adds its scenario', async ({
  page,
  workbench,
}) => {
  await openStudy(workbench, QUICK);
  await goTo(page, 'Plan');
  await openTab(page, 'Worst type I error');
  await field(page, 'Replicates for each scenario').fill('10000000');
  await button(page, 'Search 2 designs').click();
  await goTo(page, 'Runs');
  await goTo(page, 'Plan');
  await expect(page.getByRole('tabpanel')).toContainText('Searching Fixed (design 1 of 2)');
  await button(page, 'Cancel').click();
  await expect(page.getByText('No search has been made yet')).toBeVisible();

  await box(page, 'Fixed').uncheck();
  await field(page, 'Replicates for each scenario').fill('200');
  await button(page, 'Search 1 design').click();
  const study = parseStudy({ ...SMALL_STUDY, ...QUICK });
  const { summary, searched, worst } = await searchWorstCase(
    study,
    { design: 'Sequential', replicates: 200 },
    simulateStudy,
  );
  await expect(page.getByText(summary)).toBeVisible();
  const rows = await rowsOf(table(page, 'Scenarios searched'));
  expect(rows.map(([name, , error]) => [name, error.split(' ')[0]])).toEqual(
    searched.map(({ scenario, familywiseError }) => [scenario.name, formatValue('rate', familywiseError.value)]),
  );
  await expectAccessible(page);

  await button(page, 'Add this scenario to the study').click();
  await expect(page.getByText('The study has this scenario')).toBeVisible();
  await goTo(page, 'Study');
  await openTab(page, 'Scenarios');
  await expect(page.getByRole('grid').first()).toContainText(worst.scenario.name);
});
