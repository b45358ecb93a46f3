// Algorithm 2 of Curth, Hüyük and van der Schaar (2023), with the options that the protocol describes.

import { best, choose, sum } from './lists.ts';
import { Monitor } from './monitor.ts';

export function adagcpi(study, design, printed, site) {
  const monitor = new Monitor(study, design, printed, site);
  const K = site.groups.length;
  const dropped = [];
  let open = site.groups;
  const indexOf = (name) => study.subgroups.findIndex((subgroup) => subgroup.name === name);
  const proper =
    study.populations?.map(({ subgroups }) => subgroups.map(indexOf)).filter((set) => set.length < K) ?? [];
  const listed = design.multiplicity === 'populations' ? [...proper, site.groups] : null;

  function goingOn(left) {
    if (!listed) return left;
    const within = listed.filter((set) => set.every((group) => left.includes(group)));
    const largest = within.reduce((a, b) => (site.share(b) > site.share(a) + 1e-9 ? b : a), []);
    return left.filter((group) => largest.includes(group));
  }
  const dispensable = () => open.filter((group) => goingOn(open.filter((other) => other !== group)).length > 0);

  const divisor = () =>
    ({ subsets: K * choose(K, open.length), populations: listed?.length, bonferroni: K, none: 1 })[design.multiplicity];
  const level = () => ({ level: study.alpha / divisor(), step: dropped.length });
  const worst = () =>
    best(
      dispensable().length > 0 ? dispensable() : open,
      (group) => (monitor.sums[group].N > 0 ? -monitor.limit(group, -1) : -Infinity),
      site.random,
    );

  function benefits() {
    const sums = monitor.ofPopulation(open);
    return sums.S > monitor.efficacyRadius(sums, level());
  }

  function isOutOfReach() {
    const sums = monitor.ofPopulation(open);
    const { S, N, unit } = sums;
    const waiting = sum(open, (group) => site.waiting(group));
    const M = printed.perPatient * (monitor.budget - site.enrolled + waiting);
    const w = sum(open, (group) => site.prevalence[group] * printed.expectedVariance[group]) / site.share(open);
    const hopeful = S + M * (S / N + printed.optimism * Math.sqrt(w / N + w / M));
    return (
      N > printed.sizeToForecast && hopeful <= monitor.efficacyRadius(sums, level(), Math.ceil((M * w) / unit - 1e-9))
    );
  }

  /** True on a claim. */
  function look() {
    monitor.look(open);
    if (benefits()) return true;
    const leaving = open.filter((group) => monitor.isFutile(monitor.ofSubgroup(group)));
    if (design.removal !== 'subgroup' && monitor.isFutile(monitor.ofPopulation(open))) {
      const group = worst();
      const guard = Math.min(0.5, open.length * design.futilityLevel);
      if (design.removal === 'population' || monitor.isFutile(monitor.ofSubgroup(group), guard)) leaving.push(group);
    }
    const mayNarrow = design.budgetRemoval && dispensable().length > 0 && site.enrolled < monitor.budget;
    if (leaving.length === 0 && mayNarrow && isOutOfReach()) leaving.push(worst());
    const kept = goingOn(open.filter((group) => !leaving.includes(group)));
    dropped.push(...open.filter((group) => !kept.includes(group)));
    open = kept;
    return printed.testsAgain && leaving.length > 0 && open.length > 0 && benefits();
  }

  const recruiter = {
    choose: () => site.furthestBehind(open, monitor.step),
    patient: (group) => site.nextOf(group, open),
    roundEnded: () => site.enrolled - monitor.enrolledAtLook >= open.length * site.blockSize,
  };
  while (open.length > 0 && monitor.advance(open, recruiter, open.length * site.blockSize)) {
    if (look()) return { reason: 'efficacy', claimed: open, dropped };
  }
  return { reason: open.length > 0 ? 'budget' : 'futility', claimed: [], dropped };
}
