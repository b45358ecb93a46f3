import { dialog, shell, type BrowserWindow } from 'electron';
import { PRODUCT } from '../../installation.ts';
import type { Service } from '../../service/service.ts';
import { startBrowserHost } from '../browser/server.ts';
import { ask } from './dialogs.ts';

/**
 * Offers the browser in place of a window that cannot show the page, and serves it until the user has done. The empty
 * window stays as the parent of the boxes: on macOS a box without one would halt this process, and the service with it.
 */
export async function offerBrowser(window: BrowserWindow, service: Service, cause: string): Promise<void> {
  const message = 'The desktop window cannot be shown on this computer.';
  const detail = `The cause given is "${cause}". ${PRODUCT} works the same in your browser, with the same projects.`;
  if (await ask(window, { message, detail, buttons: ['Open in the browser', 'Close'], cancelId: 1 })) return;
  const host = await startBrowserHost(service);
  try {
    // Not awaited: on Linux it may last as long as the browser does.
    shell.openExternal(host.url).catch((error: unknown) => service.log(`No browser opened: ${String(error)}`));
    await dialog.showMessageBox(window, {
      message: `${PRODUCT} is in your browser. Leave this box open while you work.`,
      detail: `If no page has opened, go to ${host.url}`,
      buttons: ['Stop the workbench'],
    });
  } finally {
    await host.close();
  }
}
