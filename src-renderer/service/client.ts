// The window's one way to the main process, whichever host it runs in.
export { beforeClose, call, DISCONNECTED, on, reconnection, type CallOptions } from './calls.ts';
export { chooseFolder, openFile, saveFile } from './host-files.ts';
export { host } from './transport.ts';
