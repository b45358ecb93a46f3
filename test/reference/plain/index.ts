// A second implementation of every design, written from the paper and the printed protocol and not from the engine.
// It keeps lists of patients and evaluates each formula when it is needed.

import { adagcpi } from './adagcpi.ts';
import { adaggi } from './adaggi.ts';
import { graphical } from './graphical.ts';
import { guided } from './guided.ts';
import { measuresOf } from './measures.ts';
import { printedConstants } from './printed.ts';
import { randomSources, Site } from './site.ts';
import { allComers, combination, gsds } from './staged-designs.ts';

const DESIGNS = {
  adaggi,
  adagcpi,
  gsds,
  combination,
  guided,
  graphical,
  fixed: allComers,
  'group-sequential': allComers,
};
const NO_CONDUCT = { accrualPerMonth: null, delayMonths: 0, dropout: 0, followUpMonths: 12, allocation: [1, 1] };

/** Gives a function that runs one replicate of a design in a scenario, on the patients that the engine meets. */
export function plainSimulator(study, designIndex, scenarioIndex) {
  const [design, scenario] = [study.designs[designIndex], study.scenarios[scenarioIndex]];
  const planned = { ...NO_CONDUCT, ...study.conduct };
  planned.followUpMonths = design.followUpMonths ?? planned.followUpMonths;
  const conduct = { ...planned, ...scenario.conduct, plannedDelay: planned.delayMonths };
  const printed = printedConstants(study, designIndex);
  const sources = randomSources(study, scenario);
  const names = (groups) => study.subgroups.filter((_, group) => groups.includes(group)).map(({ name }) => name);

  return (replicate) => {
    const site = new Site(study, conduct, sources, replicate);
    const { reason, claimed, dropped, ...ending } = DESIGNS[design.method](study, design, printed, site);
    // Each claim is a population. Unless the design lists several, all claimed subgroups form one.
    const claims = claimed.length > 0 ? [claimed] : [];
    return {
      reason,
      claimed: names(claimed),
      dropped: names(dropped),
      patientsBySubgroup: site.patients.map(({ length }) => length),
      measures: measuresOf(study, scenario, site, { claims, claimed, ...ending }),
    };
  };
}
