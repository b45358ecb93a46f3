// The constants that a reviewer would copy from the printed protocol, at the precision at which they are printed.

import { describeDesign, designBoundaries } from '../../../src-core/index.ts';
import { efficacyAfter } from '../../../src-core/methods/gsds/boundaries.ts';
import { planOf } from '../../../src-core/setting/plan.ts';
import { range } from './lists.ts';

const NUMBER = /\d+(?:,\d{3})*(?:\.\d+)?(?:e-?\d+)?/g;
const numbersIn = (text = '') => (text.match(NUMBER) ?? []).map((number) => Number(number.replaceAll(',', '')));

/** Each population's subgroups, from the list of hypotheses. */
function populationsIn(text, { subgroups }) {
  const listed = text.match(/has the null hypothesis θ\(P\) ≤ 0: (.*?)\. The number/)[1].split('; ');
  return listed.map((entry) => {
    const members = (entry.match(/\((.*)\)$/)?.[1] ?? entry).split(/, | and /);
    return range(subgroups.length).filter(
      (group) => members.includes('the full population') || members.includes(subgroups[group].name),
    );
  });
}

function posteriorIn(text, after, bySubgroup) {
  const [delta] = after(/by δ = (.*?) in each/);
  return {
    delta: text.includes('δ = −ln') ? -Math.log(delta) : delta,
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
    const levels = protocol.find(({ heading }) => heading === 'Nominal levels')?.table;
    return {
      ...designBoundaries(study, designIndex),
      events: after(/The \w+ (?:are|is) (?:planned )?at (.*?) events\./),
      outcomes: after(/when the outcomes of (.*?) patients are due/),
      efficacyAfter: (made, look) => efficacyAfter(planOf(study), design, made, look),
      eventShares: after(/as expected without an effect, are (.*?)\. /),
      ...(design.method === 'guided' && {
        populations: populationsIn(text, study),
        ...posteriorIn(text, after, bySubgroup),
      }),
      ...(levels && { populations: populationsIn(text, study), ...graphIn(text, after, study, levels) }),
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
