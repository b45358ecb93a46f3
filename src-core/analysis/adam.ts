import { categoriesOf } from '../endpoints/ordinal.ts';
import type { EndpointRole } from '../model/types.ts';
import { planFor, type Plan } from '../setting/plan.ts';
import { dateText, dateTimeText } from './dates.ts';
import type { SimulatedTrial } from './simulated.ts';

export function parameterOf(plan: Plan, role: EndpointRole): string {
  const { type } = planFor(plan, role).endpoint;
  return type === 'survival' ? (role === 'main' ? 'OS' : 'PFS') : type === 'binary' ? 'RESP' : 'SCORE';
}

/**
 * The headings, and a row for each patient and endpoint. A time is the days from RANDDTM to ADTM, with their fraction.
 * An outcome that is missing has a date and no value, and one that is still awaited has neither.
 */
export function adamRows(plan: Plan, { patients }: SimulatedTrial): (string | number | null)[][] {
  const valued = plan.endpoint.type === 'ordinal' ? 'AVALC' : 'AVAL';
  const head = ['USUBJID', 'STRATUM', 'TRT01P', 'STAGE', 'PARAMCD', 'RANDDT', 'RANDDTM', 'ADT', 'ADTM', valued];
  const dated = (day: number | null) => (day === null ? [null, null] : [dateText(day), dateTimeText(day)]);
  const rows = (['main', 'early'] as const).flatMap((role) =>
    patients.flatMap(({ id, group, arm, stage, entry, [role]: own }) => {
      if (!own) return [];
      const timed = planFor(plan, role).survival;
      const patient = [id, plan.subgroups[group]!.name, arm ? 'Active' : 'Control', stage, parameterOf(plan, role)];
      const named = own.value === null ? undefined : categoriesOf(plan.endpoint)[own.value];
      const value = timed ? Number(own.value!.toFixed(9)) : (named ?? own.value);
      const censoring = timed ? ['DAYS', Number(!own.event)] : plan.survival ? [null, null] : [];
      return [[...patient, ...dated(entry), ...dated(own.date), value, ...censoring]];
    }),
  );
  return [[...head, ...(plan.survival ? ['AVALU', 'CNSR'] : [])], ...rows];
}
