import { expect, test } from './workbench.ts';
import {
  button,
  cell,
  choose,
  expectAccessible,
  expectFreshPreview,
  field,
  grid,
  notices,
  openStudy,
  openTab,
  paste,
  preview,
  rowsOf,
} from './window.ts';

const studyFile = async (workbench) => {
  await openTab(workbench.page, 'Details');
  return JSON.parse((await workbench.saved(() => button(workbench.page, 'Save the study file').click())).text);
};

test.beforeEach(({ workbench }) => openStudy(workbench));

test('an error shows at its field as one types, and greys the preview until it is mended', async ({ page }) => {
  await expectFreshPreview(page);
  const power = preview(page).getByRole('table');
  const before = await rowsOf(power);

  const alpha = field(page, 'One-sided α');
  await alpha.fill('2.5');
  await expect(alpha).toHaveAccessibleDescription(/This is 2.5; it must be a one-sided level/);
  await expect(button(page, 'Run')).toBeDisabled();
  await expect(preview(page).locator('.stale').first()).toBeVisible();
  await expectAccessible(page);

  await alpha.fill('x');
  await openTab(page, 'Designs');
  await button(page, 'Add design').click();
  await page.keyboard.press('Escape');
  await expect(page.getByRole('menu')).toHaveCount(0);
  await button(page.getByRole('list', { name: 'Problems' }), 'One-sided α').click();
  await expect(alpha).toBeFocused();
  await alpha.fill('20%');
  await expectFreshPreview(page);
  expect(await rowsOf(power)).not.toEqual(before);

  await alpha.fill('0,025');
  await expect.poll(() => rowsOf(power)).toEqual(before);
});

test('the grids take arrow keys and blocks from a spreadsheet, and stay consistent', async ({ page, workbench }) => {
  const subgroups = grid(page, 'Subgroups');
  await cell(subgroups, 0, 0).click();
  await page.keyboard.type('Young');
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('ArrowRight');
  await page.keyboard.type('1.4');
  await expect(field(page, 'Control rate, Young')).toHaveAccessibleDescription(/is 1.4; it must be a rate from 0 to 1/);
  await page.keyboard.press('Escape');
  await expect(field(page, 'Control rate, Young')).toHaveValue('0.4');

  await cell(subgroups, 0, 0).dblclick();
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.type('-');
  await expect(field(page, 'Subgroup, row 1')).toHaveValue('Youn-g');
  await page.keyboard.press('Backspace');

  await cell(subgroups, 1, 0).click();
  await paste(page, 'Middle\t30%\t0,35\r\nOld\t20%\t0,3\r\n');
  await cell(subgroups, 0, 1).click();
  await page.keyboard.type('0.5');
  await page.keyboard.press('Enter');
  await expect(field(page, 'Prevalence, Middle')).toBeFocused();
  await paste(page, '1\t2\t3');
  await expect(notices(page)).toContainText('Nothing was pasted');

  await openTab(page, 'Scenarios');
  const scenarios = grid(page, 'Scenarios');
  expect((await rowsOf(scenarios))[1].slice(0, 4)).toEqual(['Only B', '0', '0.2', '0']);
  await button(page, 'Add scenario').click();
  await page.keyboard.type('Not so good\n0.1\n0.1\n0.1\n');
  expect((await rowsOf(scenarios)).map(([name]) => name)).toEqual(['Null', 'Only B', 'Not so good']);
  await cell(scenarios, 0, 0).click();
  await page.keyboard.type('None\n');
  await expect(page.getByRole('heading', { name: 'Scenario “None”' })).toBeVisible();
  await cell(scenarios, 0, 0).click();
  await paste(page, 'Scenario\tOld\tYoung\tMiddle\nHarm\t−0,1\t0\t0,2\n');
  await choose(page, 'Generate', 'Global null');
  await cell(scenarios, 1, 2).click();
  await page.keyboard.press('Shift+ArrowRight');
  await paste(page, '0.05');
  await field(page, 'Rationale').fill('A small gain.');
  await page.getByLabel('Control rate differs from the plan').check();
  await cell(grid(page, 'True control rate'), 0, 0).click();
  await page.keyboard.type('0.25');
  await expectAccessible(page);

  const study = await studyFile(workbench);
  expect(study.subgroups).toEqual([
    { name: 'Young', prevalence: 0.5, control: 0.4 },
    { name: 'Middle', prevalence: 0.3, control: 0.35 },
    { name: 'Old', prevalence: 0.2, control: 0.3 },
  ]);
  expect(study.scenarios).toEqual([
    { name: 'Harm', effects: [0, 0.2, -0.1] },
    { name: 'No effect', effects: [0, 0.05, 0.05], control: [0.25, 0.35, 0.3], rationale: 'A small gain.' },
  ]);
});

