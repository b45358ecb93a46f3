import { z } from 'zod';
import { ENDPOINTS } from '../endpoints/index.ts';
import { SD_RANGE } from '../endpoints/normal.ts';
import { METHODS } from '../methods/index.ts';
import { list, name, number, object, oneOf, quotedList, text, wholeNumber } from '../model/fields.ts';
import { goalSchema } from '../model/goal.ts';
import { LIMITS } from '../model/limits.ts';

const anyNumber = number({ what: 'a number' });
const perSubgroup = (item: z.ZodNumber) => list(item, 'numbers, one for each subgroup', 1, LIMITS.subgroups);
const subgroupNames = (fewest: number) => list(name(), 'subgroup names', fewest, LIMITS.subgroups);
const months = number({ what: 'a number of months', min: 0, max: 1200 });
const rate = number({ what: 'a number of patients a month', min: 0, max: 1_000_000 });
const dropout = number({ what: 'a probability', min: 0, max: 0.9 });
const prevalence = number({ what: 'a share', min: 0.0001, max: 1 });

const shares = list(number({ what: 'a share', min: 0, max: 1 }), 'shares, one for each category', 1, LIMITS.categories);
const sharesBySubgroup = list(shares, 'lists of shares, one for each subgroup', 1, LIMITS.subgroups);

const tau = number({ what: "Kendall's τ", min: 0, max: 0.95 });

const course = {
  accrualPerMonth: z
    .union(
      [
        rate,
        list(
          z.union([rate, object({ fromMonth: months, rate })], { error: 'a rate, or { "fromMonth", "rate" }' }),
          'periods',
          1,
          LIMITS.periods,
        ),
      ],
      {
        error: 'a number of patients a month, a list of rates by month, or a list of { "fromMonth", "rate" }',
      },
    )
    .nullable()
    .optional(),
  delayMonths: months.optional(),
  dropout: dropout.optional(),
  treatedDropout: dropout.optional(),
  arrivals: oneOf(['even', 'random']).optional(),
  membership: oneOf(['scheduled', 'random']).optional(),
  followUpMonths: months.optional(),
};

const count = wholeNumber(0, Number.MAX_SAFE_INTEGER);
const cutPoints = list(anyNumber, 'numbers', 1, LIMITS.subgroups);
const pilotArm = object({
  n: count,
  mean: anyNumber,
  sd: anyNumber.optional(),
  events: count.optional(),
  counts: list(count, 'counts', 2, LIMITS.categories).optional(),
});

function unionBy(key: string, names: string[], members: z.ZodObject[]): z.ZodType<Record<string, unknown>> {
  return z.discriminatedUnion(key, members as [z.ZodObject], {
    error: ({ code }) => (code === 'invalid_union' ? `one of ${quotedList(names)}` : `an object with the key ${key}`),
  });
}

const designs = Object.entries(METHODS).map(([method, { options }]) =>
  object({
    name: name(),
    method: z.literal(method),
    maxPatients: wholeNumber(2, LIMITS.patients),
    ...Object.fromEntries(
      Object.entries(options).map(([key, option]) => [key, option.schema.describe(option.help).optional()]),
    ),
  }),
);

