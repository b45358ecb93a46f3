/** Labels and help for the fields that belong to no endpoint or method. */
export const FIELDS = {
  endpointName: { label: 'Endpoint name', help: 'What the report calls it, such as "Overall survival". Optional.' },
  better: { label: 'Better is', help: 'With "lower", a benefit is a negative effect.' },
  effectScale: { label: 'Effects are typed as', help: 'In scenarios, and as the smallest relevant effect.' },
  sd: { label: 'Standard deviation', help: "Of one patient's outcome. A subgroup may have its own." },
  shape: { label: 'Weibull shape', help: '1 gives exponential times; above 1, the hazard rises with time.' },
  earlyEndpoint: {
    label: 'Early endpoint',
    help: 'Progression-free survival or a response. A graph can test it, and a rule can read it.',
  },
  tau: {
    label: 'Dependence (τ)',
    help: "Kendall's τ between the time to death and that to progression, or the tendency to respond. 0 is none.",
  },
  prevalence: { label: 'Prevalence', help: "The subgroup's share of eligible patients. Shares add up to 1." },
  populations: {
    label: 'Populations',
    help: 'The sets of subgroups in which a claim is of interest. The full population is always one.',
  },
  ordered: {
    label: 'Order of benefit',
    help: 'Whether benefit is expected to follow the order of the subgroups, as with bands of a biomarker.',
  },
  target: {
    label: 'Target',
    help: 'The subgroups that ought to be claimed. By default, those with at least half of the smallest relevant effect.',
  },
  alpha: { label: 'One-sided α', help: 'The largest acceptable chance of any false claim (familywise error).' },
  beta: { label: 'β', help: 'One minus the power aimed for. It sets the default futility level.' },
  minEffect: { label: 'Smallest relevant effect', help: 'Subgroups that clearly fall short of it are dropped.' },
  maxPatients: {
    label: 'Maximum sample size',
    help: 'Patients over both arms and all subgroups. It is never exceeded.',
  },
  replicates: {
    label: 'Replicates',
    help: 'Trials simulated for each design and scenario. Four times as many halve the error.',
  },
  seed: { label: 'Seed', help: 'The same study and seed always give the same figures.' },
  accrualPerMonth: {
    label: 'Accrual a month',
    help: 'Patients screened, over all subgroups. Enriching to a rare subgroup enrols fewer of them.',
  },
  delayMonths: {
    label: 'Delay to outcome (months)',
    help: 'A look sees only outcomes that have arrived. For time to event, the lag in reporting.',
  },
  dropout: {
    label: 'Dropout',
    help: 'Chance that an outcome is missing; for time to event, of being lost within 12 months.',
  },
  treatedDropout: {
    label: 'Dropout under treatment',
    help: 'If it differs. The other figure is then that of control.',
  },
  arrivals: {
    label: 'Arrivals',
    help: 'At even intervals, or at random as a Poisson process, so that durations vary.',
  },
  membership: {
    label: 'Subgroup membership',
    help: "By a fixed schedule, or drawn for each patient, so that the subgroups' sizes vary.",
  },
  treatedSd: { label: 'SD under treatment', help: 'If it differs. The other SD is then that of control.' },
  assay: {
    label: 'Assay',
    help: 'For a patient of each true subgroup, the chance of each result. The trial enrols, tests and claims by the result.',
  },
  effectDelayMonths: {
    label: 'Effect starts after (months)',
    help: "The hazard ratio is 1 for so long after a patient's entry.",
  },
  hazardPeriods: {
    label: 'Later hazards',
    help: "From a month after the patient's entry: other hazard ratios, or the control hazard of another median.",
  },
  cured: {
    label: 'Cured fraction',
    help: 'The share of control patients who never have the event. The median is then that of the others.',
  },
  followUpMonths: {
    label: 'Follow-up (months)',
    help: 'Time to event only: the longest wait after the last patient enters.',
  },
  allocation: { label: 'Allocation', help: 'Treated to control, such as 2:1, within each subgroup.' },
} as const satisfies Record<string, { label: string; help: string }>;
