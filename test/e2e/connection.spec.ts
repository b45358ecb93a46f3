import { stringify } from 'devalue';
import { button, expectFreshPreview, expectSaved, field, goTo, notices, openStudy, runStudy } from './window.ts';
import { expect, test } from './workbench.ts';

/** Stands between the page and the service, and cuts the line as soon as a chosen call has been passed on. */
async function relay(page) {
  const line = { cutAfter: null, down: false, toPage: null };
  await page.routeWebSocket(/\/service/, (toPage) => {
    if (line.down) return toPage.close();
    const toService = toPage.connectToServer();
    line.toPage = toPage;
    toService.onMessage((text) => line.down || toPage.send(text));
    toPage.onMessage((text) => {
      toService.send(text);
      if (!text.includes(`"${line.cutAfter}"`)) return;
      [line.cutAfter, line.down] = [null, true];
      void toPage.close().then(() => toService.close());
    });
  });
  await page.reload();
  return line;
}

test('the window catches up after a dropped connection, and the menu rests behind a dialog', async ({
  page,
  workbench,
}) => {
  test.skip(workbench.host === 'electron', 'The desktop window has no socket');
  const line = await relay(page);
  const unreachable = page.getByText('start it again');
  async function dropping(call, action, meanwhile = async () => {}) {
    line.cutAfter = call;
    await action();
    await expect(unreachable).toBeVisible();
    await meanwhile();
    line.down = false;
    await expect(unreachable).toBeHidden();
    await expect(page.getByText('was lost')).toHaveCount(0);
  }
  await openStudy(workbench, { replicates: 100 });
  await runStudy(page, 1);

  // The save arrives and its answer does not; a further edit must not then meet it as another window's.
  await dropping(
    'projects.save',
    () => field(page, 'β').fill('0.2'),
    () => field(page, 'β').fill('0.15'),
  );
  await expectSaved(page);
  await expectFreshPreview(page);

  await dropping('designs.describe', () => goTo(page, 'Compare'));
  for (const [number, call] of [
    [2, 'runs.start'],
    [3, 'runs.get'],
  ]) {
    await dropping(call, () => button(page.getByRole('banner'), 'Run').click());
    await expect(notices(page)).toContainText(`Run ${number} has finished`);
    await expect(page.getByLabel('Results of').locator(':checked')).toContainText(`Run ${number}`);
  }

  const menu = (payload) => line.toPage.send(stringify({ event: 'menu', payload }));
  menu('about');
  await expect(page.getByRole('dialog')).toBeVisible();
  menu('backups');
  line.toPage.send(stringify({ event: 'library', payload: {} }));
  await expect(notices(page)).toContainText('restored from a backup');
  await expect(page.getByRole('dialog')).not.toContainText('Back up now');
});
