// Remakes the README's pictures: npm run picture
import { fileURLToPath } from 'node:url';
import { withFirstLaunch } from './harness/session.ts';
import { reportPicture } from './report-picture.ts';

const image = (name) => fileURLToPath(new URL(`../../docs/images/${name}.png`, import.meta.url));

await reportPicture(image('report'));

await withFirstLaunch({ viewport: { width: 1440, height: 920 }, colorScheme: 'light' }, async (page) => {
  await page.getByRole('tab', { name: 'Designs' }).click();
  await page.getByRole('radio').nth(2).check();
  await page.getByRole('img', { name: 'Stopping boundaries' }).waitFor();
  await page.screenshot({ path: image('workbench') });
});
