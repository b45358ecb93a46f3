import { scoresOf } from '../endpoints/ordinal.ts';
import { direction } from '../endpoints/scale.ts';
import { conductOf } from '../model/conduct.ts';
import { InputError, itemAt } from '../model/input-error.ts';
import { LIMITS } from '../model/limits.ts';
import type { EndpointRole, Scenario } from '../model/types.ts';
import { keyFromSeed } from '../numerics/random.ts';
import { setOf } from '../numerics/sets.ts';
import { planAsMet } from '../setting/mix.ts';
import { planFor, type Plan } from '../setting/plan.ts';
import { Simulator } from '../simulation/simulator.ts';
import type { Study } from '../study/types.ts';
import { armsOfBlock } from '../trial/cohort.ts';
import { outcomesOf } from '../trial/create-cohort.ts';
import { Dropout } from '../trial/dropout.ts';
import { readsEarly } from '../trial/layout.ts';
import { nextInSchedule } from '../trial/schedule.ts';
import { Patients } from '../trial/staged/patients.ts';
import { dateTimeText, DAYS_IN_MONTH, MS_IN_DAY } from './dates.ts';
import { lock, prepare } from './locked.ts';
import type { Outcome, Patient } from './record.ts';
import type { LookRequest } from './take-look.ts';

/** The day on which every simulated trial starts to screen. */
const START = '2025-01-01';
const ORIGIN = Date.parse(START);
/** Times are whole milliseconds. A cut-off stands this far after its look, and those who enter next this far after that. */
const MARGIN = 2;

export interface SimulatedTrial {
  /** As they stood at the last look. `stage` is the first of `looks` that a patient is in, from 1. */
  patients: (Patient & { stage: number })[];
  /** What makes each of the simulator's looks again. Of a design that is monitored all along, those that matter. */
  looks: (LookRequest & { cutoff: string })[];
}

interface Seen {
  patients: number;
  month: number;
  number: number;
  matters: boolean;
}

/** Conducts the trial, and lists its entries and its looks. */
function watch(simulator: Simulator, scenario: Scenario, replicate: number) {
  const { trial, procedure } = simulator;
  const { cohort, random } = trial;
  const plan = planAsMet(simulator.plan, scenario);
  const entries: { group: number; month: number }[] = (cohort.entries = []);
  const listed = new Int32Array(plan.groups);
  const looks: Seen[] = [];
  const matters = () => void (looks.at(-1)!.matters = true);
  // A draw between ties moves the stream on, even at a look that then decides nothing.
  const uniform = random.uniform.bind(random);
  if (procedure.pools) random.uniform = () => (matters(), uniform());
  trial.recorder = {
    look() {
      // A cohort without a clock lists nobody. Its subgroups take turns.
      while (entries.length < cohort.total) {
        const behind = setOf([...listed.keys()].filter((group) => listed[group]! < cohort.enrolled[group]!));
        const group = nextInSchedule(plan, listed, behind, 1);
        listed[group]!++;
        entries.push({ group, month: NaN });
      }
      looks.push({ patients: cohort.total, month: cohort.month, number: trial.look.number, matters: false });
    },
    refresh() {},
    note: matters,
    claim: matters,
    drop: matters,
  };
  simulator.conduct(replicate);
  return { entries, looks };
}

/** From the engine's scale to the study's. */
function asWritten(plan: Plan, scenario: Scenario, group: number, gain: number): number {
  const { endpoint, subgroups } = plan;
  if (endpoint.type === 'ordinal') return scoresOf(endpoint).indexOf(gain);
  if (endpoint.type === 'binary') return direction(endpoint) > 0 ? gain : 1 - gain;
  const level = scenario.assay ? 0 : group;
  return (scenario.control?.[level] ?? subgroups[level]!.control) + direction(endpoint) * gain;
}

/**
 * One simulated trial's patients, with dates. Its times are continuous, so the dates have a time of day, and the order
 * of all that happens is the simulator's. Without a calendar, one patient enters each day.
 */
export function simulatedTrial(study: Study, design: number, scenarioIndex: number, replicate: number): SimulatedTrial {
  if (!Number.isInteger(replicate) || replicate < 0 || replicate >= LIMITS.replicates)
    throw new InputError(`The trial is ${replicate + 1}; it must be a whole number from 1 to ${LIMITS.replicates}.`);
  const { plan, layout, staged } = prepare(lock(study, design, replicate));
  const scenario = itemAt(study.scenarios, scenarioIndex, 'scenario');
  const conduct = conductOf(plan, scenario);
  const watched = watch(new Simulator(study, design, scenarioIndex), scenario, replicate);
  const { entries } = watched;
  const seen = watched.looks.filter(({ matters }, at, all) => staged || matters || at === all.length - 1);

  const calendar = conduct.accrualPerMonth !== null;
  const ms = (months: number): number => Math.round(months * DAYS_IN_MONTH * MS_IN_DAY);
  const dayOf = (time: number): number => (ORIGIN + time) / MS_IN_DAY;
  // Events are reported late, so the data of a look end that much before it.
  const lag = plan.survival ? conduct.delayMonths : 0;
  let cut = -Infinity;
  const cuts = seen.map(
    ({ month, patients }) =>
      (cut = Math.max(cut + 2 * MARGIN, (calendar ? ms(month - lag) : patients * MS_IN_DAY) + MARGIN)),
  );

  const key = keyFromSeed(study.seed);
  const block = armsOfBlock(plan);
  const arms = new Uint8Array(entries.length).map((_, place) => block[place % block.length]!);
  const sources = outcomesOf(plan, scenario, key, readsEarly(layout));
  const drawn = new Patients(plan, sources, new Dropout(plan.groups, conduct, key), arms, readsEarly(layout));
  for (const source of sources) source.start(replicate);
  drawn.start(replicate);

  const places = new Int32Array(plan.groups);
  let stage = 0;
  const patients = entries.map(({ group, month }, at) => {
    while (seen[stage]!.patients <= at) stage++;
    const place = places[group]!++;
    drawn.draw(group, place + 1);
    const arrival = calendar ? ms(month) : (at + 1) * MS_IN_DAY;
    const entry = Math.max(arrival, stage > 0 ? cuts[stage - 1]! + MARGIN : 0);
    const outcome = (role: EndpointRole): Outcome => {
      const own = planFor(plan, role);
      const value = drawn.values[role][group]![place]!;
      if (own.survival) {
        const end = Math.max(entry, Math.min(cut, ms(month + Math.abs(value))));
        return { value: (end - entry) / MS_IN_DAY, event: value >= 0 && end < cut, date: dayOf(end) };
      }
      const delay = role === 'early' ? (plan.earlyEndpoint!.delayMonths ?? 0) : conduct.delayMonths;
      const due = Math.max(entry, calendar ? ms(month + delay) : 0);
      const known = due < cut && !Number.isNaN(value);
      return {
        value: known ? asWritten(own, scenario, group, value) : null,
        event: false,
        date: due < cut ? dayOf(due) : null,
      };
    };
    const id = `P${String(at + 1).padStart(String(entries.length).length, '0')}`;
    const early = readsEarly(layout) && { early: outcome('early') };
    return { id, group, arm: arms[place]!, entry: dayOf(entry), stage: stage + 1, main: outcome('main'), ...early };
  });
  const looks = seen.map(({ number }, at) => ({
    cutoff: dateTimeText(dayOf(cuts[at]!)),
    ...(staged ? { look: number + 1 } : at === seen.length - 1 && { final: true }),
    ...(at === 0 && layout.intakes && { start: START }),
  }));
  return { patients, looks };
}
