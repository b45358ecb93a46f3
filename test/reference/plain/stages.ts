// The planned looks of every design that has them.

import { normalTail } from '../../../src-core/numerics/normal.ts';
import { range, sum } from './lists.ts';
import { assumedVariance, stratifiedZ, stratum } from './statistics.ts';
import { monthOfLook } from './timing.ts';
import { towardsBenefit } from './scales.ts';

export class Stages {
  /** With `intakes`, who enters is settled at the start. */
  constructor(study, design, printed, site, intakes = []) {
    Object.assign(this, { study, design, printed, site, intakes });
    if (intakes.length > 0) site.settle(intakes, design.maxPatients);
    this.fractions = design.looks ?? [1];
    /** Outcomes (or events) at each look, and the patients of each subgroup that each look so far has seen. */
    this.targets = site.survival ? printed.events : printed.outcomes;
    this.seen = [site.groups.map(() => 0)];
    this.logRanks = [site.groups.map(() => ({ score: 0, variance: 0, skew: 0, events: 0 }))];
    this.index = -1;
    /** The planned outcomes (or events) that are behind. */
    this.progress = 0;
    this.planned = this.limit = design.plannedPatients ?? design.maxPatients;
    this.stretch = 1;
  }

  /** Sets the size as a rule says, if there is one, for the subgroups that go on. */
  reassess(rule, open) {
    if (!rule) return;
    const { site, targets, index, planned } = this;
    const { survival } = site;
    const closed = site.groups.filter((group) => !survival && !open.includes(group));
    const seen = site.dueCount(open) + sum(closed, (group) => site.patients[group].length);
    const later = targets.at(-1) - targets[index];
    const base = survival ? seen + later : planned;
    const cap = (survival ? rule.events : rule.patients) ?? base;
    let [size, patients] = [cap, rule.patients ?? planned];
    if (rule.power) {
      const [z, t, c] = [stratifiedZ(this.strata(open, 'all')), this.fractions[index], this.printed.efficacy.at(-1)];
      const powerAt = (all) =>
        normalTail((c - z * Math.sqrt(t)) / Math.sqrt(1 - t) - z * Math.sqrt((all - seen) / site.dueCount(open)));
      const step = rule.step ?? (survival ? 1 : sum(site.conduct.allocation));
      for (size = base; size < cap && !(z > 0 && powerAt(size) >= rule.power);) size = Math.min(cap, size + step);
      patients = size > base ? planned + Math.round(((size - base) / (cap - base)) * (patients - planned)) : planned;
    }
    size = Math.max(size, seen + Math.ceil(later / 4));
    if (site.enrolled < this.limit)
      this.limit = Math.max(site.enrolled, Math.min(this.design.maxPatients, survival ? patients : size));
    if (survival) this.stretch = (size - seen) / Math.max(1, targets.at(-1) - this.progress);
  }

