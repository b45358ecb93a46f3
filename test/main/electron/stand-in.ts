// Takes the place of the `electron` module, with as much of its documented behaviour as the shell relies on.
import { EventEmitter } from 'node:events';
import { vi } from 'vitest';

const cancellable = () => ({
  prevented: false,
  preventDefault() {
    this.prevented = true;
  },
});

/** Emits an event that a listener may prevent, and tells whether one did. */
export function prevented(emitter, name) {
  const event = cancellable();
  emitter.emit(name, event);
  return event.prevented;
}

const ready = Promise.withResolvers();
let isReady = false;
const paths = {};

function whenReadyOnly(what) {
  if (!isReady) throw new Error(`${what} can only be used when the app is ready`);
}

export const app = Object.assign(new EventEmitter(), {
  becomeReady: () => ready.resolve((isReady = true)),
  whenReady: () => ready.promise,
  setPath: (name, path) => (paths[name] = path),
  getPath: (name) => paths[name],
  requestSingleInstanceLock: vi.fn(() => true),
  exit: vi.fn(),
  quit: vi.fn(() => BrowserWindow.all.length === 0 && !prevented(app, 'will-quit') && app.exit(0)),
});

export const protocol = {
  registerSchemesAsPrivileged: vi.fn(() => {
    if (isReady) throw new Error('Schemes must be registered before the app is ready');
  }),
  handle: vi.fn(() => whenReadyOnly('protocol.handle')),
};

export const defaultSession = {
  setPermissionRequestHandler: vi.fn(),
  setPermissionCheckHandler: vi.fn(),
  setSpellCheckerEnabled: vi.fn(),
  setSpellCheckerLanguages: vi.fn(),
  webRequest: { onBeforeRequest: vi.fn() },
};

export const session = {
  get defaultSession() {
    whenReadyOnly('session');
    return defaultSession;
  },
};

const display = { workArea: { x: 0, y: 0, width: 1366, height: 728 } };
export const screen = { getAllDisplays: () => [display], getPrimaryDisplay: () => display };
export const nativeTheme = { shouldUseDarkColors: false };
export const dialog = {
  showErrorBox: vi.fn(),
  showMessageBox: vi.fn(),
  showOpenDialog: vi.fn(),
  showSaveDialog: vi.fn(),
};
export const shell = { openExternal: vi.fn(async () => {}) };
export const Menu = { buildFromTemplate: (items) => ({ items, popup: vi.fn() }), setApplicationMenu: vi.fn() };

export class BrowserWindow extends EventEmitter {
  static all = [];
  bounds = { x: 40, y: 30, width: 1000, height: 650 };
  maximised = false;
  loads = 0;
  focus = vi.fn();
  restore = vi.fn();
  isMinimized = () => true;
  isFocused = () => false;
  getNormalBounds = () => this.bounds;
  isMaximized = () => this.maximised;
  maximize = () => (this.maximised = true);
  isDestroyed = () => !BrowserWindow.all.includes(this);

  constructor(options) {
    super();
    whenReadyOnly('BrowserWindow');
    this.options = options;
    const toPage = new EventEmitter();
    this.webContents = Object.assign(new EventEmitter(), {
      toPage,
      ipc: new EventEmitter(),
      mainFrame: { url: 'about:blank' },
      send: (channel, message) => toPage.emit(channel, {}, structuredClone(message)),
      setWindowOpenHandler: vi.fn(),
    });
    BrowserWindow.all.push(this);
    app.emit('web-contents-created', {}, this.webContents);
  }

  async loadURL(url) {
    this.loads++;
    this.webContents.mainFrame.url = url;
    this.webContents.emit('did-navigate');
  }

  close() {
    if (!prevented(this, 'close')) this.destroy();
  }

  destroy() {
    if (this.isDestroyed()) throw new Error('Object has been destroyed');
    BrowserWindow.all = BrowserWindow.all.filter((window) => window !== this);
    this.emit('closed');
    if (BrowserWindow.all.length === 0) app.emit('window-all-closed');
  }
}
