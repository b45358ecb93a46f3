import { ENDPOINTS, formatValue, type Study } from '../../../src-core/index.ts';
import { endpointName } from '../../../src-core/setting/early.ts';

export const whole = (count: number): string => formatValue('patients', count);
export const rate = (share: number | null): string => formatValue('rate', share);
export { formatPercent as percent } from '../../../src-core/text/format.ts';
export { counted } from '../../../src-core/text/counted.ts';
export const quoted = (name: string): string => `“${name}”`;
/** A sentence of the engine's, with its names in the report's quotation marks. */
export const requoted = (text: string): string => text.replace(/"([^"]*)"/g, (_, name: string) => quoted(name));

export function endpointInWords(study: Study): string {
  const { endpoint, earlyEndpoint: early } = study;
  const type = ENDPOINTS[endpoint.type].label.toLowerCase();
  const what = endpoint.name ? `, ${quoted(endpoint.name)}, is` : ' is';
  return (
    `The ${early ? 'main ' : ''}endpoint${what} ${endpoint.type === 'survival' ? 'a ' : ''}${type}${'better' in endpoint && endpoint.better ? `, and ${endpoint.better} is better` : ''}.` +
    (early ? ` The early one is ${quoted(endpointName(study, 'early'))}.` : '')
  );
}

/** A sentence that tells the designer what to do starts with one of these. */
const ADVICE =
  /(?<=\.) (Give|Move|Raise|Rename|Name|Search|Time|The corrected log-rank test allows) [a-z].*?\.(?= |$)/g;

/** The editor's sentences as a protocol can carry them: what is so, and not what to do about it. */
export const withoutAdvice = (text: string): string => text.replace(ADVICE, '');

const MONTHS = 'January February March April May June July August September October November December'.split(' ');

/** "2026-03-04" as "4 March 2026", which no country misreads. */
export function longDate(date: string): string {
  const [year, month, day] = date.slice(0, 10).split('-').map(Number);
  return `${day} ${MONTHS[month! - 1]} ${year}`;
}
