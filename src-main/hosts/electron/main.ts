import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { app, dialog, Menu } from 'electron';
import { toFailure } from '../../failure.ts';
import { PRODUCT } from '../../installation.ts';
import { openService } from '../../service/service.ts';
import { defaultDataFolder } from '../../store/data-folder.ts';
import { lockFolder } from '../../store/folder-lock.ts';
import { buildMenu } from './menu.ts';
import { secureBeforeReady, secureWhenReady } from './security.ts';
import { WorkbenchWindow } from './window.ts';

const FIRST_INSTANCE_MS = 2000;

async function start(): Promise<void> {
  secureWhenReady();
  const service = await openService(app.getPath('userData'));
  const windows = new Set<WorkbenchWindow>();
  const front = () => [...windows].find(({ native }) => native.isFocused()) ?? [...windows].at(-1);
  const openWindow = () => {
    const window = new WorkbenchWindow(service);
    windows.add(window);
    window.native.on('closed', () => windows.delete(window));
  };
  Menu.setApplicationMenu(buildMenu((command) => front()?.send(command), openWindow));
  app.on('second-instance', () => {
    const native = front()?.native;
    if (native?.isMinimized()) native.restore();
    native?.focus();
  });
  app.on('child-process-gone', (_event, { type, reason, exitCode }) =>
    service.log(`Electron's ${type} process stopped: ${reason}, code ${exitCode}.`),
  );
  // Quitting closes the windows, each after its last save, and so always ends here.
  app.on('window-all-closed', () => app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    void service.close().finally(() => app.exit(0));
  });
  openWindow();
}

/**
 * Electron refuses its lock alike to a second instance and in a folder that cannot be locked. The library's own lock
 * tells them apart, once a first instance that is itself just starting has had the time to take it.
 */
async function isOpenElsewhere(folder: string): Promise<boolean> {
  for (const pause of [0, FIRST_INSTANCE_MS]) {
    await sleep(pause);
    try {
      lockFolder(folder).close();
    } catch (error) {
      return toFailure(error).kind === 'conflict';
    }
  }
  return false;
}

/** Up to its first `await` this runs before Electron is ready, as the choice of folder and the scheme must. */
async function launch(): Promise<void> {
  const folder = resolve(defaultDataFolder());
  secureBeforeReady();
  mkdirSync(folder, { recursive: true });
  app.setPath('userData', folder);
  if (!app.requestSingleInstanceLock() && (await isOpenElsewhere(folder))) {
    console.error(`${PRODUCT} is already open; its window has been brought to the front.`);
    return app.quit();
  }
  await app.whenReady();
  await start();
}

// Not awaited: Electron becomes ready only after this module has finished loading.
launch().catch(async (error: unknown) => {
  // Any sooner, Linux would print the message and show no box.
  await app.whenReady();
  dialog.showErrorBox(`${PRODUCT} cannot start`, toFailure(error).message);
  app.quit();
});
