import { resolve } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../../../src-core/index.ts';
import { PRODUCT } from '../../../installation.ts';
import { defaultDataFolder } from '../../../store/data-folder.ts';
import { wholeNumber } from '../shared.ts';

interface ServeOptions {
  port?: number;
  dataDir?: string;
  open: boolean;
}

/** Below this version of Node's interface for addons, better-sqlite3 crashes the process. */
const SQLITE_NODE_API = 10;

const askedToStop = () =>
  new Promise<string>((stop) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, stop);
  });

async function serve({ port, dataDir, open }: ServeOptions): Promise<void> {
  if (Number(process.versions.napi) < SQLITE_NODE_API) {
    throw new InputError(
      `The library needs Node 22.14 or later, and this is ${process.version}. Install a newer Node. One comes among the optional dependencies, but it is missing or may not run here.`,
    );
  }
  const { openService } = await import('../../../service/service.ts');
  const { startBrowserHost } = await import('../../browser/server.ts');
  const service = await openService(resolve(dataDir ?? defaultDataFolder()));
  try {
    const host = await startBrowserHost(service, { port });
    const stopped = askedToStop();
    console.log(host.url);
    console.error(
      `${PRODUCT} is at the address above, with its library in "${service.library.folder}". Ctrl+C stops it.`,
    );
    for (const { message } of service.library.notices) console.error(message);
    if (open) {
      const apologise = () => console.error('No browser could be opened. Paste the address into one.');
      const { default: openInBrowser } = await import('open');
      await openInBrowser(host.url).then((browser) => browser.on('error', apologise), apologise);
    }
    const farewell = `Stopping on ${await stopped}.`;
    service.log(farewell);
    console.error(farewell);
    await host.close();
  } finally {
    await service.close();
  }
}

export function serveCommand(program: Command): void {
  program
    .command('serve')
    .description('open the workbench in a browser on this machine')
    .option('--port <n>', 'the port on 127.0.0.1 (default: any free one)', wholeNumber(0, 65535))
    .option('--data-dir <dir>', "the folder of the library (default: the desktop app's)")
    .option('--no-open', 'only print the address')
    .action(serve);
}
