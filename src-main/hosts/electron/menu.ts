import { Menu, type MenuItemConstructorOptions as Item } from 'electron';
import type { MenuCommand } from '../../service/types.ts';

const separator: Item = { type: 'separator' };

export function buildMenu(send: (command: MenuCommand) => void, openWindow: () => void): Menu {
  const mac = process.platform === 'darwin';
  // The page handles these keys, as it must in a browser; the menu only shows them. On macOS it also takes any
  // that the page leaves alone, so the page checks for an open dialog before it obeys the menu.
  const command = (id: MenuCommand, label: string, accelerator?: string): Item => ({
    ...{ id, label, accelerator, registerAccelerator: false },
    click: () => send(id),
  });
  const file: Item[] = [
    { ...command('new-project', '&New Project…', 'CmdOrCtrl+N'), registerAccelerator: true },
    { id: 'new-window', label: 'New &Window', accelerator: 'CmdOrCtrl+Shift+N', click: openWindow },
    command('projects', 'All &Projects', 'CmdOrCtrl+P'),
    separator,
    command('import-project', '&Import Project…', 'CmdOrCtrl+O'),
    command('import-pilot', 'Import Pilot &Data…'),
    command('analyse', 'Analyse a &Look…'),
    command('export-project', '&Export Project…', 'CmdOrCtrl+S'),
    command('export-report', 'Export &Report…', 'CmdOrCtrl+E'),
    separator,
    command('backups', '&Backups…'),
    separator,
    { role: mac ? 'close' : 'quit' },
  ];
  const edit: Item[] = [
    command('undo', '&Undo', 'CmdOrCtrl+Z'),
    command('redo', '&Redo', 'CmdOrCtrl+Shift+Z'),
    separator,
    ...(['cut', 'copy', 'paste', 'selectAll'] as const).map((role) => ({ role })),
  ];
  const view = (['zoomIn', 'zoomOut', 'resetZoom', 'togglefullscreen'] as const).map((role) => ({ role }));
  const run = [
    command('run', '&Run the Study', 'CmdOrCtrl+Enter'),
    command('cancel-run', '&Cancel the Run', 'CmdOrCtrl+.'),
  ];
  const help: Item[] = [
    command('help', '&Manual', 'F1'),
    command('selfcheck', '&Check This Installation…'),
    command('verify', '&Verify an Exported Report…'),
    separator,
    command('about', '&About'),
  ];
  const onMac = (role: Item['role']): Item[] => (mac ? [{ role }] : []);
  return Menu.buildFromTemplate([
    ...onMac('appMenu'),
    { label: '&File', submenu: file },
    { label: '&Edit', submenu: edit },
    { label: '&View', submenu: view },
    { label: '&Run', submenu: run },
    ...onMac('windowMenu'),
    { label: '&Help', role: 'help', submenu: help },
  ]);
}

/** Electron gives text no menu of its own on a right click. */
export function buildTextMenu(editable: boolean): Menu {
  const roles = editable ? (['cut', 'copy', 'paste', 'selectAll'] as const) : (['copy'] as const);
  return Menu.buildFromTemplate(roles.map((role) => ({ role })));
}
