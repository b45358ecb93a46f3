// What a report simulates besides the run that it is about.
import { canErr, cellsOf, ENGINE_VERSION, type CellResult, type RunResult, type Study } from '../../src-core/index.ts';
import { canIgnoreFutility } from '../../src-core/planning/optional-stops.ts';
import { correctionsSince, isKnownEngine, type Correction } from '../../src-core/study/corrections.ts';
import { KnownError } from '../failure.ts';
import { sha256 } from '../files.ts';
import { itemsOf } from './corrected.ts';
import { compareJson, Differences } from './differences.ts';
import type { Machine } from './machine.ts';
import { project, shapeOf } from './shape.ts';
import { studyHash, type IgnoringFutility, type ReportSource } from './source.ts';
import { answer, questionsFor, type Engine } from './supplement.ts';

export const engineOn = ({ workers, progress, signal }: Machine): Engine => ({
  simulate: (study) =>
    workers.simulate(study, {
      lean: true,
      signal,
      onProgress: (done, total) => progress(done, total, 'Simulating the comparison and the power curves'),
    }),
  lookTable: (study) => workers.call('lookTable', [study, 0, 0], { signal }),
});

/** On the run's own patients. */
export async function errorsIgnoringFutility(study: Study, machine: Machine): Promise<IgnoringFutility[]> {
  const designs = study.designs.filter(canIgnoreFutility);
  const scenarios = study.scenarios.filter((scenario) => canErr(study, scenario));
  if (designs.length === 0) return [];
  const { workers, progress, signal } = machine;
  const onProgress = (done: number, total: number) => progress(done, total, 'Simulating with futility ignored');
  const options = { lean: true, ignoreFutility: true, signal, onProgress };
  return cellsOf(await workers.simulate({ ...study, designs, scenarios }, options)).map(
    ({ design, scenario, measures }) => ({ design, scenario, familywiseError: measures.familywiseError! }),
  );
}

/** In all that was stored, and but for rounding. */
function isReproduced(stored: CellResult, again: CellResult): boolean {
  const differences = new Differences();
  const [found, expected] = JSON.parse(JSON.stringify([stored, project(again, shapeOf([stored]))])) as unknown[];
  compareJson('', found, expected, differences, { isWording: () => false, causes: () => [] }, '');
  return differences.total === 0;
}

/** The corrections that cover a cell whose figures this engine does not give. The first such scenario ends the search. */
async function correctionsThatTell(study: Study, result: RunResult, machine: Machine): Promise<Correction[]> {
  const items = itemsOf(cellsOf(result));
  for (const [at, scenario] of study.scenarios.entries()) {
    const covering = (designs: Study['designs']) =>
      correctionsSince(result.engineVersion, study, items, designs, [scenario]);
    const designs = study.designs.filter((design) => covering([design]).length > 0);
    if (designs.length === 0) continue;
    machine.progress(at, study.scenarios.length, 'Checking the run of an earlier release');
    const again = cellsOf(
      await machine.workers.simulate({ ...study, designs, scenarios: [scenario] }, { signal: machine.signal }),
    );
    const { cells } = result.scenarios[at]!;
    const changed = designs.filter(
      (design, place) => !isReproduced(cells[study.designs.indexOf(design)]!, again[place]!),
    );
    if (changed.length > 0) return covering(changed);
  }
  return [];
}

let kept = { about: '', answers: new Map<string, unknown>() };

/** A preview is made after every edit of the settings, so all answers about the latest study are kept. */
function keepingFor(study: Study) {
  const about = studyHash(study);
  if (kept.about !== about) kept = { about, answers: new Map() };
  const { answers } = kept;
  return async <Answer>(question: unknown[], compute: () => Promise<Answer>): Promise<Answer> => {
    const key = sha256(JSON.stringify(question));
    if (!answers.has(key)) answers.set(key, await compute());
    return answers.get(key) as Answer;
  };
}

/** Example trials and trials.csv are simulated afresh, so a run's figures must be those that this engine would give. */
async function requireSameEngine({ study, result }: ReportSource, machine: Machine): Promise<void> {
  const { engineVersion } = result;
  if (engineVersion === ENGINE_VERSION) return;
  const refusal = (...sentences: string[]) =>
    new KnownError('conflict', [...sentences, 'Run the study again to report on it.'].join(' '));
  const versions = `This run was made by engine ${engineVersion}, and this is ${ENGINE_VERSION}`;
  if (!isKnownEngine(engineVersion)) throw refusal(`${versions}.`);
  const question = [engineVersion, ...result.scenarios.map((each) => sha256(JSON.stringify(each)))];
  const corrections = await keepingFor(study)(question, () => correctionsThatTell(study, result, machine));
  if (corrections.length > 0)
    throw refusal(`${versions}, which corrects its figures.`, ...corrections.map(({ sentence }) => sentence));
}

/** The source with all that its report shows. It fails for a run whose figures this engine does not give. */
export async function completed(source: ReportSource, machine: Machine): Promise<ReportSource> {
  const { study, settings } = source;
  await requireSameEngine(source, machine);
  const [keeping, fresh] = [keepingFor(study), engineOn(machine)];
  const engine: Engine = {
    simulate: (one) => keeping(['run', one], () => fresh.simulate(one)),
    lookTable: (one) => keeping(['looks', one], () => fresh.lookTable(one)),
  };
  const futilityIgnored = settings.omitSections.includes('error')
    ? undefined
    : await keeping(['futility ignored'], () => errorsIgnoringFutility(study, machine));
  const supplement = await answer(study, await questionsFor(study, settings, engine), engine);
  return { ...source, futilityIgnored, supplement };
}
