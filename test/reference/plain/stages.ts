// The planned looks of the fixed, group-sequential, GSDS and combination designs.

import { sum } from './lists.ts';
import { assumedVariance, stratum } from './statistics.ts';

export class Stages {
  constructor(study, design, printed, site) {
    Object.assign(this, { study, design, printed, site });
    this.fractions = design.looks ?? [1];
    /** Outcomes (or events) at each look, and the patients of each subgroup that each look so far has seen. */
    this.targets = site.survival ? printed.events : this.fractions.map((t) => Math.round(t * design.maxPatients));
    this.seen = [site.groups.map(() => 0)];
    this.logRanks = [site.groups.map(() => ({ score: 0, variance: 0, events: 0 }))];
    this.index = -1;
  }

  /** Enrols from the open subgroups until the next look, and gives its index and its weight. */
  next(open) {
    const { site, fractions } = this;
    const before = fractions[this.index] ?? 0;
    this.index++;
    const awaited = sum(open, (group) => this.seen.at(-1)[group]) + this.stageSize(open);
    const monthOfLook = () => site.dueDates(open)[awaited - 1] ?? Infinity;
    while (site.enrolled < this.design.maxPatients) {
      const patient = site.nextOf(site.furthestBehind(open), open);
      if (!site.comes(patient)) break;
      const withoutCalendar = site.conduct.accrualPerMonth === null;
      if (withoutCalendar ? monthOfLook() < Infinity : !site.entersBy(patient, monthOfLook())) break;
      site.enrol(patient);
    }
    const end = site.enrolled === this.design.maxPatients || site.closed ? site.endOfFollowUp(open) : Infinity;
    if (monthOfLook() > end) this.index = fractions.length - 1;
    site.now = Math.max(site.now, Math.min(end, monthOfLook()));
    const seen = (group) => (open.includes(group) ? site.dueCount([group]) : this.seen.at(-1)[group]);
    this.seen.push(site.groups.map(seen));
    if (site.survival) this.logRanks.push(site.groups.map((group) => site.logRank(group)));
    return { index: this.index, last: this.index === fractions.length - 1, weight: fractions[this.index] - before };
  }

  /** Patients of closed subgroups who were still waiting are lost to the later stages, which shrink in proportion. */
  stageSize(open) {
    const { site, design, targets, index } = this;
    const before = targets[index - 1] ?? 0;
    const planned = (targets[index] ?? Infinity) - before;
    if (site.survival) return planned;
    const waiting = sum(open, (group) => site.patients[group].length - this.seen.at(-1)[group]);
    return Math.round((planned * (design.maxPatients - site.enrolled + waiting)) / (design.maxPatients - before));
  }

  /** The strata of a population, from the last stage alone or from all data so far. */
  strata(groups, span) {
    const from = span === 'stage' ? -2 : 0;
    return groups.map((group) => {
      if (this.site.survival) {
        const [start, end] = [this.logRanks.at(from)[group], this.logRanks.at(-1)[group]];
        const variance = end.variance - start.variance;
        return { score: end.score - start.score, variance, weight: variance };
      }
      const patients = this.site.patients[group].slice(this.seen.at(from)[group], this.seen.at(-1)[group]);
      const assumed = this.design.variance === 'assumed' ? assumedVariance(this.study, group) : undefined;
      return stratum(patients, this.study.endpoint.type, assumed);
    });
  }
}
