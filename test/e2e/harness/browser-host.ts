import { join } from 'node:path';
import { test } from '@playwright/test';
import { serve } from '../../main/served.ts';

/** `enrich serve`, in Chromium. */
export function browserHost(context, dataFolder, watch) {
  let server;
  watch(context);

  async function newWindow() {
    const page = await context.newPage();
    await page.goto(server.url);
    return page;
  }

  return {
    newWindow,
    async start() {
      server = await serve(dataFolder);
      return newWindow();
    },
    async stop(kill) {
      if (kill) await server.stop('SIGKILL');
      for (const page of context.pages()) await page.close();
      const [status, signal] = (await server?.stop()) ?? [0];
      // A stray signal ends it with status 0, and a dropped connection not at all.
      const failed = test.info().status !== test.info().expectedStatus;
      if (server && !kill && (status !== 0 || failed))
        console.error(`enrich serve ended with ${signal ?? status}:\n${server.log()}`);
    },
    async saveInto(folder, page, action) {
      const [download] = await Promise.all([page.waitForEvent('download'), action()]);
      const path = join(folder, download.suggestedFilename());
      await download.saveAs(path);
      return path;
    },
    async chooseFile(path, page, action) {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), action()]);
      await chooser.setFiles(path);
    },
    async chooseFolder(path, page, action) {
      await action();
      const field = page.getByLabel('Folder on this computer');
      await field.fill(path);
      await field.press('Enter');
      await field.waitFor({ state: 'detached' });
    },
  };
}
