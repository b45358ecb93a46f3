import { formatValue } from './format.ts';

/** Such as "1 run" or "1,200 trials". */
export const counted = (count: number, noun: string): string =>
  `${formatValue('patients', count)} ${noun}${count === 1 ? '' : 's'}`;
