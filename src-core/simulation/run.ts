import { ENGINE_VERSION } from '../study/corrections.ts';
import type { Study } from '../study/types.ts';
import { MEASURES, measuresOf } from './measures.ts';
import type { RunResult, ScenarioResult } from './results.ts';
import { summarise } from './summary.ts';
import { mergeTally, type Tally } from './tally.ts';
import { Cancelled, runTask, type Task } from './task.ts';

export { ENGINE_VERSION };

export interface RunOptions {
  /** Where tasks run; in this thread if left out. */
  execute?: (task: Task) => Promise<Tally>;
  /** Leaves out the adjusted estimates and intervals, for a search or a preview that does not read them. */
  lean?: boolean;
  /** The trials go on past every stop, and every closing of a hypothesis, that does not bind. */
  ignoreFutility?: boolean;
  /** Tasks under way at once. */
  concurrency?: number;
  signal?: { readonly aborted: boolean };
  onProgress?: (doneTrials: number, totalTrials: number) => void;
  /** The leading scenarios of an interrupted run of the same study; they are not simulated again, unless they lack a measure. */
  finished?: ScenarioResult[];
  onScenario?: (result: ScenarioResult, index: number) => void;
}

/** How a run is cut depends on the replicates alone, so that no worker count or other cell can change a sum's order. */
const taskSize = (replicates: number): number => Math.min(5000, Math.max(500, Math.ceil(replicates / 8)));

const measuresWanted = (study: Study, lean: boolean) =>
  measuresOf(study).filter((name) => !(lean && MEASURES[name].costly));

/** Whether finished scenarios hold every measure that the rest will have, as those of an earlier release may not. */
export function canContinue(study: Study, finished: ScenarioResult[], lean = false): boolean {
  const wanted = measuresWanted(study, lean);
  return finished.every(({ cells }) => cells[0]!.hypotheses && wanted.every((name) => name in cells[0]!.measures));
}

function* tasksOf(study: Study, firstScenario: number, { lean = false, ignoreFutility }: RunOptions): Generator<Task> {
  const measures = measuresWanted(study, lean);
  const size = taskSize(study.replicates);
  for (const scenario of study.scenarios.slice(firstScenario)) {
    const alone = { ...study, scenarios: [scenario] };
    for (let from = 0; from < study.replicates; from += size) {
      yield { study: alone, measures, from, count: Math.min(size, study.replicates - from), ignoreFutility };
    }
  }
}

/** Simulates every design in every scenario of a validated study. */
export async function simulateStudy(study: Study, options: RunOptions = {}): Promise<RunResult> {
  const { signal, concurrency = 1, lean = false, finished = [] } = options;
  const execute = options.execute ?? (async (task) => runTask(task, () => signal?.aborted ?? false));
  const scenarios = canContinue(study, finished, lean) ? [...finished] : [];
  const perScenario = study.replicates * study.designs.length;
  const tasks = tasksOf(study, scenarios.length, options);
  const underWay: { task: Task; tally: Promise<Tally> }[] = [];
  let total: Tally | null = null;

  for (;;) {
    if (signal?.aborted) throw new Cancelled();
    // Results are merged in order, so a few more tasks than threads keep every thread busy.
    while (underWay.length < (options.execute ? 2 * concurrency : 1)) {
      const { done, value: task } = tasks.next();
      if (done) break;
      const tally = execute(task);
      // A failure surfaces when its turn comes; until then it must not count as unhandled.
      tally.catch(() => undefined);
      underWay.push({ task, tally });
    }
    const next = underWay.shift();
    if (!next) return { engineVersion: ENGINE_VERSION, scenarios };

    const tally = await next.tally;
    total = total ? mergeTally(total, tally) : tally;
    const replicatesDone = next.task.from + next.task.count;
    const done = scenarios.length * perScenario + replicatesDone * study.designs.length;
    if (replicatesDone === study.replicates) {
      const result = summarise(next.task, total);
      scenarios.push(result);
      total = null;
      options.onScenario?.(result, scenarios.length - 1);
    }
    options.onProgress?.(done, study.scenarios.length * perScenario);
  }
}
