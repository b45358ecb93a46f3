// What must hold of every study, tried on random ones: wrong figures live where two options meet.
import seedrandom from 'seedrandom';
import {
  canErr,
  cellsOf,
  checkStudy,
  describeDesign,
  parseStudy,
  simulateStudy,
  trialRows,
} from '../../src-core/index.ts';
import { nullScenarios } from '../../src-core/planning/null-scenarios.ts';
import { canIgnoreFutility } from '../../src-core/planning/optional-stops.ts';
import { lookTable } from '../../src-core/simulation/look-table.ts';
import { Simulator } from '../../src-core/simulation/simulator.ts';
import { warningsByDesign } from '../../src-core/study/warnings.ts';
import { formatValue } from '../../src-core/text/format.ts';
import { sum } from './plain/lists.ts';
import { realisticFile } from './random-study.ts';

const rate = (share) => formatValue('rate', share);

/** The study in its global null and in one partial null, each with the departures of its own scenario. */
function nullsOf(study) {
  const [global, ...others] = nullScenarios(study);
  const partial = others.filter(
    (other) => `${other.effects} ${other.earlyEffects}` !== `${global.effects} ${global.earlyEffects}`,
  );
  const chosen = partial[Math.floor(seedrandom(study.seed)() * partial.length)];
  return [global, chosen ?? []]
    .flat()
    .map(({ name, effects, earlyEffects }) => ({
      ...study.scenarios[0],
      name,
      effects,
      ...(earlyEffects && { earlyEffects }),
    }))
    .map((scenario) => checkStudy({ ...study, scenarios: [scenario] }).study)
    .filter((each) => each && canErr(each, each.scenarios[0]));
}

/** What the product says of a design's error control. A test whose skew is warned of promises nothing. */
function labelOf(study) {
  const warned = warningsByDesign(study)[0].some(({ message }) => /^Unequal \w+ skews? the/.test(message));
  return warned ? 'simulated' : describeDesign(study, 0).errorControl.status;
}

/** The multiple of α that each promise allows. */
const ALLOWED = { proved: 1, asymptotic: 1.1 };
const STANDARD_ERRORS = 4;

/** Each round has fresh random numbers and four times the trials, and is run only if the last was above what is allowed. */
export async function excessError(study, mostTrials, label = labelOf(study)) {
  if (!(label in ALLOWED)) return null;
  const { alpha } = study;
  for (let replicates = 500; replicates <= mostTrials; replicates *= 4) {
    const round = { ...study, replicates, seed: `${study.seed}, ${replicates}` };
    const [cell] = cellsOf(await simulateStudy(round, { lean: true, ignoreFutility: true }));
    const error = cell.measures.familywiseError.value;
    if (error <= ALLOWED[label] * alpha) return null;
    if (replicates > 500 && error > alpha + STANDARD_ERRORS * Math.sqrt((alpha * (1 - alpha)) / replicates))
      return `errs in ${rate(error)} of ${replicates} trials at α = ${rate(alpha)}, labelled ${label}`;
  }
  return null;
}

/** The z that a design holds against the table's boundaries, where there is just one. */
const STATISTICS = {
  fixed: ({ trial, plan }) => trial.look.all.z(plan.everyone),
  'group-sequential': ({ trial, plan }) => trial.look.all.z(plan.everyone),
  gsds: ({ procedure }) => procedure.z,
};

/** A boundary that follows each trial's course is tabulated by its mean, so a few trials may be this far on its wrong side. */
const OF_A_MEAN = { z: 0.3, share: 0.05 };

/** Whether the trials end as often as the table says, and on the side of its boundaries that it says. */
export function tableMismatch(study, table = lookTable(study, 0, 0)) {
  if (!table) return null;
  const { looks, replicates, boundaries, meanBoundary } = table;
  const trials = [...trialRows(study, 0, 0, 0, replicates)];
  for (const [key, reason] of [
    ['stopsWithClaim', 'efficacy'],
    ['stopsForFutility', 'futility'],
  ]) {
    const said = sum(looks.map((look) => look[key]));
    const found = trials.filter((trial) => trial.reason === reason).length / replicates;
    if (Math.abs(said - found) > 1e-9) return `stops for ${reason} in ${rate(found)}, and its table says ${rate(said)}`;
  }
  const statistic = STATISTICS[study.designs[0].method];
  if (!statistic) return null;
  const efficacy = boundaries.find(({ kind }) => kind === 'efficacy').looks;
  const slack = meanBoundary ? OF_A_MEAN : { z: 1e-6, share: 0 };
  const simulator = new Simulator(study, 0, 0);
  const contrary = trials.filter(({ replicate }) => {
    const { look, claimed } = simulator.run(replicate);
    const past = statistic(simulator) - (efficacy[look.number]?.z ?? Infinity);
    return claimed ? past < -slack.z : past > slack.z;
  });
  const share = contrary.length / replicates;
  return share > slack.share ? `decides against its table's efficacy boundary in ${rate(share)} of trials` : null;
}

/** A search and a report do not ignore the futility of a design that is said to have none. */
async function hiddenStop(study) {
  if (canIgnoreFutility(study.designs[0])) return null;
  const run = async (ignoreFutility) =>
    JSON.stringify(await simulateStudy({ ...study, replicates: 50 }, { lean: true, ignoreFutility }));
  return (await run(true)) === (await run(false))
    ? null
    : 'has a stop that does not bind, unknown to canIgnoreFutility';
}

/** All that is wrong with the study of a seed, each with the study that shows it. */
export async function findingsOf(seed, mostTrials) {
  const study = parseStudy({ ...realisticFile(seed), replicates: 200 });
  const nulls = nullsOf(study);
  const findings = [{ study, problem: tableMismatch(study) }];
  for (const each of nulls)
    findings.push({ study: each, problem: (await excessError(each, mostTrials)) ?? (await hiddenStop(each)) });
  return findings.flatMap(({ study, problem }) =>
    problem ? `Seed ${seed}: ${study.designs[0].method} ${problem}.\n${JSON.stringify(study)}` : [],
  );
}
