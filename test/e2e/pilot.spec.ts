import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { EXAMPLE_PATH, fixturePath, fromR } from '../core/pilot/example.ts';
import { button, choose, expectAccessible, expectSaved, grid, openStudy, openTab, rowsOf } from './window.ts';
import { expect, test } from './workbench.ts';

const select = (page, name) => page.getByRole('combobox', { name, exact: true });
const table = (page, name) => page.getByRole('table', { name, exact: true });

function chooseFile(workbench, opener, name, content) {
  const path = join(workbench.scratch, name);
  writeFileSync(path, content);
  return workbench.choosingFile(path, () => button(workbench.page, opener).click());
}

test('a pilot file becomes a project that keeps no patient row', async ({ page, workbench }) => {
  await choose(page, 'Menu', 'Import pilot data…');
  await expectAccessible(page);
  await workbench.choosingFile(EXAMPLE_PATH, () => button(page, 'Choose a file…').click());
  await expect(page.getByText('354 rows used, 6 left out: RESPONSE is missing (4)')).toBeVisible();
  await expect(page.getByRole('img', { name: /^Forest plot/ })).toBeVisible();
  await expect(table(page, 'Estimates').getByRole('row', { name: /^High/ })).toContainText(/14\/\d+.*21\/\d+/);

  await expect(button(page, 'Create project')).toBeDisabled();
  await select(page, 'Which is better').selectOption('higher');
  const assumptions = await rowsOf(table(page, 'Assumptions for the study'));
  await expectAccessible(page);
  await button(page, 'Create project').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Study from example-pilot.csv');
  for (const text of assumptions[0].slice(0, 3)) await expect(grid(page, 'Subgroups')).toContainText(text);
  await expectSaved(page);

  const library = readdirSync(workbench.dataFolder).filter((name) => name.startsWith('library.sqlite'));
  const stored = library
    .filter((name) => !name.endsWith('-shm'))
    .map((name) => readFileSync(join(workbench.dataFolder, name), 'latin1'))
    .join();
  expect(stored).toContain('example-pilot.csv');
  expect(stored).not.toContain('SIM-001');
});

test('survival assumptions update a project, and two joined files with a cut marker start one', async ({
  page,
  workbench,
}) => {
  await openStudy(workbench);
  await button(page, 'Pilot data').click();
  await button(page, 'Try simulated data').click();
  await select(page, 'Type of outcome').selectOption('survival');
  await expect(select(page, 'Status column')).toHaveValue('CNSR');
  await expect(table(page, 'Estimates')).toContainText('0.52 (0.32 to 0.87)');
  await select(page, 'Put the assumptions in').selectOption('open');
  await expect(page.getByRole('region', { name: 'Make a study' })).toContainText('removed: "Null", "Only B"');
  await button(page, 'Update project').click();
  await expect(grid(page, 'Subgroups')).toContainText('Intermediate');
  await button(page.getByRole('banner'), 'Undo').click();
  await expect(grid(page, 'Subgroups')).not.toContainText('Intermediate');

  await button(page, 'Pilot data').click();
  await workbench.choosingFile(fixturePath('adtte.xpt'), () => button(page, 'Choose a file…').click());
  await select(page, 'Keep rows where PARAMCD is').selectOption('OS');
  await workbench.choosingFile(fixturePath('adsl.xpt'), () => button(page, 'Join a second file…').click());
  await expect(page.getByRole('list', { name: 'Warnings' })).toContainText(/not in adsl.xpt: 1.*flatters the effect/s);
  await select(page, 'Cut MARKER').selectOption('at');
  await page.getByRole('textbox', { name: 'Values', exact: true }).fill('20');
  await expect(table(page, 'Estimates')).toContainText(
    new RegExp(`MARKER ≥ 20.*Overall.*${fromR.cutAt20.toFixed(2)} \\(`, 's'),
  );
  await expect(page.getByRole('img', { name: /^Effect against MARKER/ })).toBeVisible();
  await select(page, 'Most benefit is expected at').selectOption('Low MARKER');
  await expectAccessible(page);
  await button(page, 'Create project').click();
  await expect(grid(page, 'Subgroups')).toContainText('MARKER < 20');
});

test('an unclear code page and decimal mark are asked about, and settled in the window', async ({
  page,
  workbench,
}) => {
  const rows = ['Placebo;1,250', 'Placebo;2,250', 'Drug;3,500', 'Drug;4,500'].map((row) => `\xcc\xe8\xf0;${row}`);
  await choose(page, 'Menu', 'Import pilot data…');
  await chooseFile(
    workbench,
    'Choose a file…',
    'unclear.csv',
    Buffer.from(['Stratum;Arm;Score', ...rows].join('\n'), 'latin1'),
  );
  await expect(page.getByRole('alert')).toContainText('Row 2, column 1 (Stratum): the file is not UTF-8');
  await select(page, 'Encoding').selectOption('windows-1251');
  await expect(page.getByRole('alert')).toContainText('Row 2, column 3 (Score): "1,250" could mean 1250 or 1.25');
  await expectAccessible(page);
  await select(page, 'Decimal mark').selectOption(',');
  await expect(table(page, 'Estimates').getByRole('row', { name: /^Мир/ })).toContainText('2, 1.75');
});

test('a joined file of events is asked about, and bands in a file can be ordered', async ({ page, workbench }) => {
  const patients = ['>=50%', '<1%', '1-49%'].flatMap((band) =>
    ['Placebo', 'Placebo', 'Drug', 'Drug'].map((arm) => `${band},${arm}`),
  );
  await choose(page, 'Menu', 'Import pilot data…');
  await chooseFile(
    workbench,
    'Choose a file…',
    'patients.csv',
    ['id,Marker,Arm', ...patients.map((row, id) => `${id},${row}`)].join('\n'),
  );
  await chooseFile(workbench, 'Join a second file…', 'events.csv', 'id,Response\n0,Y\n2,Y\n3,Y\n6,Y');
  await select(page, 'Outcome column').selectOption('Response');
  await expect(page.getByRole('alert')).toContainText('events.csv has no row for 8 more');
  await select(page, 'A patient without a row').selectOption('no-event');
  await expect(table(page, 'Estimates')).toContainText(/<1%.*1-49%.*>=50%.*Overall.*1\/6.*3\/6/s);
  await select(page, 'Which is better').selectOption('higher');
  await expect(select(page, 'Most benefit is expected at')).toHaveValue('');
  await select(page, 'Most benefit is expected at').selectOption('High Marker');
  await expect(page.getByRole('region', { name: 'Make a study' })).not.toContainText('made a population');
});

test('tables of subgroups and scenarios are imported into the editor', async ({ page, workbench }) => {
  await openStudy(workbench);
  await chooseFile(
    workbench,
    'Import subgroups…',
    'subgroups.csv',
    'Subgroup;Prevalence;Control\nOld;70%;0,3\nYoung;30%;0,2',
  );
  await expect(page.getByRole('dialog').getByRole('table')).toContainText('0.7');
  await expectAccessible(page);
  await button(page, 'Use these subgroups').click();
  await expect(grid(page, 'Subgroups')).toContainText('Young');

  await openTab(page, 'Scenarios');
  await chooseFile(workbench, 'Import scenarios…', 'scenarios.tsv', 'Scenario\tyoung\told\nHarm\t−0.125\t0.25');
  await button(page, 'Use these scenarios').click();
  await expect(grid(page, 'Scenarios')).toContainText(/Harm.*0\.25.*-0\.125/s);
});