test('designs are added, duplicated and varied, and show what follows from them', async ({ page, workbench }) => {
  await openTab(page, 'Designs');
  const facts = page.getByRole('region', { name: 'Derived from the options' });
  await choose(page, 'Add design', 'Group sequential');
  await field(page, 'Name').fill('Three looks');
  await page.getByRole('textbox', { name: /^Looks/ }).fill('1/3, 2/3, 1');
  await page.getByRole('combobox', { name: /spending/i }).selectOption('obrien-fleming');
  await page.getByText('What happens at each look').click();
  // As computed by rpact for three equal looks.
  await expect(facts.getByRole('table')).toContainText(/3\.7\d\d.*2\.51\d.*1\.99\d/s);
  await expect(facts).toContainText(/Error control is (proved|asymptotic)/);
  await expectAccessible(page);

  const image = await workbench.saved(() => button(page, 'Save image: Stopping boundaries').click());
  expect(image.bytes.subarray(1, 4).toString()).toBe('PNG');

  await choose(page, 'This design', 'Duplicate');
  await expect(field(page, 'Name')).toHaveValue('Three looks 2');
  await choose(page, 'This design', 'Remove');
  await choose(page, 'This design', 'Vary an option…');
  await field(page, 'Values').fill('600; 1,200');
  await button(page, 'Add 2 designs').click();
  await button(page, 'Add design').click();
  await page
    .getByRole('menuitem', { name: /AdaGCPI.*published/i })
    .first()
    .click();
  await expect(preview(page).getByRole('rowheader', { name: /published/ })).toHaveCount(2);

  const { designs } = await studyFile(workbench);
  expect(designs.slice(2, 5).map(({ name, maxPatients }) => [name, maxPatients])).toEqual([
    ['Three looks', 400],
    ['Three looks, 600 patients', 600],
    ['Three looks, 1,200 patients', 1200],
  ]);
  expect(designs[5]).toMatchObject({ method: 'adagcpi', bound: 'lil' });
});

test('a graph is edited by the names of its populations, and drawn', async ({ page, workbench }) => {
  const designs = [{ name: 'Graph', method: 'graphical', maxPatients: 400, looks: [1] }];
  await openStudy(workbench, {
    name: 'With a graph',
    populations: [{ name: 'Marker <b>', subgroups: ['B'] }],
    designs,
  });
  await openTab(page, 'Designs');
  const picture = page.getByRole('img', { name: 'The graph of hypotheses' });
  await expect(picture).toContainText(/H1: Marker <b>0.5\s*H2: Full population0.5/);

  await page.getByText('What happens at each look').click();
  await page.getByText('Weights and transitions', { exact: true }).click();
  await cell(grid(page, 'Graph'), 0, 1).click();
  await page.keyboard.type('0.8');
  await expect(field(page, 'Weight, Marker <b>')).toHaveAccessibleDescription(/the column adds up to 1.3/);
  await page.keyboard.press('ArrowDown');
  await page.keyboard.type('0.2');
  // The upper 2% and 0.5% points of the normal distribution.
  await expect(page.getByRole('region', { name: 'Derived from the options' })).toContainText(/2\.0537.*2\.5758/s);
  await expectAccessible(page);

  await button(page, 'Reset the graph').click();
  await page.getByRole('combobox', { name: 'Graph', exact: true }).selectOption('sequence');
  await expect(picture).toContainText(/H1: Marker <b>1\s*H2: Full population0/);
});

test('a survival trial takes accrual by period, dropout, unequal allocation and a truth that leaves the plan', async ({
  page,
  workbench,
}) => {
  await page.getByLabel('Better is').selectOption('lower');
  await expect(page.getByRole('status', { name: 'Other changes' })).toContainText('a benefit stays a benefit');
  await page.getByLabel('Type', { exact: true }).selectOption('survival');
  await openTab(page, 'Conduct');
  await page.getByRole('combobox', { name: 'Accrual' }).selectOption('periods');
  await cell(grid(page, 'Accrual periods'), 0, 0).click();
  await paste(page, '0\t5\n3\t0\n6\t15');
  await field(page, 'Dropout').fill('10%');
  await field(page, 'Allocation').fill('2:1');
  await expect(preview(page).getByRole('columnheader', { name: /duration/i })).toBeVisible();
  await page.getByText('random arrivals, random membership').click();
  await page.getByLabel('Subgroup membership').selectOption('scheduled');
  await field(page, 'Dropout under treatment').fill('0.2');
  await expectAccessible(page);

  await openTab(page, 'Scenarios');
  await cell(grid(page, 'Scenarios'), 1, 0).click();
  await field(page, 'Effect starts after (months)').fill('12');
  await expect(page.getByText('Hazard ratio, averaged over time: 1; 0.837.')).toBeVisible();
  await page.getByText('More departures from the plan').click();
  await page.getByLabel('The assay misclassifies').check();
  await cell(grid(page, 'Assay'), 1, 2).click();
  await page.keyboard.type('0.8');
  await page.getByLabel('Some patients are cured').check();
  await page.getByLabel('The hazards change over time').check();
  await cell(grid(page, 'Later hazards'), 0, 3).click();
  await page.keyboard.type('20');
  await expectAccessible(page);

  const study = await studyFile(workbench);
  expect(study.scenarios[0].effectDelayMonths).toBe(12);
  expect(study.scenarios[1]).toMatchObject({
    effects: [1, 0.7],
    effectDelayMonths: 12,
    assay: [
      [0.9, 0.1],
      [0.2, 0.8],
    ],
    cured: [0.2, 0.2],
    hazardPeriods: [{ fromMonth: 6, effects: [1, 0.7], control: [20, 12] }],
  });
  expect(study.conduct).toMatchObject({ dropout: 0.1, treatedDropout: 0.2, arrivals: 'random', allocation: [2, 1] });
  expect(study.conduct).not.toHaveProperty('membership');
  expect(study.conduct.accrualPerMonth.map(Object.values)).toEqual([
    [0, 5],
    [3, 0],
    [6, 15],
  ]);
});

