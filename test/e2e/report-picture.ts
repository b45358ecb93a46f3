import { writeFileSync } from 'node:fs';
import { parseSettings } from '../../src-core/display/report-settings.ts';
import { simulateStudy } from '../../src-core/index.ts';
import { readExample } from '../../src-main/examples.ts';
import { renderReport } from '../../src-main/report/document.ts';
import { settle } from '../../src-main/report/source.ts';
import { readPdf } from '../main/report/pdf-text.ts';

/** The summary page of the PD-L1 example's report, as a PNG file. */
export async function reportPicture(path) {
  const study = readExample('pd-l1');
  const settings = settle(study, parseSettings({ chosenDesign: 'Guided' }));
  const source = { study, settings, result: await simulateStudy(study), planning: { sizing: [], worstCase: [] } };
  const { document, pages } = await readPdf((await renderReport(source)).bytes);
  const page = await document.getPage(1 + pages.findIndex(({ text }) => text.includes('The chosen design is')));
  const viewport = page.getViewport({ scale: 2 });
  const { canvas } = document.canvasFactory.create(viewport.width, viewport.height);
  await page.render({ canvas, viewport }).promise;
  writeFileSync(path, canvas.toBuffer('image/png'));
}
