// What one trial adds to each measure, from the definitions in the help.

import { sum } from './lists.ts';
import { benefitIn } from './scales.ts';

function truthOf(study, scenario, site) {
  const { type } = study.endpoint;
  const benefit = (result) =>
    benefitIn(
      study,
      scenario,
      site.groups.map((group) => site.joint(result, group)),
    );
  const isNull = (groups) => sum(groups, benefit) < 1e-9;
  // A pooled claim on survival is about the subgroups' effects weighted by their log-rank information.
  const isFalse = (groups, view) => {
    const effect = (result) => benefit(result) / site.met[result];
    const mixed = groups.some((group) => effect(group) > 1e-9) && groups.some((group) => effect(group) < -1e-9);
    if (type !== 'survival' || !mixed) return isNull(groups);
    return sum(groups, (group) => site.logRank(group, view).variance * effect(group)) < 1e-9;
  };
  return { isNull, isFalse };
}

export function measuresOf(study, scenario, site, { claims, claimed, earlyClaims = [], viewOf = () => undefined }) {
  const { isNull, isFalse } = truthOf(study, scenario, site);
  const early =
    study.earlyEndpoint && truthOf({ endpoint: study.earlyEndpoint }, { effects: scenario.earlyEffects }, site);
  const suggestsHarm = (groups) => sum(groups, (group) => site.logRank(group, viewOf(groups, 'main')).score) < 0;
  const withoutBenefit = site.groups.filter((group) => isNull([group]));
  const count = (groups, test) => groups.flatMap((group) => site.patients[group]).filter(test).length;
  return {
    success: Number(claimed.length + earlyClaims.length > 0),
    familywiseError: Number(
      claims.some((groups) => isFalse(groups, viewOf(groups, 'main'))) ||
        earlyClaims.some((groups) => early.isFalse(groups, viewOf(groups, 'early'))),
    ),
    patients: site.enrolled,
    selectedSubgroups: claimed.length,
    goodSubgroupsMissed: site.groups.filter((group) => !isNull([group]) && !claimed.includes(group)).length,
    claimedWithoutBenefit: claimed.filter((group) => isNull([group])).length,
    treatedWithoutBenefit: count(withoutBenefit, ({ treated }) => treated),
    ...(site.conduct.accrualPerMonth !== null && { durationMonths: site.now, patientsScreened: site.screened }),
    ...(site.conduct.delayMonths > 0 && { patientsPending: count(site.groups, (patient) => !site.isDue(patient)) }),
    ...(site.survival && { events: site.dueCount(site.groups) }),
    ...(early && {
      mainClaim: Number(claimed.length > 0),
      earlyClaim: Number(earlyClaims.length > 0),
      claimDespiteHarm: Number(earlyClaims.some(suggestsHarm)),
    }),
  };
}
