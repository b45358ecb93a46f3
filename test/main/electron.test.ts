import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { launch, openPage } from './electron/launch.ts';
import { scratchFolder, smallStudy, startService } from './harness.ts';
import { connectTo } from './served.ts';

const dataFolder = scratchFolder();
const electron = await launch(dataFolder);
const { app, dialog, defaultSession, protocol, prevented } = electron;
const [window] = electron.BrowserWindow.all;
const page = openPage(window);

async function quit({ BrowserWindow, app }) {
  for (const each of BrowserWindow.all) each.destroy();
  await vi.waitUntil(() => app.exit.mock.calls.length > 0, { timeout: 60_000 });
}
afterAll(() => quit(electron));

const menuItems = ({ Menu }) => Menu.setApplicationMenu.mock.lastCall[0].items.flatMap(({ submenu }) => submenu ?? []);
const click = (from, id) =>
  menuItems(from)
    .find((item) => item.id === id)
    .click();

test('the page reaches the service, SQLite and the built worker through the preload script', async () => {
  expect(Object.keys(page.exposed.workbenchBridge)).toEqual(['send', 'listen']);
  const { id } = await page.value('projects.create', { draft: smallStudy() });
  const run = await page.value('runs.wait', await page.value('runs.start', { projectId: id, study: smallStudy() }));
  expect(run.status).toBe('finished');
  expect(existsSync(join(dataFolder, 'library.sqlite'))).toBe(true);
});

describe('security', () => {
  test('the window is sandboxed and isolated, with no spellchecker', () => {
    const locked = { contextIsolation: true, sandbox: true, nodeIntegration: false, spellcheck: false };
    expect(window.options.webPreferences).toMatchObject(locked);
    expect(defaultSession.setSpellCheckerEnabled).toHaveBeenCalledWith(false);
    expect(existsSync(window.options.icon)).toBe(true);
  });

  test('the built page is served from a privileged scheme, with its policy, and nothing else is', async () => {
    const [{ scheme, privileges }] = protocol.registerSchemesAsPrivileged.mock.lastCall[0];
    expect([scheme, privileges.standard, privileges.secure]).toEqual(['app', true, true]);
    const load = (url) => protocol.handle.mock.lastCall[1]({ url });
    const { url } = window.webContents.mainFrame;
    const home = await load(url);
    expect(home.headers.get('content-security-policy')).toContain("script-src 'self'");
    const script = await load(new URL(/<script[^>]* src="([^"]+)"/.exec(await home.text())[1], url).href);
    expect(script.headers.get('content-type')).toContain('javascript');
    for (const other of [`${url}..%2fmain%2fcli.js`, 'app://other/index.html'])
      expect((await load(other)).status).toBe(404);
  });

  test('navigation, new windows, the network and every permission but copying are denied', () => {
    expect(prevented(window.webContents, 'will-navigate')).toBe(true);
    expect(window.webContents.setWindowOpenHandler.mock.lastCall[0]()).toEqual({ action: 'deny' });
    const answers = [];
    defaultSession.webRequest.onBeforeRequest.mock.lastCall[1]({}, (answer) => answers.push(answer));
    for (const permission of ['clipboard-sanitized-write', 'media']) {
      defaultSession.setPermissionRequestHandler.mock.lastCall[0](null, permission, (answer) => answers.push(answer));
      answers.push(defaultSession.setPermissionCheckHandler.mock.lastCall[0](null, permission));
    }
    expect(answers).toEqual([{ cancel: true }, true, true, false, false]);
  });

  test('a call from another frame or another page is ignored', async () => {
    const { mainFrame } = window.webContents;
    const write = { name: 'intruder', value: true };
    const listeners = window.webContents.toPage.listeners('workbench');
    for (const frame of [{ url: mainFrame.url }, null]) void openPage(window, frame).call('settings.set', write);
    const { url } = mainFrame;
    mainFrame.url = 'app://other/';
    void page.call('settings.set', write);
    mainFrame.url = url;
    window.webContents.toPage.removeAllListeners().on('workbench', listeners[0]);
    expect(await page.value('settings.get', write)).toBeNull();
  });
});

test('each menu command reaches the page, and no two items share a shortcut', () => {
  const commands = menuItems(electron).filter(({ id }) => id && id !== 'new-window');
  for (const { click } of commands) click();
  expect(page.events.filter(({ event }) => event === 'menu').map(({ payload }) => payload)).toEqual(
    commands.map(({ id }) => id),
  );
  expect(commands.map(({ id }) => id)).toEqual(
    expect.arrayContaining(['new-project', 'undo', 'run', 'help', 'selfcheck']),
  );
  const shortcuts = menuItems(electron).flatMap(({ accelerator }) => accelerator ?? []);
  expect(new Set(shortcuts).size).toBe(shortcuts.length);
});

