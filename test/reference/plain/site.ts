// Where the patients of one trial come from, and the calendar. Only the random numbers are the engine's.

import { outcomesOf } from '../../../src-core/trial/create-cohort.ts';
import { keyFromSeed, PURPOSE, RandomStream } from '../../../src-core/numerics/random.ts';
import { planOf } from '../../../src-core/setting/plan.ts';
import { range, sum } from './lists.ts';
import { logRank } from './statistics.ts';

/** Times that are equal on paper may differ by a rounding error. */
const INSTANT = 1e-9;

export function randomSources(study, scenario) {
  const key = keyFromSeed(study.seed);
  return {
    outcomes: outcomesOf(planOf(study), scenario, key),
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
  comes({ screened }) {
    this.closed ||= this.monthOf(screened) === Infinity;
    return !this.closed;
  }

  enrol({ group, screened, found }) {
    this.screened = screened;
    this.found[group] = found;
    const { allocation, delayMonths } = this.conduct;
    const before = this.patients[group].length;
    const treatedAmong = (count) => Math.floor((count * allocation[0]) / this.blockSize + 0.5);
    const treated = treatedAmong(before + 1) > treatedAmong(before);
    const value = this.sources.outcomes[group].next(treated ? 1 : 0);
    const dropout = (treated ? this.conduct.treatedDropout : undefined) ?? this.conduct.dropout;
    const draw = this.sources.dropouts[group].uniform();
    const entry = (this.now = this.lastEntry = Math.max(this.now, this.monthOf(screened)));
    if (this.survival) {
      const lost = dropout > 0 ? Math.log(draw) / (Math.log(1 - dropout) / 12) : Infinity;
      const time = Math.min(value, lost);
      this.patients[group].push({ treated, entry, time, missing: lost < value, due: entry + time + delayMonths });
    } else {
      this.patients[group].push({ treated, entry, value, missing: draw < dropout, due: entry + delayMonths });
    }
    this.enrolled++;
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
  dueDates(groups) {
    return groups
      .flatMap((group) => this.patients[group])
      .filter(({ missing }) => !(this.survival && missing))
      .map(({ due }) => due)
      .sort((a, b) => a - b);
  }

  dueCount(groups) {
    return this.dueDates(groups).filter((due) => this.isDue({ due })).length;
  }

  /** When nothing more can be learnt of these subgroups, if nobody else enters. */
  endOfFollowUp(groups) {
    const lastDue = Math.max(0, ...groups.flatMap((group) => this.patients[group]).map(({ due }) => due));
    const { followUpMonths, delayMonths } = this.conduct;
    return this.survival ? Math.min(lastDue, this.lastEntry + followUpMonths + delayMonths) : lastDue;
  }

  logRank(group) {
    return logRank(this.patients[group], this.now - this.conduct.delayMonths);
  }
}
