import { expect, test } from './workbench.ts';
import { button, choose, expectAccessible, field, openStudy, openTab, rowsOf } from './window.ts';

test('a look is timed and given a futility rule, and the table of looks follows', async ({ page, workbench }) => {
  await openStudy(workbench, {
    endpoint: { type: 'survival' },
    subgroups: ['A', 'B'].map((name) => ({ name, control: 6 })),
    minEffect: 0.65,
    scenarios: [
      { name: 'Null', effects: [1, 1] },
      { name: 'Only B', effects: [1, 0.6] },
    ],
    conduct: { accrualPerMonth: 20 },
    designs: [{ name: 'Selecting', method: 'combination', maxPatients: 350, spending: 'none' }],
  });
  await openTab(page, 'Designs');
  await page.getByText('What happens at each look').click();
  const row = async (name) =>
    (await rowsOf(page.getByRole('table', { name: 'Table of looks' }))).find(([label]) => label === name)?.slice(1);
  await expect.poll(() => row('Efficacy: z')).toEqual(['–', '1.9600']);

  await page.getByText('More options').click();
  await field(page, 'At patients enrolled').fill('200');
  await page.getByLabel('Futility rule').selectOption({ label: 'By the estimate' });
  await field(page, 'Hazard ratio at look 1').fill('1.1');
  await page.getByLabel('Looks in the scenario').selectOption('Null');
  await expect.poll(() => row('Futility (not binding): hazard ratio')).toEqual(['1.10', '–']);
  expect((await row('Month'))[0]).toBe('10.0');
  await expectAccessible(page);

  await field(page, 'Looks').fill('0.25, 0.6, 1');
  await button(page.getByRole('group', { name: 'Timing of looks' }), 'Fit it to the looks').click();
  await button(page, 'Fit it to the looks').click();
  await expect.poll(() => row('Futility (not binding): hazard ratio')).toEqual(['1.10', '–', '–']);

  await choose(page, 'Add design', 'GSDS');
  await page.getByText('More options').click();
  await page.getByLabel('given by hand').check();
  await field(page, 'Futility z at look 1').fill('0.5');
  await field(page, 'Efficacy z at look 2').fill('2.3');
  await expect.poll(() => row('Efficacy: z')).toEqual(['–', '2.3000']);
});
