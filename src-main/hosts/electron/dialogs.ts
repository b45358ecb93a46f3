import { extname, join } from 'node:path';
import { dialog, type BrowserWindow } from 'electron';
import type { Shell } from '../../service/operation.ts';

const filtersFor = (extensions: string[]) => [
  ...(extensions.length > 0 ? [{ name: extensions.map((extension) => `.${extension}`).join(', '), extensions }] : []),
  { name: 'All files', extensions: ['*'] },
];

const openDialogs = new WeakMap<BrowserWindow, number>();

export const hasOpenDialog = (window: BrowserWindow): boolean => Boolean(openDialogs.get(window));

function whileOpen<Answer>(window: BrowserWindow, answer: Promise<Answer>): Promise<Answer> {
  const count = (step: number) => openDialogs.set(window, (openDialogs.get(window) ?? 0) + step);
  count(1);
  return answer.finally(() => count(-1));
}

export function nativeDialogs(window: BrowserWindow): Omit<Shell, 'readyToClose'> {
  async function choose(options: Electron.OpenDialogOptions): Promise<string | null> {
    const { canceled, filePaths } = await whileOpen(window, dialog.showOpenDialog(window, options));
    return canceled ? null : (filePaths[0] ?? null);
  }
  return {
    async chooseFileToSave(folder, name) {
      const box = dialog.showSaveDialog(window, {
        defaultPath: join(folder, name),
        filters: filtersFor([extname(name).slice(1)].filter(Boolean)),
        properties: ['createDirectory', 'showOverwriteConfirmation'],
      });
      const { canceled, filePath } = await whileOpen(window, box);
      return canceled ? null : filePath;
    },
    chooseFileToOpen: (defaultPath, title, extensions) =>
      choose({ title, defaultPath, filters: filtersFor(extensions), properties: ['openFile'] }),
    chooseFolder: (defaultPath, title) =>
      choose({ title, defaultPath, properties: ['openDirectory', 'createDirectory'] }),
  };
}

/** Gives the number of the button chosen. The first is the default, and Escape chooses it unless `cancelId` is set. */
export async function ask(window: BrowserWindow, options: Electron.MessageBoxOptions): Promise<number> {
  const box = dialog.showMessageBox(window, { type: 'warning', defaultId: 0, cancelId: 0, noLink: true, ...options });
  return (await whileOpen(window, box)).response;
}
