import type { Powers } from '../../design/rules/option.ts';
import type { NamedHypothesis } from '../../design/staged/design.ts';
import type { EnrolmentLimit } from '../../design/staged/enrolment.ts';
import { GAMMA, spendingSchema } from '../../design/staged/options.ts';
import { list, name, number, object, oneOf, wholeNumber } from '../../model/fields.ts';
import { LIMITS } from '../../model/limits.ts';
import type { Conversion, Option } from '../../model/option.ts';

/** Closing passes no α on, so it only takes chances to reject away, whatever a rule reads. */
export const POWERS: Powers = { actions: ['close', 'stop', 'withhold'], early: true };

/** Those that name a population follow its name, and go with it. */
const renamed = <Item extends { population: string }>(items: Item[], { name }: Conversion): Item[] | null => {
  const kept = items.flatMap((item) => {
    const population = name(item.population);
    return population === undefined ? [] : { ...item, population };
  });
  return kept.length > 0 ? kept : null;
};

export const hypothesesOption = (mostLooks: number, most: number): Option<NamedHypothesis[] | null | undefined> => ({
  label: 'Hypotheses',
  help: 'Each is a population and an endpoint, and may have its own looks and spending.',
  control: { kind: 'hypotheses', empty: "the study's populations" },
  schema: list(
    object({
      population: name(),
      endpoint: oneOf(['main', 'early']).optional(),
      looks: list(wholeNumber(1, mostLooks), 'numbers of looks', 1, mostLooks).optional(),
      spending: spendingSchema(mostLooks).optional(),
      gamma: number(GAMMA).optional(),
    }),
    'hypotheses',
    1,
    most,
  ).nullable(),
  fallback: () => undefined,
  convert: renamed,
});

export const enrolmentOption = (most: number): Option<EnrolmentLimit[] | null | undefined> => ({
  label: 'Enrolment by population',
  help: "A population's enrolment ends at so many patients, or in a month. Its test takes only those who entered by then.",
  control: { kind: 'enrolment', empty: 'all comers throughout' },
  schema: list(
    object({
      population: name(),
      patients: wholeNumber(2, LIMITS.patients).optional(),
      month: number({ what: 'a number of months', above: 0, max: 1200 }).optional(),
    }),
    'limits',
    1,
    most,
  ).nullable(),
  fallback: () => undefined,
  convert: renamed,
});
