import { BY_CHANCE } from '../../../src-core/model/conduct.ts';
import type { Draft } from '../../state/draft.ts';

type Conduct = NonNullable<Draft['conduct']>;

export const STARTING_RATE = 25;

/** A study that gets a calendar starts with patients who come by chance, and loses that with the calendar. */
export function setAccrual(conduct: Conduct, accrual: Conduct['accrualPerMonth']): void {
  if (conduct.accrualPerMonth === null && accrual !== null) Object.assign(conduct, BY_CHANCE);
  if (accrual === null) for (const key of Object.keys(BY_CHANCE)) Reflect.deleteProperty(conduct, key);
  conduct.accrualPerMonth = accrual;
}
