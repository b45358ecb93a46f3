// Remakes the README's pictures, by the short path from a first launch to a report: npm run picture
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { readPdf } from '../main/report/pdf-text.ts';
import { withFirstLaunch } from './harness/session.ts';
import { button, field, goTo, notices } from './window.ts';

const ANSWERS = {
  Name: 'Second-line gastric cancer',
  'Control median (months)': '4',
  'Shares of the patients': '45%, 55%',
  'Their names': 'Marker high, Marker low',
  'Hazard ratio in the first': '0.55',
  'Hazard ratio in everyone': '0.65',
  'Accrual a month': '8',
  Allocation: '2:1',
  Dropout: '5%',
  'Deadline (months)': '60',
};

const image = (name) => fileURLToPath(new URL(`../../docs/images/${name}.png`, import.meta.url));

async function summaryPage(bytes) {
  const { document, pages } = await readPdf(bytes);
  const page = await document.getPage(1 + pages.findIndex(({ text }) => text.includes('The chosen design is')));
  const viewport = page.getViewport({ scale: 2 });
  const { canvas } = document.canvasFactory.create(viewport.width, viewport.height);
  await page.render({ canvas, viewport }).promise;
  return canvas.toBuffer('image/png');
}

await withFirstLaunch({ viewport: { width: 1440, height: 920 }, colorScheme: 'light' }, async (page) => {
  page.setDefaultTimeout(300_000);
  await button(page, 'Design a trial').click();
  for (const [name, text] of Object.entries(ANSWERS)) await field(page, name).fill(text);
  await button(page, 'Find a design').click();
  const answer = page.getByRole('region', { name: 'The answer' });
  await answer.getByRole('figure').getByText('% of trials').first().waitFor();
  await page.screenshot({ path: image('workbench') });

  await button(answer, 'Add it to the study').click();
  await button(notices(page), 'Run now').click();
  await notices(page).getByText('Run 1 has finished').waitFor();
  await goTo(page, 'Report');
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Save PDF').click()]);
  writeFileSync(image('report'), await summaryPage(readFileSync(await download.path())));
});
