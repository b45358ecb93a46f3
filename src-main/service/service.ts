import { availableParallelism } from 'node:os';
import { VERSION } from '../installation.ts';
import { Library } from '../store/library.ts';
import { openLog, type Log } from '../store/log.ts';
import { Workers } from '../workers/pool.ts';
import { Runner } from './runner.ts';
import { Session, type Hub, type Peer } from './session.ts';
import type { EventMessage } from './messages.ts';

export interface Service {
  library: Library;
  log: Log;
  connect(peer: Peer): Session;
  /** Marks the runs in hand as interrupted, and lets go of the library. */
  close(): Promise<void>;
}

const QUICK_THREADS = 3;
const BACKUP_CHECK_MS = 15 * 60 * 1000;

/** The whole main process but for its host. Rejects, with a message fit to show, if the library cannot be used. */
export async function openService(dataFolder: string, workers = new Workers()): Promise<Service> {
  const library = await Library.open(dataFolder);
  const log = openLog(dataFolder);
  const logCrash = (error: Error, origin: string) => log(`${origin}: ${error?.stack ?? String(error)}`);
  process.on('uncaughtExceptionMonitor', logCrash);
  log(`Started version ${VERSION} on Node ${process.version}, as process ${process.pid}.`);
  const quickWorkers = new Workers(Math.min(QUICK_THREADS, availableParallelism()));
  const sessions = new Set<Session>();
  const broadcast = (event: EventMessage) => sessions.forEach((session) => session.send(event));
  const runner = new Runner(library, workers, (payload) => broadcast({ event: 'run', payload }));

  let gate: Promise<unknown> = Promise.resolve();
  const exclusively = (work: () => Promise<void>) => {
    const done = gate.then(work);
    gate = done.catch(() => undefined);
    return done;
  };
  const hub: Hub = { library, log, runner, workers, quickWorkers, sessions, broadcast, exclusively, ready: () => gate };
  const daily = setInterval(() => void exclusively(() => library.backUpDaily()), BACKUP_CHECK_MS).unref();

  return {
    library,
    log,
    connect: (peer) => new Session(hub, peer),
    async close() {
      clearInterval(daily);
      for (const session of sessions) session.close();
      await exclusively(() => runner.interruptAll());
      await Promise.all([workers.close(), quickWorkers.close()]);
      library.close();
      process.off('uncaughtExceptionMonitor', logCrash);
      log('Stopped.');
    },
  };
}
