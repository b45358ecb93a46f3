// An export of the first release does not say what it holds, so that is written here. Nothing in this file may change.
import type { Contents } from '../record.ts';
import type { Shape } from '../shape.ts';

const each = (names: string[], shape: Shape = {}): Shape => Object.fromEntries(names.map((name) => [name, shape]));

const ACCURACY = ['bias', 'rmse', 'coverage', 'naiveCoverage'];
const MEASURES = [
  ...['success', 'familywiseError', 'patients', 'selectedSubgroups', 'goodSubgroupsMissed', 'claimedWithoutBenefit'],
  ...['patientsToFirstGood', 'patientsToFirstRemoval', 'treatedWithoutBenefit'],
  ...['durationMonths', 'patientsScreened', 'patientsPending', 'events', ...ACCURACY],
];
const SUBGROUP_MEASURES = ['claimed', 'dropped', 'patients', ...ACCURACY];
const STOP_REASONS = ['efficacy', 'futility', 'budget'];

const estimate = each(['value', 'se', 'interval']);

const cell: Shape = {
  ...each(['design', 'scenario', 'replicates']),
  measures: each(MEASURES, estimate),
  subgroups: { name: {}, ...each(SUBGROUP_MEASURES, estimate) },
  stopReasons: each(STOP_REASONS, estimate),
  claimedSets: { subgroups: {}, share: estimate },
  patientQuantiles: { probability: {}, ...estimate },
  ...each(['discoveries', 'removals'], each(['reached', 'patients'], estimate)),
  enrolment: each(['upTo', 'share', 'discovered', 'removed']),
  examples: each(['success', 'futility', 'falseClaim']),
};

const sizing: Shape = {
  ...each(['design', 'scenarios', 'power', 'outcome', 'maxPatients', 'maxEvents', 'replicates', 'summary']),
  success: estimate,
  confirmed: { scenario: {}, success: estimate, patients: estimate },
  curve: { maxPatients: {}, success: estimate },
};

const searched: Shape = {
  scenario: each(['name', 'effects', 'control', 'sd', 'rationale']),
  familywiseError: estimate,
};

const worstCase: Shape = {
  ...each(['design', 'alpha', 'replicates', 'exceedsAlpha', 'summary']),
  searched,
  worst: { ...searched, replicates: {} },
};

const summary = (labels: string[], rows: string[]) => ({
  columns: ['design', 'scenario', ...labels, 'value', 'se', 'lower', 'upper', 'replicates'],
  rows,
});

/** The most that such an export holds. One without accrual, say, has no duration, and neither has its rerun. */
export const FIRST_RELEASE: Contents = {
  figures: {
    ...each(['seed', 'replicates']),
    results: cell,
    sizing: { study: {}, result: sizing },
    worstCase: { study: {}, result: worstCase },
  },
  tables: {
    'results.csv': summary(['measure'], MEASURES),
    'subgroups.csv': summary(['subgroup', 'measure'], SUBGROUP_MEASURES),
    'distributions.csv': summary(
      ['measure', 'level'],
      [
        ...STOP_REASONS.map((reason) => `stopReason ${reason}`),
        ...['patientQuantile', 'claimedSet', 'discoveryReached', 'discoveryPatients'],
        ...['removalReached', 'removalPatients'],
      ],
    ),
    'trials.csv': {
      columns: [
        ...['design', 'scenario', 'trial', 'stopReason', 'claimed', 'dropped'],
        ...MEASURES.map((name) => (name === 'rmse' ? 'squaredError' : name)),
        ...Array.from({ length: 32 }, (_, index) => `patients${index + 1}`),
      ],
      rows: [''],
    },
  },
  sha256: {},
};
