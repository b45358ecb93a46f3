import Papa from 'papaparse';
import { describeDesign, formatEstimate, formatSe, formatValue, pairedDifference } from '../../src-core/index.ts';
import { box, chart, expectRow, figures, inPanel, pick, showRun, table } from './results.ts';
import {
  button,
  choose,
  expectAccessible,
  expectSaved,
  goTo,
  notices,
  openTab,
  rowsOf,
  SMALL_STUDY,
} from './window.ts';
import { expect, test } from './workbench.ts';

const TIMED = { conduct: { accrualPerMonth: 40, delayMonths: 1 } };

test('designs stand side by side, are exported, and the view is kept over a restart', async ({ page, workbench }) => {
  const { study, result } = await showRun(workbench, 'Compare', TIMED);
  const { cells } = result.scenarios[1];
  const overview = table(page, 'Operating characteristics');
  await expectRow(overview, ['Power', ...figures('rate', cells, ({ measures }) => measures.success)]);
  await expectRow(overview, [
    'Duration (months)',
    ...figures('months', cells, ({ measures }) => measures.durationMonths),
  ]);
  await expectRow(overview, ['Reach (target: B)', ...figures('rate', cells, ({ measures }) => measures.reach)]);
  await expectRow(overview, ['Ride-along', ...figures('rate', cells, ({ measures }) => measures.rideAlong)]);
  await expectRow(table(page, 'Chance of a claim in each population'), [
    'Claim: Full population (benefit, 0.1)',
    ...figures('rate', cells, ({ populations }) => populations[0].claimed),
  ]);
  await expect(table(page, 'Chance of a claim in each population')).toBeInViewport({ ratio: 1 });
  expect(await page.getByRole('main').locator('button, input, select, summary').count()).toBeLessThanOrEqual(31);
  const controls = [0, 1].map((design) => new RegExp(describeDesign(study, design).errorControl.status));
  await expect(overview.locator('thead tr').last().locator('th')).toHaveText(['Error control', ...controls]);
  await expectAccessible(page);

  const image = await workbench.saved(() => button(page, 'Save image: Power against mean patients · Only B').click());
  expect(image.bytes.subarray(1, 4).toString()).toBe('PNG');
  const csv = await workbench.saved(() => choose(page, 'Export CSV', 'results.csv'));
  expect(Papa.parse(csv.text, { header: true, dynamicTyping: true }).data).toContainEqual(
    expect.objectContaining({
      design: 'Adaptive',
      scenario: 'Only B',
      measure: 'patients',
      value: cells[1].measures.patients.value,
    }),
  );

  await openTab(page, 'Differences');
  await expect(table(page, 'Differences from Fixed')).toBeVisible();
  await pick(page, 'Reference', 'Adaptive');
  await inPanel(page, 'Scenarios', () => box(page, 'Null').uncheck());
  await inPanel(page, 'Measures', async () => {
    await button(page, 'None: Measures').click();
    await expect(page.getByText('Tick a measure')).toBeVisible();
    await box(page, 'Patients screened').check();
  });
  await button(page, 'Monte Carlo error').click();
  const { value, se } = pairedDifference(result.scenarios[1], 'patientsScreened', 0, 1);
  const own = formatEstimate('patients', cells[1].measures.patientsScreened);
  const gap = `${value > 0 ? '+' : ''}${formatValue('patients', value)} (${formatSe('patients', se)})`;
  const expectChosen = (within) =>
    expect
      .poll(() => rowsOf(table(within, 'Differences from Adaptive')))
      .toEqual([['Only B (0, 0.2)'], ['Patients screened', own, gap]]);
  await expectChosen(page);
  await expectSaved(page);

  const reopened = await workbench.restart();
  await goTo(reopened, 'Compare');
  await button(reopened, 'Monte Carlo error').click();
  await expectChosen(reopened);
});

