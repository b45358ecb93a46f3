import { futilityPart, stagedFamily } from '../../design/staged/tuning.ts';
import { given, roundTo, type Part, type Tuning } from '../../design/tuning.ts';
import { total } from '../../numerics/total.ts';
import { populationsOf } from '../../setting/populations.ts';

/** With more populations, all but the full one share a weight. */
const MOST_WEIGHTS = 4;
/** Beyond so many statistics, populations times looks, the parametric test's boundaries take too long for a search. */
const MOST_CORRELATED = 4;

/** Each dial is the logarithm of a weight over that of the full population. They come out in whole percents. */
function weightsPart(populations: number): Part {
  const names = Array.from({ length: populations - 1 }, (_, at) => `weight ${populations > MOST_WEIGHTS ? 0 : at}`);
  return {
    dials: Object.fromEntries(names.map((name) => [name, { start: 0, step: 0.8, min: -4, max: 4 }])),
    options(settings) {
      const odds = names.map((name) => Math.exp(settings(name)));
      const weights = odds.map((each) => Math.floor((100 * each) / (1 + total(odds))) / 100);
      return { weights: [...weights, roundTo(1 - total(weights), 0.01)] };
    },
  };
}

export const tuning: Tuning = {
  fewestLooks: 1,
  mostLooks: 10,
  families(plan, looks, { require }) {
    const populations = populationsOf(plan).length;
    const full = populationsOf(plan).at(-1)!.name;
    if (populations === 1) return [];
    const test = populations * looks <= MOST_CORRELATED ? 'parametric' : 'bonferroni';
    // A claim in the full population covers everybody, so going on pays only if another's own claim is asked for.
    const stopOnFullClaim = looks > 1 && require.every(({ population }) => [undefined, full].includes(population));
    const parts = [futilityPart(plan, looks), given({ stopOnFullClaim })];
    return [
      stagedFamily(plan, looks, 'weighted', [...parts, weightsPart(populations), given({ test })]),
      stagedFamily(plan, looks, 'sequence', [...parts, given({ graph: 'sequence' })]),
    ];
  },
};