test('native dialogs save and open files, remember the folder, and may be dismissed', async () => {
  const folder = scratchFolder();
  const filePath = join(folder, 'results.csv');
  const file = { name: 'results.csv', content: new Uint8Array([1, 2, 255]) };
  dialog.showSaveDialog.mockResolvedValueOnce({ canceled: false, filePath });
  expect(await page.value('shell.saveFile', file)).toBe(filePath);
  expect([...readFileSync(filePath)]).toEqual([1, 2, 255]);

  dialog.showOpenDialog.mockResolvedValueOnce({ canceled: false, filePaths: [filePath] });
  const opened = await page.value('shell.openFile', { title: 'Open', extensions: ['csv'], maxBytes: 1000 });
  expect([opened.name, ...opened.bytes]).toEqual(['results.csv', 1, 2, 255]);
  expect(dialog.showOpenDialog.mock.lastCall[1].defaultPath).toBe(folder);

  dialog.showOpenDialog.mockResolvedValueOnce({ canceled: true, filePaths: [] });
  expect(await page.value('shell.chooseFolder', { title: 'Folder' })).toBeNull();
  const lost = join(folder, 'absent', 'results.csv');
  dialog.showSaveDialog.mockResolvedValueOnce({ canceled: false, filePath: lost });
  expect((await page.call('shell.saveFile', file)).error.message).toBe(
    `Cannot use "${lost}". There is no such file or folder.`,
  );
  expect(readdirSync(folder)).toEqual(['results.csv']);
});

test('a second instance opens no window and no box, and the first comes to the front', async () => {
  const second = await launch(dataFolder, { firstInstance: false });
  expect([second.BrowserWindow.all, second.dialog.showErrorBox.mock.calls]).toEqual([[], []]);
  app.emit('second-instance');
  expect(window.restore).toHaveBeenCalled();
  expect(window.focus).toHaveBeenCalled();
});

test('a library that cannot be opened is explained in a dialog', async () => {
  const holder = await startService();
  const refused = await launch(holder.folder);
  await holder.close();
  expect(refused.dialog.showErrorBox.mock.lastCall[1]).toContain('already using it');
  expect(refused.BrowserWindow.all).toEqual([]);
});

test('a folder that Electron cannot lock is used if the library can be, and otherwise the reason is shown', async () => {
  const unlocked = await launch(scratchFolder(), { firstInstance: false });
  expect(unlocked.BrowserWindow.all).toHaveLength(1);
  await quit(unlocked);

  const folder = scratchFolder();
  mkdirSync(join(folder, 'library.lock'));
  writeFileSync(join(folder, 'file'), '');
  for (const [path, reason] of [
    [folder, 'cannot be locked'],
    [join(folder, 'file'), 'A file is in the way'],
  ]) {
    const refused = await launch(path, { firstInstance: false });
    expect(refused.dialog.showErrorBox.mock.lastCall[1]).toContain(reason);
  }
});

function newWindow() {
  dialog.showMessageBox.mockReset();
  click(electron, 'new-window');
  return electron.BrowserWindow.all.at(-1);
}

async function workingWindow() {
  const native = newWindow();
  const itsPage = openPage(native);
  await itsPage.value('projects.list');
  return [native, itsPage];
}

/** Leaves the next message box open, until the function returned presses one of its buttons. */
function nextBox() {
  const { promise, resolve } = Promise.withResolvers();
  dialog.showMessageBox.mockImplementationOnce((_window, { signal, cancelId }) => {
    signal?.addEventListener('abort', () => resolve({ response: cancelId }));
    return promise;
  });
  return (label) => resolve({ response: dialog.showMessageBox.mock.lastCall[1].buttons.indexOf(label) });
}

const until = (condition) => vi.waitUntil(condition, { timeout: 60_000 });
const boxesShown = (count) => until(() => dialog.showMessageBox.mock.calls.length === count);

test('a window whose edits could not be saved closes only if the user agrees', async () => {
  const [other, otherPage] = await workingWindow();
  dialog.showMessageBox.mockResolvedValueOnce({ response: 0 }).mockResolvedValueOnce({ response: 1 });
  other.close();
  await otherPage.value('shell.readyToClose', { saved: false });
  expect(other.isDestroyed()).toBe(false);
  other.close();
  void otherPage.call('shell.readyToClose', { saved: false });
  await until(other.isDestroyed);
  expect(dialog.showMessageBox).toHaveBeenCalledTimes(2);
});