  /** Enrols from the open subgroups until the next look, and gives its index and its weight. */
  next(open) {
    const { site, fractions, design } = this;
    const before = fractions[this.index] ?? 0;
    const lastLook = fractions.length - 1;
    const had = sum(open, (group) => this.seen.at(-1)[group]);
    const shrink = this.shrinkage(open);
    const candidates = design.timing ? range(fractions.length).slice(this.index + 1) : [this.index + 1];
    const previous = site.now;
    const monthOf = (look) => {
      const awaited = had + Math.round(shrink((this.targets[look] ?? Infinity) - this.progress));
      const planned = () => (awaited > had ? (site.dueDates(open)[awaited - 1] ?? Infinity) : previous);
      const timing = design.timing?.[look] ?? {};
      const counted = this.printed.groupsOf(timing.in);
      const dates = () => site.dueDates(counted, timing.in ? this.viewOf(counted, timing.endpoint) : timing);
      return monthOfLook(timing, { planned, dates, previous, design, site });
    };
    const soonest = () => Math.min(...candidates.map(monthOf));
    while (site.enrolled < this.limit) {
      const patient = site.whoComes(open);
      if (!site.comes(patient)) break;
      const withoutCalendar = site.conduct.accrualPerMonth === null;
      if (withoutCalendar ? soonest() < Infinity : !site.entersBy(patient, soonest())) break;
      site.enrol(patient);
    }
    const month = soonest();
    const end = site.enrolled === this.limit || site.closed ? site.endOfFollowUp(open) : Infinity;
    this.index = month > end + 1e-9 ? lastLook : candidates.findLast((look) => monthOf(look) <= month + 1e-9);
    site.now = Math.max(site.now, Math.min(end, month));
    this.due = site.groups.map((group) => site.dueCount([group]));
    const seen = (group) => (open.includes(group) ? this.due[group] : this.seen.at(-1)[group]);
    this.seen.push(site.groups.map(seen));
    if (site.survival) this.logRanks.push(site.groups.map((group) => site.logRank(group)));
    if (design.timing) {
      this.progress += (sum(open, (group) => this.seen.at(-1)[group]) - had) / shrink(1);
      if (!site.survival && this.toCome(open) === 0) this.index = lastLook;
    } else this.progress = this.targets[this.index];
    return {
      index: this.index,
      last: this.index === lastLook,
      weight: fractions[this.index] - before,
      cutShort: month > end + 1e-9,
    };
  }

  /** A population with a limit has only the patients who entered by it. */
  viewOf(groups, endpoint = 'main') {
    const intake = this.intakes.find((one) => String(one.groups) === String(groups) && (one.patients ?? one.month));
    return { endpoint, intake };
  }

  toCome(open) {
    const waiting = sum(open, (group) => this.site.patients[group].length - this.seen.at(-1)[group]);
    return this.limit - this.site.enrolled + waiting;
  }

  /** Patients of closed subgroups who were still waiting are lost to the later stages, which shrink in proportion. */
  shrinkage(open) {
    const [toCome, planned] = [this.toCome(open), this.planned - this.progress];
    return (size) => (this.site.survival || this.site.line ? size * this.stretch : (size * toCome) / planned);
  }

  /** Whether a population falls short of the design's futility rule, on all data so far. */
  isFutile(groups) {
    const { design, printed, index, study } = this;
    const strata = this.strata(groups, 'all');
    const limit = design.futility?.effect;
    if (!limit) return stratifiedZ(strata) < printed.futility[index];
    if (limit[index] === null) return false;
    const gain = sum(strata, (one) => one.score) / sum(strata, (one) => one.weight);
    return gain < towardsBenefit(study.endpoint, limit[index]);
  }

  /** The strata of a population in one view, from all data so far. */
  strataIn(groups, view) {
    const { site, design, study } = this;
    return groups.map((group) => {
      if (site.isOfEvents(view)) {
        const { score, variance, skew } = site.logRank(group, view);
        return { score, variance, weight: variance, skew: design.logRank === 'corrected' ? skew : 0 };
      }
      const due = site.records(group, view).filter((patient) => site.isDue(patient));
      return stratum(due, view.endpoint === 'early' ? { type: 'binary' } : study.endpoint);
    });
  }

  /** The strata of a population, from the last stage alone or from all data so far. */
  strata(groups, span) {
    const from = span === 'stage' ? -2 : 0;
    return groups.map((group) => {
      if (this.site.survival) {
        const [start, end] = [this.logRanks.at(from)[group], this.logRanks.at(-1)[group]];
        const variance = end.variance - start.variance;
        const skew = this.design.logRank === 'corrected' ? end.skew - start.skew : 0;
        return { score: end.score - start.score, variance, weight: variance, skew };
      }
      const patients = this.site.patients[group].slice(this.seen.at(from)[group], this.due[group]);
      const assumed =
        this.design.variance === 'assumed' && this.study.endpoint.type !== 'ordinal'
          ? assumedVariance(this.study, group)
          : undefined;
      return stratum(patients, this.study.endpoint, assumed);
    });
  }
}