/** The shape of a study file. What one field allows given another is in `rules.ts`. */
export const studySchema = object({
  $schema: text(2000).optional(),
  format: z.literal(1, { error: '1, the format that this version reads' }).optional(),
  name: name().optional(),
  description: text(20_000).optional(),
  endpoint: unionBy(
    'type',
    Object.keys(ENDPOINTS),
    Object.values(ENDPOINTS).map(({ schema }) => schema),
  ),
  earlyEndpoint: object({
    name: name().optional(),
    type: oneOf(['survival', 'binary']),
    control: perSubgroup(anyNumber),
    minEffect: anyNumber,
    tau,
    delayMonths: months.optional(),
  }).optional(),
  subgroups: list(
    object({
      name: name(),
      prevalence: prevalence.optional(),
      control: z
        .union([anyNumber, shares], { error: 'a number, or for an ordinal endpoint a list of shares' })
        .optional(),
      shares: shares.optional(),
      sd: number(SD_RANGE).optional(),
    }),
    'subgroups',
    1,
    LIMITS.subgroups,
  ),
  populations: list(
    object({ name: name(), subgroups: subgroupNames(1) }),
    'populations',
    0,
    LIMITS.populations + 1,
  ).optional(),
  ordered: oneOf(['best-first', 'best-last']).optional(),
  alpha: number({ what: 'a one-sided level', min: 0.000001, max: 0.4 }).optional(),
  beta: number({ what: 'a probability', min: 0.001, max: 0.5 }).optional(),
  minEffect: anyNumber,
  scenarios: list(
    object({
      name: name(),
      effects: perSubgroup(anyNumber),
      control: z
        .union([perSubgroup(anyNumber), sharesBySubgroup], {
          error: 'a list with a number, or for an ordinal endpoint a list of shares, for each subgroup',
        })
        .optional(),
      sd: perSubgroup(number(SD_RANGE)).optional(),
      treatedSd: perSubgroup(number(SD_RANGE)).optional(),
      prevalence: perSubgroup(prevalence).optional(),
      assay: list(
        perSubgroup(number({ what: 'a probability', min: 0, max: 1 })),
        'rows, one for each true subgroup',
        1,
        LIMITS.subgroups,
      ).optional(),
      effectDelayMonths: months.optional(),
      hazardPeriods: list(
        object({
          fromMonth: months,
          control: perSubgroup(anyNumber).optional(),
          effects: perSubgroup(anyNumber).optional(),
        }),
        'periods',
        1,
        LIMITS.periods,
      ).optional(),
      cured: perSubgroup(number({ what: 'a share', min: 0, max: 0.99 })).optional(),
      conduct: object(course).optional(),
      target: subgroupNames(0).optional(),
      rationale: text(5000).optional(),
      earlyEffects: perSubgroup(anyNumber).optional(),
      earlyControl: perSubgroup(anyNumber).optional(),
      tau: tau.optional(),
      shares: sharesBySubgroup.optional(),
    }),
    'scenarios',
    1,
    LIMITS.cells,
  ),
  designs: list(unionBy('method', Object.keys(METHODS), designs), 'designs', 1, LIMITS.designs),
  conduct: object({
    ...course,
    allocation: list(wholeNumber(1, 10), 'whole numbers, treated then control', 2, 2).optional(),
  }).optional(),
  goal: goalSchema(Object.keys(METHODS)).optional(),
  replicates: wholeNumber(1, LIMITS.replicates).optional(),
  seed: z.union([text(200).min(1, { error: 'text or a number' }), anyNumber], { error: 'text or a number' }).optional(),
  pilot: object({
    file: text(1000),
    sha256: text(64),
    rowsUsed: count,
    rowsLeftOut: list(object({ reason: text(1000), rows: count }), 'reasons', 0, 1000),
    subgroups: list(
      object({ name: name(), prevalence: anyNumber, control: pilotArm, treated: pilotArm }),
      'subgroups',
      1,
      LIMITS.subgroups,
    ),
    join: object({
      file: text(1000),
      sha256: text(64),
      by: text(1000),
      columns: list(text(1000), 'columns', 0, 1000),
      onlyInFirst: count,
      onlyInSecond: count,
    }).optional(),
    cuts: list(
      object({ column: text(1000), at: cutPoints, quantiles: cutPoints.optional() }),
      'cuts',
      1,
      LIMITS.subgroups,
    ).optional(),
  }).optional(),
});

export type StudyFile = z.infer<typeof studySchema>;

export function studyJsonSchema(): Record<string, unknown> {
  return { title: 'Enrichment Workbench study', ...z.toJSONSchema(studySchema, { io: 'input' }) };
}
