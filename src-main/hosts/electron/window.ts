import { BrowserWindow, dialog, nativeTheme } from 'electron';
import { toFailure } from '../../failure.ts';
import { packagePath, PRODUCT } from '../../installation.ts';
import type { Service } from '../../service/service.ts';
import type { Session } from '../../service/session.ts';
import type { MenuCommand } from '../../service/types.ts';
import { CHANNEL } from './channel.ts';
import { ask, hasOpenDialog, nativeDialogs } from './dialogs.ts';
import { offerBrowser } from './in-browser.ts';
import { buildTextMenu } from './menu.ts';
import { HOME, isOwnPage } from './security.ts';
import { recallState, rememberState } from './window-state.ts';

/** How long a closing window may take to save its last edits, before the user is asked. */
const FAREWELL_MS = 3000;
/** Chromium's code for a load that another has replaced. */
const LOAD_ABORTED = -3;

interface Closing {
  patience: NodeJS.Timeout;
  /** Takes the question away, once it has been put. */
  question?: AbortController;
}

/** A desktop window and its session with the service. */
export class WorkbenchWindow {
  readonly native: BrowserWindow;
  readonly #service: Service;
  #session: Session | null = null;
  #closing: Closing | null = null;
  /** Since the page last spoke. */
  #failedLoads = 0;
  #recovering = false;

  constructor(service: Service) {
    this.#service = service;
    const { maximised, ...bounds } = recallState(service.library);
    this.native = new BrowserWindow({
      ...bounds,
      minWidth: 900,
      minHeight: 560,
      title: PRODUCT,
      icon: packagePath('resources', 'icon.png'),
      backgroundColor: nativeTheme.shouldUseDarkColors ? '#16191d' : '#f6f7f9',
      webPreferences: {
        preload: packagePath('out', 'preload', 'preload.cjs'),
        contextIsolation: true,
        sandbox: true,
        nodeIntegration: false,
        spellcheck: false,
      },
    });
    if (maximised) this.native.maximize();
    this.#listen();
    this.#load();
  }

  /** On macOS the menu and its shortcuts stay alive while a native dialog covers the window. */
  send(command: MenuCommand): void {
    if (!hasOpenDialog(this.native)) this.#session?.send({ event: 'menu', payload: command });
  }

  #load(): void {
    // A failure also comes as an event.
    this.native.loadURL(HOME).catch(() => undefined);
  }

  #listen(): void {
    const contents = this.native.webContents;
    contents.ipc.on(CHANNEL, ({ senderFrame }, text: unknown) => {
      if (senderFrame !== contents.mainFrame || !isOwnPage(senderFrame.url)) return;
      this.#failedLoads = 0;
      try {
        (this.#session ??= this.#connect()).receive(String(text));
      } catch (error) {
        console.error(error);
      }
    });
    // A page that loads again numbers its calls afresh, so it needs a new session.
    contents.on('did-navigate', () => this.#disconnect());
    contents.on('render-process-gone', (_event, { reason, exitCode }) => this.#lost(`${reason}, code ${exitCode}`));
    contents.on('preload-error', (_event, _path, error) => this.#lost(error.message));
    contents.on('did-fail-load', (_event, code, description, _url, isMainFrame) => {
      if (isMainFrame && code !== LOAD_ABORTED) this.#lost(description);
    });
    // Electron shows no question for `beforeunload`: it would block the closing silently.
    contents.on('will-prevent-unload', (event) => event.preventDefault());
    contents.on('context-menu', (_event, { isEditable, selectionText }) => {
      if (isEditable || selectionText) buildTextMenu(isEditable).popup({ window: this.native });
    });
    this.native.on('close', (event) => {
      if (!this.#session) return rememberState(this.#service.library, this.native);
      event.preventDefault();
      this.#closing ??= { patience: setTimeout(() => void this.#finishClosing(false), FAREWELL_MS) };
      this.#session.send({ event: 'closing', payload: {} });
    });
    this.native.on('closed', () => {
      clearTimeout(this.#closing?.patience);
      this.#closing = null;
      this.#disconnect();
    });
  }

  /** Edits are lost only on the user's word. A save that ends while they are being asked closes the window after all. */
  async #finishClosing(saved: boolean): Promise<void> {
    const closing = this.#closing;
    if (!closing) return;
    clearTimeout(closing.patience);
    if (saved) return this.#destroy();
    if (closing.question) return;
    const lose = await ask(this.native, {
      message: 'The latest changes have not been saved.',
      buttons: ['Keep the window open', 'Close and lose them'],
      signal: (closing.question = new AbortController()).signal,
    });
    if (lose) this.#destroy();
    else this.#closing = null;
  }

  #destroy(): void {
    if (this.native.isDestroyed()) return;
    this.#closing?.question?.abort();
    // After the edits: with the library locked by another program, this too waits its turn.
    rememberState(this.#service.library, this.native);
    this.native.destroy();
  }

  /** The page has crashed, or could not be loaded. */
  #lost(cause: string): void {
    this.#service.log(`A window's page stopped: ${cause}.`);
    const wasWorking = this.#session !== null;
    this.#disconnect();
    if (this.#recovering) return;
    this.#recovering = true;
    // Some versions of Electron crash if the page is loaded again from within the event.
    setImmediate(async () => {
      const again = await this.#mayLoadAgain(cause, wasWorking).catch((error: unknown) =>
        dialog.showErrorBox(PRODUCT, toFailure(error).message),
      );
      this.#recovering = false;
      if (again && !this.native.isDestroyed()) this.#load();
      else this.#destroy();
    });
  }

  /** A page that never got to work has one more try. Beyond that, nothing is loaded again unless the user asks. */
  async #mayLoadAgain(cause: string, wasWorking: boolean): Promise<boolean> {
    if (this.native.isDestroyed() || this.#closing) return false;
    if (wasWorking) {
      const [message, detail] = [
        'The window stopped unexpectedly.',
        `Saved work is safe. The cause given is "${cause}".`,
      ];
      return (await ask(this.native, { message, detail, buttons: ['Open it again', 'Close'] })) === 0;
    }
    if (++this.#failedLoads === 1) return true;
    await offerBrowser(this.native, this.#service, cause);
    return false;
  }

  #connect(): Session {
    return this.#service.connect({
      send: (text) => void (this.native.isDestroyed() || this.native.webContents.send(CHANNEL, text)),
      shell: { ...nativeDialogs(this.native), readyToClose: (saved) => this.#finishClosing(saved) },
    });
  }

  #disconnect(): void {
    this.#session?.close();
    this.#session = null;
  }
}
