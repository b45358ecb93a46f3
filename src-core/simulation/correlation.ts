import { conductOf } from '../model/conduct.ts';
import { InputError, itemAt } from '../model/input-error.ts';
import { total } from '../numerics/total.ts';
import { FULL_POPULATION } from '../setting/populations.ts';
import { newDesign } from '../study/defaults.ts';
import type { Study } from '../study/types.ts';
import { Simulator } from './simulator.ts';

const TRIALS = 2000;
const SMALL = { patients: 80, eachSubgroup: 12 };
const NEVER = 1e6;

/**
 * The correlation of the two endpoints' z, in all comers, once a trial of so many patients has all its follow-up. It
 * depends on the calendar and hardly on the size, so small trials on the same calendar stand in. Its standard error is
 * about 0.02 × (1 − r²). NaN if the events are too few.
 */
export function endpointCorrelation(study: Study, scenarioIndex: number, patients: number): number {
  if (!study.earlyEndpoint) throw new InputError('The study has no earlyEndpoint, so there is no correlation to give.');
  const scenario = itemAt(study.scenarios, scenarioIndex, 'scenario');
  const maxPatients = Math.min(patients, Math.max(SMALL.patients, SMALL.eachSubgroup * study.subgroups.length));
  const slowed = (rate: number): number => (rate * maxPatients) / patients;
  const conduct = conductOf(study, scenario);
  const accrual = conduct.accrualPerMonth!;
  const accrualPerMonth = Array.isArray(accrual)
    ? accrual.map((piece) => ({ ...piece, rate: slowed(piece.rate) }))
    : slowed(accrual);
  const design = newDesign(study, 'graphical', {
    name: 'Both endpoints',
    maxPatients,
    looks: [1],
    maxEvents: maxPatients,
    timing: [{ month: NEVER }],
    hypotheses: ['main', 'early'].map((endpoint) => ({ population: FULL_POPULATION, endpoint })),
  });
  const small: Study = {
    ...study,
    populations: undefined,
    ordered: undefined,
    conduct: { ...conduct, accrualPerMonth },
    scenarios: [{ ...scenario, conduct: undefined }],
    designs: [design],
  };
  const simulator = new Simulator(small, 0, 0);
  const pairs = Array.from({ length: TRIALS }, (_, trial) => {
    simulator.conduct(trial);
    return simulator.trial.look.data.map(({ all }) => all.z(simulator.plan.everyone));
  }).filter((pair) => pair.every(Number.isFinite));
  const mean = (of: (pair: number[]) => number): number => total(pairs.map(of)) / pairs.length;
  const covariance = (a: number, b: number): number =>
    mean((z) => z[a]! * z[b]!) - mean((z) => z[a]!) * mean((z) => z[b]!);
  return covariance(0, 1) / Math.sqrt(covariance(0, 0) * covariance(1, 1));
}
