// The designs and settings on which the adjusted estimates and intervals are simulated.
import { NORMAL, SURVIVAL } from './studies.ts';

export const SELECTING = ['guided', 'combination', 'gsds', 'graphical', 'adagcpi', 'adaggi'];

const populations = [
  { name: 'Best', subgroups: ['G3'] },
  { name: 'Better', subgroups: ['G2', 'G3'] },
];

const ENDPOINTS = {
  binary: { changes: { minEffect: 0.15 }, effect: (times) => 0.15 * times },
  normal: { changes: { ...NORMAL, minEffect: 0.3 }, effect: (times) => 0.3 * times },
  survival: { changes: SURVIVAL, effect: (times) => 0.7 ** times },
};

export const ENDPOINT_TYPES = Object.keys(ENDPOINTS);

/** Three equal subgroups and 600 patients. Each scenario gives the effects as multiples of the relevant one. */
export const setting = (type, scenarios, rest = {}) => ({
  ...ENDPOINTS[type].changes,
  populations,
  designs: SELECTING.map((method) => ({ method })),
  maxPatients: 600,
  scenarios: scenarios.map((multiples) => multiples.map(ENDPOINTS[type].effect)),
  ...rest,
});