test('a window whose save is slow asks once, and closes by itself only if the save succeeds meanwhile', async () => {
  const [other, otherPage] = await workingWindow();
  const closeAndWait = () => {
    vi.useFakeTimers();
    other.close();
    vi.advanceTimersByTime(60_000).useRealTimers();
  };
  const press = nextBox();
  closeAndWait();
  expect(other.isDestroyed()).toBe(false);
  await otherPage.value('shell.readyToClose', { saved: false });
  expect(dialog.showMessageBox).toHaveBeenCalledTimes(1);
  press('Keep the window open');
  await otherPage.value('projects.list');
  await otherPage.value('shell.readyToClose', { saved: true });
  expect(other.isDestroyed()).toBe(false);

  nextBox();
  closeAndWait();
  void otherPage.call('shell.readyToClose', { saved: true });
  await until(other.isDestroyed);
  expect(dialog.showMessageBox.mock.lastCall[1].signal.aborted).toBe(true);
});

test('the menu does nothing behind a native dialog', async () => {
  const [other, otherPage] = await workingWindow();
  const { promise, resolve } = Promise.withResolvers();
  dialog.showOpenDialog.mockClear().mockReturnValueOnce(promise);
  const chosen = otherPage.value('shell.chooseFolder', { title: 'Folder' });
  await until(() => dialog.showOpenDialog.mock.calls.length > 0);
  click(electron, 'run');
  resolve({ canceled: true, filePaths: [] });
  await chosen;
  click(electron, 'help');
  expect(otherPage.events).toEqual([{ event: 'menu', payload: 'help' }]);
  other.destroy();
});

const crash = ({ webContents }, reason) => webContents.emit('render-process-gone', {}, { reason, exitCode: 18 });

test('a page that crashes at work opens again if the user wishes, and the crash is logged', async () => {
  const [other] = await workingWindow();
  dialog.showMessageBox.mockResolvedValueOnce({ response: 0 }).mockResolvedValueOnce({ response: 1 });
  crash(other, 'oom');
  await until(() => other.loads === 2);
  await openPage(other).value('projects.list');
  crash(other, 'oom');
  await until(other.isDestroyed);
  expect(readFileSync(join(dataFolder, 'workbench.log'), 'utf8')).toContain('stopped: oom, code 18');
});

test('a page that cannot launch is tried twice, and then the browser is offered and served', async () => {
  const other = newWindow();
  const [pressOffer, pressStop] = [nextBox(), nextBox()];
  crash(other, 'launch-failed');
  await until(() => other.loads === 2);
  crash(other, 'launch-failed');
  await boxesShown(1);
  pressOffer('Open in the browser');
  await boxesShown(2);
  const inBrowser = await connectTo(electron.shell.openExternal.mock.lastCall[0]);
  expect(await inBrowser.value('projects.list')).toMatchObject([{ name: 'Small study' }]);
  pressStop('Stop the workbench');
  await until(other.isDestroyed);
  expect(other.loads).toBe(2);
});

test('closing waits for the last save, and the window returns where it was unless that screen has gone', async () => {
  const folder = scratchFolder();
  const first = await launch(folder);
  const [closing] = first.BrowserWindow.all;
  const lastPage = openPage(closing);
  await lastPage.value('projects.list');
  closing.maximize();
  closing.close();
  expect([closing.isDestroyed(), lastPage.events.at(-1).event]).toEqual([false, 'closing']);
  await lastPage.value('projects.create', { draft: { name: 'Last edit' } });
  void lastPage.call('shell.readyToClose', { saved: true });
  await vi.waitUntil(() => first.app.exit.mock.calls.length > 0, { timeout: 60_000 });

  const second = await launch(folder);
  const [reopened] = second.BrowserWindow.all;
  expect([reopened.options, reopened.maximised]).toMatchObject([closing.bounds, true]);
  click(second, 'new-window');
  const other = second.BrowserWindow.all[1];
  other.bounds = { ...other.bounds, x: 5000 };
  other.close();
  click(second, 'new-window');
  expect(second.BrowserWindow.all[1].options).toMatchObject({ width: 1366, height: 728 });
  expect(second.BrowserWindow.all[1].options.x).toBeUndefined();
  expect((await openPage(reopened).value('projects.list'))[0].name).toBe('Last edit');
  await quit(second);
});
