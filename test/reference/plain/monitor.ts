// What AdaGGI and AdaGCPI share: the sums S, N and V, the radius r, and when to look.

import { mean, sum } from './lists.ts';
import { assumedVariance } from './statistics.ts';
import { relevantBenefit } from './scales.ts';

export const mixtureBoundary = (t, level, rho) =>
  Math.sqrt(2 * (t + rho) * Math.log(1 + (Math.exp(4.5) * Math.sqrt((t + rho) / rho)) / level)) - 3 * Math.sqrt(rho);

export class Monitor {
  constructor(study, design, printed, site) {
    Object.assign(this, { study, design, printed, site });
    this.minBenefit = relevantBenefit(study);
    /** Patients enrolled at a time. */
    this.step = site.survival ? 1 : site.blockSize;
    this.budget = this.step * Math.floor(design.maxPatients / this.step);
    this.initialPatients = design.initialPairs * site.blockSize * site.groups.length;
    this.sums = site.groups.map(() => ({ S: 0, N: 0, V: 0 }));
    this.unpaired = site.groups.map(() => ({ read: 0, treated: [], control: [] }));
    this.enrolledAtLook = 0;
    this.dueAtLook = site.groups.map(() => 0);
  }

  /** Reads what has arrived in the open subgroups. */
  look(open) {
    this.enrolledAtLook = this.site.enrolled;
    for (const group of open) {
      if (this.site.survival) this.readEvents(group);
      else this.readBlocks(group);
    }
  }

  readEvents(group) {
    const { score, variance, events } = this.site.logRank(group);
    this.sums[group] = { S: score, N: variance, V: this.printed.assumesVariance ? events / 4 : variance };
    this.dueAtLook[group] = events;
  }

  readBlocks(group) {
    const [patients, unpaired, sums] = [this.site.patients[group], this.unpaired[group], this.sums[group]];
    for (; unpaired.read < patients.length && this.site.isDue(patients[unpaired.read]); unpaired.read++) {
      const { treated, missing, value } = patients[unpaired.read];
      if (!missing) unpaired[treated ? 'treated' : 'control'].push(value);
    }
    const [a, b] = this.site.conduct.allocation;
    while (unpaired.treated.length >= a && unpaired.control.length >= b) {
      const [treated, control] = [unpaired.treated.splice(0, a), unpaired.control.splice(0, b)];
      sums.N++;
      sums.S += mean(treated) - mean(control);
      sums.V += this.blockVariance(group, treated, control);
    }
    this.dueAtLook[group] = unpaired.read;
  }

  blockVariance(group, treated, control) {
    const binary = this.study.endpoint.type === 'binary';
    if (this.printed.assumesVariance) {
      return assumedVariance(this.study, group) * (1 / treated.length + 1 / control.length);
    }
    if (binary && this.site.blockSize > 2) return this.printed.blockVariances[sum([...treated, ...control])];
    return (mean(treated) - mean(control)) ** 2;
  }

  ofSubgroup(group) {
    return { ...this.sums[group], unit: this.printed.unit[group] };
  }

  ofPopulation(groups) {
    const total = (name) => sum(groups, (group) => this.sums[group][name]);
    return { S: total('S'), N: total('N'), V: total('V'), unit: this.printed.populationUnit };
  }

  radius({ V, unit }, level, moreInformation = 0) {
    // The unit is printed to six digits, which must not tip a whole number over.
    const t = Math.ceil((V / unit) * (this.printed.assumesVariance ? 1 - 5e-6 : 1) - 1e-9) + moreInformation;
    if (this.design.bound === 'lil') {
      if (t <= 0) return Infinity;
      const log = Math.log(1 / Math.min(level, 0.1));
      return Math.sqrt(unit * 2 * t * (log + 3 * Math.log(log) + 1.5 * Math.log(Math.log((Math.E * t) / 2))));
    }
    return Math.sqrt(unit) * mixtureBoundary(t, level, this.printed.rho);
  }

  /** `step` counts the claims, or the removals, so far: the calibrated levels are printed in that order. */
  efficacyRadius(sums, { level, step }, moreInformation = 0) {
    const { nominalLevels } = this.printed;
    const nominal = this.design.bound === 'exact' ? (nominalLevels[step] ?? nominalLevels[0]) : level;
    return this.radius(sums, nominal, moreInformation);
  }

  isFutile(sums, futilityLevel = this.design.futilityLevel) {
    return futilityLevel > 0 && sums.S + this.radius(sums, futilityLevel) < this.minBenefit * sums.N;
  }

  /** The lower (−1) or upper (+1) confidence limit of a subgroup. */
  limit(group, side) {
    const sums = this.ofSubgroup(group);
    return (sums.S + side * this.radius(sums, this.study.alpha)) / sums.N;
  }

  isBatchFull() {
    return this.site.enrolled % this.design.lookEvery < this.step;
  }

  seenAtLook(open) {
    return sum(open, (group) => this.dueAtLook[group]);
  }

  /** The month by which this many further outcomes, or events, are due in the open subgroups. */
  monthOfFurther(open, outcomes) {
    return this.site.dueDates(open)[this.seenAtLook(open) + outcomes - 1] ?? Infinity;
  }

  /**
   * Takes the trial to its next look; false if there is none. `recruiter` gives the next subgroup and its next patient,
   * and says whether the method's own round has ended.
   */
  advance(open, recruiter, roundSize) {
    const { site } = this;
    const { lookEvery, lookEveryEvents } = this.design;
    const byEvents = site.survival && lookEvery === null && this.enrolledAtLook > 0;
    const wasEnrolling = site.enrolled < this.budget && !site.closed;
    while (site.enrolled < this.budget && !site.closed) {
      const group = recruiter.choose();
      if (!site.comes(recruiter.patient(group))) break;
      if (byEvents && !site.entersBy(recruiter.patient(group), this.monthOfFurther(open, lookEveryEvents))) {
        site.now = this.monthOfFurther(open, lookEveryEvents);
        return true;
      }
      for (let patient = 0; patient < this.step && site.comes(recruiter.patient(group)); patient++)
        site.enrol(recruiter.patient(group));
      if (byEvents || site.enrolled < this.initialPatients) continue;
      if (site.enrolled === this.budget) return true;
      if (
        lookEvery !== null && !recruiter.keepsOwnRhythm
          ? this.isBatchFull()
          : this.enrolledAtLook === 0 || recruiter.roundEnded()
      )
        return true;
    }
    if (site.closed && !byEvents && site.enrolled > this.enrolledAtLook) return true;
    const end = site.endOfFollowUp(open);
    if (!(wasEnrolling && byEvents) && site.now >= end) return false;
    const spacing = site.survival ? lookEveryEvents : (lookEvery ?? roundSize);
    site.now = Math.max(site.now, Math.min(end, this.monthOfFurther(open, spacing)));
    return true;
  }
}
