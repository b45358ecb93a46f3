// The time from a keystroke in the editor to the preview's new figures on screen, for the first example.
import { withFirstLaunch } from '../e2e/harness/session.ts';

const TARGET_MS = 500;
const EDITS = 9;

/** Runs in the page. The times at which the first figures, and then the refined ones, are on screen. */
async function timeEdit(input, text) {
  const preview = document.querySelector('[aria-label="Live preview"]');
  const started = performance.now();
  input.value = text;
  input.dispatchEvent(new Event('input', { bubbles: true }));
  const until = async (done) => {
    do await new Promise(requestAnimationFrame);
    while (!done());
    return performance.now() - started;
  };
  return [await until(() => !preview.querySelector('.stale')), await until(() => preview.ariaBusy === 'false')];
}

async function report(what, input, valueOf) {
  const times = [];
  for (let edit = 1; edit <= EDITS; edit++) times.push(await input.evaluate(timeEdit, valueOf(edit).toFixed(3)));
  const [first, refined] = [0, 1].map((pass) => times.map((time) => Math.round(time[pass])).sort((a, b) => a - b));
  const middle = (EDITS - 1) / 2;
  console.log(
    `${what}: first figures in ${first[middle]} ms (${(first[middle] / TARGET_MS).toFixed(2)} of the target; ` +
      `slowest ${first.at(-1)} ms), refined ones in ${refined[middle]} ms`,
  );
}

await withFirstLaunch({}, async (page) => {
  await page.getByRole('button', { name: 'Open an example', exact: true }).click();
  await page.getByRole('dialog').locator('button.card').first().click();
  await page.locator('[aria-label="Live preview"][aria-busy=false]').waitFor({ timeout: 120_000 });
  console.log(`From an edit to the preview's figures, medians of ${EDITS} edits. The target is ${TARGET_MS} ms.`);
  await report('α, which moves every boundary', page.getByLabel('One-sided α'), (edit) => 0.025 + edit / 1000);
  await page.getByRole('tab', { name: 'Scenarios' }).click();
  await page.getByRole('gridcell').nth(1).click();
  await report('An effect in a scenario', page.getByRole('grid').getByRole('textbox'), (edit) => edit / 100);
});