test('each view shows its part of the results', async ({ page, workbench }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  const { result } = await showRun(workbench, 'Compare');
  const { cells } = result.scenarios[1];

  await openTab(page, 'Trial size');
  await expect(chart(page, /^Distribution of trial size/)).toBeVisible();
  await expectRow(table(page, 'Patients enrolled'), [
    'Median',
    ...figures('patients', cells, (cell) => cell.patientQuantiles[3]),
  ]);
  await expect(table(page, 'Reasons for stopping')).toContainText(
    formatValue('rate', cells[1].stopReasons.budget.value),
  );

  await openTab(page, 'Subgroups');
  await expect(chart(page, /^Heat map of claims · Adaptive/)).toBeVisible();
  await expectRow(table(page, 'Claimed, by subgroup'), [
    'A (no effect)',
    ...figures('rate', cells, (cell) => cell.subgroups[0].claimed),
  ]);
  await expect(table(page, 'Most frequent claims')).toContainText(
    formatValue('rate', cells[1].claimedSets[0].share.value),
  );
  await expectAccessible(page);
  await pick(page, 'Show', 'Mean patients');
  await expectRow(table(page, 'Mean patients, by subgroup'), [
    'B (benefit, 0.2)',
    ...figures('patients', cells, (cell) => cell.subgroups[1].patients),
  ]);

  await openTab(page, 'Estimation');
  await expectRow(table(page, 'claimed subpopulation'), [
    'Bias',
    ...figures('effect', cells, ({ measures }) => measures.bias),
  ]);
  await expectRow(table(page, 'Intervals of claims'), [
    'Adjusted interval misses',
    ...figures('rate', cells, ({ measures }) => measures.adjustedMiss),
  ]);
  await expectRow(table(page, 'each subgroup'), [
    'Naive coverage',
    ...figures('rate', cells, (cell) => cell.subgroups[0].naiveCoverage),
  ]);

  await openTab(page, 'Discoveries');
  await expect(chart(page, /over enrolment/)).toHaveCount(2);
  await expectRow(table(page, 'Time to each removal'), [
    'Mean patients',
    ...figures('patients', cells, (cell) => cell.removals[0].patients),
  ]);
  await button(page, 'Next scenario').click();
  await expect(page.getByText('No trial made a discovery.')).toBeVisible();

  await openTab(page, 'Curves');
  await expect(chart(page, /^Stopping time against/)).toBeVisible();
  await button(page, 'Add a sweep and run').click();
  await expect(notices(page)).toContainText('Run 2 has finished');
  const [screen, strip] = await Promise.all([page.getByRole('main'), notices(page)].map((part) => part.boundingBox()));
  expect(screen.y + screen.height).toBeLessThanOrEqual(strip.y + 1);
  await expect(chart(page, /^Power curves.*Difference in rates in every subgroup/)).toBeVisible();
});

test('an error rate above α is flagged in words, even when its design is hidden', async ({ page, workbench }) => {
  const loose = {
    name: '<b>Loose</b>',
    method: 'gsds',
    maxPatients: 400,
    boundaries: { futility: [-1, 1], efficacy: [1.5, 1] },
  };
  await showRun(workbench, 'Compare', { designs: [loose, SMALL_STUDY.designs[1]] });
  const errors = table(page, 'Operating characteristics')
    .getByRole('row', { name: /^Type I error/ })
    .first();
  await expect(errors.getByRole('cell').first()).toContainText('Significantly above α');
  await expect(errors.getByRole('cell').last()).not.toContainText('above α');
  await expectAccessible(page);
  await inPanel(page, 'Designs', () => box(page, loose.name).uncheck());
  await expect(page.getByRole('tabpanel')).toContainText('significantly above α = 2.5%: <b>Loose</b> in');
  await inPanel(page, 'Designs', () => box(page, 'Adaptive').uncheck());
  await expect(page.getByText('Nothing to compare')).toBeVisible();
});
