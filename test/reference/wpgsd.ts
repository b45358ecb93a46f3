import { parseStudy } from '../../src-core/index.ts';

/** The example of Anderson, Guo, Zhao and Sun (2022), as Merck's wpgsd package gives it: two overlapping biomarkers. */
export const WPGSD_DESIGN = {
  method: 'graphical',
  maxPatients: 750,
  maxEvents: 450,
  looks: [0.5, 1],
  spending: 'hwang-shih-decani',
  gamma: -4,
  weights: [0.3, 0.3, 0.4],
  transitions: [
    [0, 0, 1],
    [0, 0, 1],
    [0.5, 0.5, 0],
  ],
};

/** By scenario and then by test: the chances of rejecting H1, H2, all comers and any, from 100,000 trials. */
export const WPGSD_POWERS = [
  {
    effects: [0.75, 0.7, 0.65, 1.5],
    bonferroni: [0.869, 0.891, 0.829, 0.925],
    parametric: [0.884, 0.905, 0.844, 0.938],
  },
  { effects: [0.8, 0.75, 0.7, 1], bonferroni: [0.726, 0.759, 0.767, 0.818], parametric: [0.745, 0.781, 0.799, 0.848] },
  { effects: [1, 1, 1, 1], bonferroni: [null, null, null, 0.0176], parametric: [null, null, null, 0.0231] },
];

export const wpgsdStudy = (shares = [0.2, 0.2, 0.5, 0.1], replicates = 1000) =>
  parseStudy({
    endpoint: { type: 'survival' },
    subgroups: ['A only', 'B only', 'Both', 'Neither'].map((name, at) => ({
      name,
      prevalence: shares[at],
      control: Math.LN2 / 0.03,
    })),
    populations: [
      { name: 'A', subgroups: ['A only', 'Both'] },
      { name: 'B', subgroups: ['B only', 'Both'] },
    ],
    minEffect: 0.7,
    conduct: { accrualPerMonth: 1000, dropout: -Math.expm1(-0.012), followUpMonths: 120 },
    scenarios: WPGSD_POWERS.map(({ effects }) => ({ name: effects.join(' '), effects })),
    designs: ['bonferroni', 'parametric'].map((test) => ({ name: test, test, ...WPGSD_DESIGN })),
    replicates,
  });

/** A cell's figures beside wpgsd's, with the standard error of their difference. */
export function comparedPowers({ design, scenario, populations, measures }) {
  const theirs = WPGSD_POWERS.find(({ effects }) => effects.join(' ') === scenario)[design];
  return [...populations.map(({ claimed }) => claimed), measures.success].flatMap(({ value, se }, at) =>
    theirs[at] === null
      ? []
      : {
          what: `${design}, ${scenario}: ${['H1', 'H2', 'all comers', 'any'][at]}`,
          ours: value,
          theirs: theirs[at],
          se: Math.sqrt(se ** 2 + (theirs[at] * (1 - theirs[at])) / 100_000),
        },
  );
}
