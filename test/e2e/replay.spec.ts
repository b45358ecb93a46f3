import { formatValue, replayTrial } from '../../src-core/index.ts';
import { chart, pick, showRun, table } from './results.ts';
import { button, expectAccessible, field, rowsOf } from './window.ts';
import { expect, test } from './workbench.ts';

const course = (page, design) => page.getByRole('region', { name: `Course of ${design}` });

test('typical trials are told decision by decision', async ({ page, workbench }) => {
  const { study, result } = await showRun(workbench, 'Replay', { replicates: 1500 });
  const typical = (scenario, kind) =>
    replayTrial(study, 1, scenario, result.scenarios[scenario].cells[1].examples[kind]);
  const story = course(page, 'Adaptive');
  const success = typical(1, 'exactClaim');
  await expect(story).toContainText(`${success.conclusion} That is exactly the scenario's target`);
  await expect(field(page, 'Trial number')).toHaveValue(String(success.replicate + 1));
  await expectAccessible(page);

  await button(page, 'First look').click();
  await expect(story).toContainText('No decision so far');
  await page.getByRole('slider', { name: 'Look' }).press('ArrowRight');
  const second = success.steps[1];
  await expect(story).toContainText(`${second.patients} patients enrolled`);
  const { enrolled, estimate, futility } = second.subgroups[1];
  expect(await rowsOf(table(page, 'At this look'))).toContainEqual([
    'B',
    String(enrolled),
    '0.2',
    formatValue('effect', estimate),
    '–',
    formatValue('effect', futility),
    'Open',
  ]);
  await button(page, 'Next decision').click();
  await expect(story).toContainText(success.steps.find(({ decisions }) => decisions.length > 0).decisions[0]);

  await pick(page, 'Scenario', 'Null');
  await page.getByRole('radio', { name: 'A futility stop' }).check();
  await expect(story).toContainText(typical(0, 'futility').conclusion);
  await page.getByRole('radio', { name: 'A false claim' }).check();
  await expect(story).toContainText(typical(0, 'falseClaim').conclusion);
  await expect(story).toContainText('This is a type I error');
});

test('any trial is shown under two designs, by the calendar', async ({ page, workbench }) => {
  const { study } = await showRun(workbench, 'Replay', { conduct: { accrualPerMonth: 40, delayMonths: 2 } });
  await field(page, 'Trial number').fill('501');
  await expect(page.getByText('The trial number is 501; it must be a whole number from 1 to 500.')).toBeVisible();
  await field(page, 'Trial number').fill('7');
  await pick(page, 'The same patients under', 'Fixed');
  const [fixed, adaptive] = [0, 1].map((design) => replayTrial(study, design, 1, 6));
  await expect(course(page, 'Fixed')).toContainText(fixed.conclusion);
  await expect(course(page, 'Adaptive')).toContainText(adaptive.conclusion);
  await expect(chart(page, /^(Pooled population|Enrolment by subgroup)/)).toHaveCount(4);

  await button(page, 'First look').click();
  const [{ month, patients, observed }] = adaptive.steps;
  await expect(course(page, 'Adaptive')).toContainText(
    `Month ${formatValue('months', month)} · ${patients} patients enrolled · ${observed} outcomes seen`,
  );
  await expect(course(page, 'Fixed')).toContainText('No look yet');
  await expectAccessible(page);
});
