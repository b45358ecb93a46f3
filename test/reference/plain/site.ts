// Where the patients of one trial come from, and the calendar. Only the random numbers are the engine's.

import { outcomesOf } from '../../../src-core/trial/create-cohort.ts';
import { keyFromSeed, PURPOSE, RandomStream } from '../../../src-core/numerics/random.ts';
import { planOf } from '../../../src-core/setting/plan.ts';
import { range, sum } from './lists.ts';
import { logRank } from './statistics.ts';

/** Times that are equal on paper may differ by a rounding error. */
const INSTANT = 1e-9;

/** A test reads one `endpoint`, in all patients or in those who entered within the limit of one `intake`. */
export const MAIN = { endpoint: 'main' };

export function randomSources(study, scenario) {
  const key = keyFromSeed(study.seed);
  return {
    outcomes: outcomesOf(planOf(study), scenario, key, Boolean(study.earlyEndpoint)),
    dropouts: study.subgroups.map((_, group) => new RandomStream(key, PURPOSE.dropout(group))),
    decisions: new RandomStream(key, PURPOSE.decisions),
    arrivals: new RandomStream(key, PURPOSE.arrivals),
    membership: new RandomStream(key, PURPOSE.membership),
    scenario,
  };
}

export class Site {
  constructor(study, conduct, sources, replicate) {
    const { outcomes, dropouts, decisions, arrivals, membership, scenario } = sources;
    for (const source of [...outcomes, ...dropouts, decisions, arrivals, membership]) source.start(replicate);
    this.sources = sources;
    this.random = sources.decisions;
    this.conduct = conduct;
    this.survival = study.endpoint.type === 'survival';
    this.early = study.earlyEndpoint;
    this.blockSize = sum(conduct.allocation);
    this.groups = range(study.subgroups.length);
    const total = sum(study.subgroups, ({ prevalence }) => prevalence);
    this.prevalence = study.subgroups.map(({ prevalence }) => prevalence / total);
    const truly = scenario.prevalence ?? this.prevalence;
    /** The share of all patients who are classified as one subgroup and truly belong to another. */
    this.joint = (result, group) =>
      (truly[group] / sum(truly)) * (scenario.assay?.[group][result] ?? Number(result === group));
    /** The prevalences that the trial meets; `prevalence` is as planned. */
    this.met = this.groups.map((result) => sum(this.groups, (group) => this.joint(result, group)));
    this.screenings = [{ expected: 0 }];
    this.closed = false;
    this.patients = this.groups.map(() => []);
    this.enrolled = 0;
    this.now = 0;
    this.lastEntry = 0;
    this.screened = 0;
    this.found = this.groups.map(() => 0);
  }

  share(groups) {
    return sum(groups, (group) => this.prevalence[group]);
  }

  /** What chance has in store for the patient with this count. */
  screening(count) {
    const { screenings, sources, groups, met } = this;
    while (screenings.length <= count) {
      const draw = sources.membership.uniform();
      screenings.push({
        expected: screenings.at(-1).expected - Math.log(sources.arrivals.uniform()),
        group: groups.find((group) => draw <= sum(met.slice(0, group + 1))),
      });
    }
    return screenings[count];
  }

  firstScreenedAfter(count, groups) {
    let next = count + 1;
    while (!groups.includes(this.screening(next).group)) next++;
    return next;
  }

  /** The month by which this many patients have come to screening. */
  monthOf(screened) {
    const accrual = this.conduct.accrualPerMonth;
    if (accrual === null) return 0;
    const pieces = typeof accrual === 'number' ? [{ fromMonth: 0, rate: accrual }] : accrual;
    let left = this.conduct.arrivals === 'random' ? this.screening(Math.ceil(screened - 1e-7)).expected : screened;
    for (const [index, { fromMonth, rate }] of pieces.entries()) {
      const inPiece = rate && rate * ((pieces[index + 1]?.fromMonth ?? Infinity) - fromMonth);
      if (rate > 0 && left <= inPiece + INSTANT) return fromMonth + left / rate;
      left -= inPiece;
    }
    return Infinity;
  }

  /** The next patient of a subgroup, while the open subgroups recruit side by side; or whoever comes. */
  nextOf(group, open) {
    if (this.conduct.membership !== 'random')
      return { group, screened: this.screened + 1 / sum(open, (each) => this.met[each]) };
    const screened = this.firstScreenedAfter(this.screened, open);
    return { group: this.screening(screened).group, screened };
  }

  /** The next patient for a design that picks the subgroup. At most a block of each subgroup can be waiting. */
  nextChosen(group) {
    if (this.conduct.membership === 'random') {
      const counts = range(this.screened + 1).slice(this.found[group] + 1);
      const waiting = counts.filter((count) => this.screening(count).group === group).slice(-this.blockSize);
      const found = waiting[0] ?? this.firstScreenedAfter(this.screened, [group]);
      return { group, found, screened: Math.max(this.screened + 1, found) };
    }
    const gap = 1 / this.met[group];
    const found = Math.max(this.found[group], this.screened - this.blockSize * gap) + gap;
    return { group, found, screened: Math.max(this.screened + 1, found) };
  }

  /** At the same moment, a patient enters before an outcome arrives. */
  entersBy({ screened }, month) {
    return this.monthOf(screened) <= month + INSTANT;
  }