test('populations are ordered, named and crossed, and a warning leads to its field', async ({ page, workbench }) => {
  await openTab(page, 'Designs');
  await page.getByRole('radio', { name: 'Adaptive' }).check();
  await field(page, 'Maximum sample size').fill('260');
  await page.getByRole('radio', { name: 'Fixed' }).check();
  await openTab(page, 'Setting');
  const order = page.getByRole('combobox', { name: 'Order of benefit' });
  await order.selectOption('best-first');
  await openTab(page, 'Scenarios');
  await cell(grid(page, 'Scenarios'), 1, 0).click();
  await page.getByRole('group', { name: 'Target' }).getByLabel('A', { exact: true }).check();
  const warnings = page.getByRole('list', { name: 'Warnings' });
  await expect(warnings).toContainText('its target holds A, where there is no benefit');
  await button(warnings, 'Go to Order of benefit').click();
  await expect(order).toBeFocused();
  await order.selectOption('best-last');
  await field(page, 'Name of population 1').fill('Marker high');
  await preview(page).getByRole('combobox', { name: 'Show' }).selectOption('measures');
  await expect(preview(page).getByRole('columnheader', { name: 'Ride-along' })).toBeVisible();

  await button(page, 'Cross two biomarkers').click();
  await field(page.getByRole('group', { name: 'Second biomarker' }), 'Levels').fill('Mutant; Wild');
  await button(page, 'Replace the subgroups').click();
  await button(page, 'Remove subgroup').click();
  await expect(page.getByRole('status', { name: 'Other changes' })).toContainText('Population “Marker high”');
  await expectAccessible(page);
  await button(page, 'Undo the edit').click();

  await button(warnings, 'Go to Maximum sample size').click();
  await expect(field(page, 'Maximum sample size')).toBeFocused();
  await expect(page.getByRole('tabpanel')).toContainText('tight for AdaGCPI');
  await expect(field(page, 'Initial pairs')).toBeHidden();
  const study = await studyFile(workbench);
  expect(study.populations).toEqual([
    { name: 'Marker high', subgroups: ['B / Mutant', 'B / Wild'] },
    { name: 'Mutant', subgroups: ['B / Mutant', 'A / Mutant'] },
  ]);
  expect(study.scenarios[1]).toMatchObject({
    effects: [0.2, 0.2, 0, 0],
    target: study.subgroups.map(({ name }) => name),
  });
});

test('a study of 32 subgroups, 50 scenarios and 10 designs can be edited and previewed', async ({
  page,
  workbench,
}) => {
  const many = (length, make) => Array.from({ length }, (_, index) => make(index));
  await openStudy(workbench, {
    name: 'Large study',
    subgroups: many(32, (index) => ({ name: `Biomarker stratum ${index + 1}`, control: 0.4 })),
    scenarios: many(50, (index) => ({
      name: `Scenario ${index + 1}`,
      effects: many(32, (group) => (group < index ? 0.2 : 0)),
    })),
    designs: many(10, (index) => ({
      name: `Design ${index + 1}`,
      method: index % 2 ? 'adagcpi' : 'fixed',
      maxPatients: 640,
    })),
    replicates: 20,
  });
  await openTab(page, 'Scenarios');
  await cell(grid(page, 'Scenarios'), 0, 0).click();
  await page.keyboard.press('Control+End');
  await page.keyboard.type('0.35');
  const last = field(page, 'Biomarker stratum 32, Scenario 50');
  await expect(last).toHaveValue('0.35');
  await expect(last).toBeInViewport({ ratio: 0.9 });
  await expectFreshPreview(page);
  await expect(preview(page).locator('tbody tr')).toHaveCount(50 * 11);
  expect(
    await page.evaluate(() => document.querySelector('main').scrollWidth <= document.querySelector('main').clientWidth),
  ).toBe(true);
});
