// The constants that a reviewer would copy from the printed protocol, at the precision at which they are printed.

import { describeDesign, designBoundaries } from '../../../src-core/index.ts';
import { efficacyAfter } from '../../../src-core/methods/gsds/boundaries.ts';
import { countable } from '../../../src-core/design/staged/timing.ts';
import { membersOf } from '../../../src-core/numerics/sets.ts';
import { planOf } from '../../../src-core/setting/plan.ts';
import { range } from './lists.ts';

const NUMBER = /\d+(?:,\d{3})*(?:\.\d+)?(?:e-?\d+)?/g;
const numbersIn = (text = '') => (text.match(NUMBER) ?? []).map((number) => Number(number.replaceAll(',', '')));

function subgroupsIn(entry, { subgroups }) {
  const members = (entry.match(/\((.*)\)/)?.[1] ?? entry).split(/, | and /);
  return range(subgroups.length).filter(
    (group) => members.includes('the full population') || members.includes(subgroups[group].name),
  );
}

function hypothesesIn(text, study) {
  const listed = text.match(/has the null hypothesis θ\(P\) ≤ 0: (.*?)\. The number/)[1].split('; ');
  return listed.map((entry) => ({
    groups: subgroupsIn(entry, study),
    endpoint: /, on (Progression-free survival|Response)$/.test(entry) ? 'early' : 'main',
  }));
}

const SPENDING = {
  "O'Brien–Fleming": 'obrien-fleming',
  Pocock: 'pocock',
  Linear: 'linear',
  'Hwang–Shih–DeCani': 'hwang-shih-decani',
  None: 'none',
};

function ownLooksIn(text) {
  const sentences = text.matchAll(/H\d+ is tested at (.*?), planned at (.*?), and spends (.*?)\.(?:\s|$)/g);
  return [...sentences].map(([, looks, counts, spends]) => ({
    looks: numbersIn(looks).map((look) => look - 1),
    planned: numbersIn(counts).at(-1),
    spending: SPENDING[spends.split(' ')[1]],
    gamma: Number(spends.split('γ = ')[1]?.replace('−', '-')),
    alphaSpent: spends.includes('shares') ? numbersIn(spends) : undefined,
  }));
}

/** By a rule's condition, and then by look. */
function forecastsIn(text, { rules }) {
  const tests = (rules ?? [])
    .flatMap(({ when }) => when)
    .filter(({ statistic }) => /Power|Probability/.test(statistic));
  const sentences = [...text.matchAll(/That [a-z ]+, with (.*?), is at z = (.*?\))\.(?:\s|$)/g)];
  return new Map(
    tests.map((test, at) => {
      const [c, d, s] = numbersIn(sentences[at][1]);
      const tAt = (index) => Number(sentences[at][2].match(`at look ${index + 1} \\(t = (.*?)\\)`)[1]);
      return [test, (index) => ({ t: tAt(index), c, d, s })];
    }),
  );
}

function ruleModelIn(text, after, study) {
  const models = [
    ...text.matchAll(/(?:Here|For the early endpoint,) δ is (\S+?)(?:, and v\(j\) is (.*?))?\.(?:\s|$)/g),
  ];
  return {
    candidates: text
      .match(/The populations are (.*?)\. /)?.[1]
      .split('; ')
      .map((entry) => subgroupsIn(entry, study)),
    usualPrior: after(/the full population has the prior (\S+),/)[0],
    models: models.map(([, delta, variances]) => ({
      delta: Number(delta),
      plannedVariance: variances !== undefined && numbersIn(variances),
    })),
  };
}

function posteriorIn(text, after, bySubgroup) {
  const [delta] = after(/by δ = (.*?) in each/);
  return {
    delta: text.includes('δ = −ln') ? -Math.log(delta) : text.includes('δ = ln') ? Math.log(delta) : delta,
    plannedVariance: bySubgroup(after(/v\(j\), is (.*?);/)),
    listsIntersections: !text.includes('the intersections are not listed'),
  };
}

function graphIn(text, after, { subgroups }, { head, rows }) {
  const nodes = [...text.matchAll(/has the weight (\S+), and passes (.*?)\.(?:\s|$)/g)];
  const passed = (arrows, to) => arrows.match(`(\\S+) to (?:each|H${to + 1}\\b)`)?.[1] ?? 0;
  const hypotheses = (cell) => numbersIn(cell).map((number) => number - 1);
  const [hypothesis, weight] = ['Hypothesis', 'Weight'].map((column) => head.indexOf(column));
  return {
    graph: {
      weights: nodes.map((node) => Number(node[1])),
      transitions: nodes.map((node, from) => nodes.map((_, to) => (to === from ? 0 : Number(passed(node[2], to))))),
    },
    information: subgroups.map(({ name }) => after(`Look by look, it is .*?${name}: (.*?)(?:;|\\. )`)),
    levels: rows.map((row) => ({
      members: hypotheses(row[0]),
      hypothesis: hypotheses(row[hypothesis])[0],
      weight: Number(row[weight]),
      boundaries: row.slice(weight + 1).map((cell) => numbersIn(cell)[1] ?? Infinity),
    })),
  };
}

export function printedConstants(study, designIndex) {
  const { protocol } = describeDesign(study, designIndex);
  const text = protocol.flatMap(({ blocks }) => blocks.map((block) => block.text ?? block.formula)).join('\n');
  const after = (pattern) => numbersIn(text.match(pattern)?.[1]);
  const bySubgroup = (values) => study.subgroups.map((_, group) => values[group] ?? values[0]);

  const design = study.designs[designIndex];
  if (!('bound' in design)) {
    const named = new Map(countable(study).map(({ name, set }) => [name, membersOf(set)]));
    const levels = protocol.find(({ heading }) => heading === 'Nominal levels')?.table;
    return {
      ...designBoundaries(study, designIndex),
      events: after(/The \w+ (?:are|is) (?:planned )?at (.*?) events\./),
      outcomes: after(/when the outcomes of (.*?) patients are due/),
      groupsOf: (called) => [...(named.get(called) ?? range(study.subgroups.length))],
      forecasts: forecastsIn(text, design),
      ruleModel: ruleModelIn(text, after, study),
      efficacyAfter: (made, look) => efficacyAfter(planOf(study), design, made, look),
      eventShares: after(/as expected without an effect, are (.*?)\. /),
      ...(design.method === 'guided' && {
        populations: hypothesesIn(text, study).map(({ groups }) => groups),
        ...posteriorIn(text, after, bySubgroup),
      }),
      ...(levels && {
        hypotheses: hypothesesIn(text, study),
        ownLooks: ownLooksIn(text),
        ...graphIn(text, after, study, levels),
      }),
    };
  }
  const units = after(/where u (?:=|is) (.*?)\. /);
  const levels = [...text.matchAll(/(\S+) for \d\S*\d[;.]/g)];
  return {
    unit: bySubgroup(units),
    populationUnit: units.at(-1),
    perPatient: after(/Here M is (\S+) times/)[0],
    sizeToForecast: after(/their N is above (\S+)/)[0],
    optimism: after(/S \/ N \+ (\S+) ·/)[0],
    testsAgain: text.includes('tested for efficacy once more'),
    assumesVariance: /V = N · v|quarter of the number of events/.test(text),
    rho: after(/with ρ = (\S+)/)[0],
    blockVariances: after(/in the favourable direction, (.*)/),
    expectedVariance: bySubgroup(after(/(?:In the subgroups, w is|over the open subgroups, of) (.*?)(?:\. |;)/)),
    nominalLevels: levels.map(([, nominal]) => numbersIn(nominal)[0]),
  };
}