  /** Enrolment ends for good with the first patient who would come after the end of accrual. */
  comes(patient) {
    this.closed ||= !patient || this.monthOf(patient.screened) === Infinity;
    return !this.closed;
  }

  /** Lines up all who would enter if nothing were closed, each with the `intakes` that are short of their limits then. */
  settle(intakes, maxPatients) {
    const line = [];
    const hasRoom = ({ groups, patients = Infinity }) => sum(groups, (group) => this.patients[group].length) < patients;
    for (let going = intakes; going.length > 0 && this.enrolled < maxPatients; going = going.filter(hasRoom)) {
      const open = this.groups.filter((group) => going.some(({ groups }) => groups.includes(group)));
      const next = this.nextOf(this.furthestBehind(open), open);
      if (!this.comes(next)) break;
      const inTime = going.filter(({ month = Infinity }) => this.entersBy(next, month));
      if (inTime.length === going.length) {
        const takenBy = going.filter(({ groups }) => groups.includes(next.group));
        line.push({ ...next, patient: Object.assign(this.enrol(next), { takenBy }) });
      }
      going = inTime;
    }
    Object.assign(this, { line, patients: this.groups.map(() => []), enrolled: 0, now: 0, screened: 0, closed: false });
  }

  /** Whoever no open intake takes is turned away, and nobody takes that place. */
  keepOpen(intakes) {
    this.line &&= this.line.filter(({ patient }) => patient.takenBy.some((one) => intakes.includes(one)));
  }

  whoComes(open) {
    return this.line ? this.line[0] : this.nextOf(this.furthestBehind(open), open);
  }

  enrol({ group, screened, found, patient = this.draw(group, Math.max(this.now, this.monthOf(screened))) }) {
    this.line?.shift();
    this.screened = screened;
    this.found[group] = found;
    this.now = Math.max(this.now, patient.entry);
    this.lastEntry = Math.max(this.lastEntry, patient.entry);
    this.patients[group].push(patient);
    this.enrolled++;
    return patient;
  }

  draw(group, entry) {
    const { allocation, delayMonths } = this.conduct;
    const before = this.patients[group].length;
    const treatedAmong = (count) => Math.floor((count * allocation[0]) / this.blockSize + 0.5);
    const treated = treatedAmong(before + 1) > treatedAmong(before);
    const value = this.sources.outcomes[group].next(treated ? 1 : 0);
    const dropout = (treated ? this.conduct.treatedDropout : undefined) ?? this.conduct.dropout;
    const draw = this.sources.dropouts[group].uniform();
    const outcome = (value, missing, months) => ({ treated, entry, value, missing, due: entry + months + delayMonths });
    if (!this.survival) return outcome(value, draw < dropout, 0);
    const lost = dropout > 0 ? Math.log(draw) / (Math.log(1 - dropout) / 12) : Infinity;
    const event = (at) => ({ ...outcome(at, lost < at, Math.min(at, lost)), time: Math.min(at, lost) });
    if (!this.early) return event(value);
    const { early } = this.sources.outcomes[group];
    const { type, delayMonths: knownAt = 0 } = this.early;
    return { ...event(value), early: type === 'survival' ? event(early) : outcome(early, lost < knownAt, knownAt) };
  }

  isOfEvents({ endpoint }) {
    return endpoint === 'early' ? this.early.type === 'survival' : this.survival;
  }

  records(group, { endpoint, intake }) {
    const patients = this.patients[group];
    const taken = intake ? patients.filter(({ takenBy }) => takenBy.includes(intake)) : patients;
    return endpoint === 'early' ? taken.map(({ early }) => early) : taken;
  }

  /** The proportional schedule, in units of this many patients. */
  furthestBehind(open, unit = 1) {
    const lead = (group) => (this.patients[group].length / unit + 0.5) / this.met[group];
    return open.reduce((first, group) => (lead(group) < lead(first) - INSTANT ? group : first));
  }

  isDue(patient) {
    return patient.due <= this.now + INSTANT;
  }

  /** Outcomes other than events fall due in order of entry. */
  waiting(group) {
    const patients = this.patients[group];
    if (this.survival) return patients.filter((patient) => !this.isDue(patient)).length;
    return patients.length - 1 - patients.findLastIndex((patient) => this.isDue(patient));
  }

  /** When each outcome of these subgroups is due, or each event happens, earliest first. */
  dueDates(groups, view = MAIN) {
    return groups
      .flatMap((group) => this.records(group, view))
      .filter(({ missing }) => !(this.isOfEvents(view) && missing))
      .map(({ due }) => due)
      .sort((a, b) => a - b);
  }

  dueCount(groups, view = MAIN) {
    return this.dueDates(groups, view).filter((due) => this.isDue({ due })).length;
  }

  /** When nothing more can be learnt of these subgroups, if nobody else enters. */
  endOfFollowUp(groups) {
    const lastDue = Math.max(0, ...groups.flatMap((group) => this.patients[group]).map(({ due }) => due));
    const { followUpMonths, delayMonths } = this.conduct;
    return this.survival ? Math.min(lastDue, this.lastEntry + followUpMonths + delayMonths) : lastDue;
  }

  logRank(group, view = MAIN) {
    return logRank(this.records(group, view), this.now - this.conduct.delayMonths);
  }
}
