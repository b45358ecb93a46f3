/** A small 2:1 survival trial with a deadline, whose best subgroup is worth enrolling for longer. */
export const FILE = {
  endpoint: { type: 'survival' },
  subgroups: [0.35, 0.65].map((prevalence, at) => ({ name: 'AB'[at], prevalence, control: 5 })),
  ordered: 'best-first',
  minEffect: 0.55,
  scenarios: [
    { name: 'None', effects: [1, 1] },
    { name: 'A', effects: [0.4, 1] },
    { name: 'Both', effects: [0.55, 0.55] },
  ],
  conduct: { accrualPerMonth: 8, followUpMonths: 6, allocation: [2, 1], dropout: 0.05 },
  designs: [{ name: 'Own', method: 'graphical', maxPatients: 300 }],
  goal: {
    require: ['A', 'Both'].map((scenario) => ({ scenario, measure: 'reach', atLeast: 0.8 })),
    maxLooks: 2,
    maxMonths: 33,
    methods: ['graphical'],
  },
};
