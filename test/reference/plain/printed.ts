// The constants that a reviewer would copy from the printed protocol, at the precision at which they are printed.

import { describeDesign, designBoundaries } from '../../../src-core/index.ts';

const NUMBER = /\d+(?:,\d{3})*(?:\.\d+)?(?:e-?\d+)?/g;
const numbersIn = (text = '') => (text.match(NUMBER) ?? []).map((number) => Number(number.replaceAll(',', '')));

export function printedConstants(study, designIndex) {
  const { protocol } = describeDesign(study, designIndex);
  const text = protocol.flatMap(({ blocks }) => blocks.map((block) => block.text ?? block.formula)).join('\n');
  const after = (pattern) => numbersIn(text.match(pattern)?.[1]);
  const bySubgroup = (values) => study.subgroups.map((_, group) => values[group] ?? values[0]);

  if (!('bound' in study.designs[designIndex])) {
    return {
      ...designBoundaries(study, designIndex),
      events: after(/The \w+ (?:are|is) (?:planned )?at (.*?) events\./),
      eventShares: after(/as expected without an effect, are (.*?)\. /),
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
