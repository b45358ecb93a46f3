// What was asked of each kind of search, as a window sends it and as an export records it.
import { z } from 'zod';
import { AIMED_MEASURES } from '../model/aim.ts';
import { LIMITS } from '../model/limits.ts';
import type { Design, Scenario } from '../study/types.ts';
import type { Shortlist } from './optimiser/answer.ts';
import { EFFORTS } from './optimiser/types.ts';

export const sizingRequest = z.object({
  design: z.string(),
  scenarios: z.array(z.string()),
  power: z.number(),
  measure: z.enum(AIMED_MEASURES).optional(),
  population: z.string().optional(),
});

export const optimumRequest = z.object({ effort: z.enum(EFFORTS).optional() });

const replicates = z.int().min(1).max(LIMITS.replicates);
/** Designs and scenarios can be checked only within their study, which `confirmAgain` does. */
const proposal = z.object({ design: z.custom<Design>(), attempt: z.int(), replicates });

export const shortlistSchema: z.ZodType<Shortlist> = z.object({
  designs: z.array(proposal).min(1),
  candidates: z.array(proposal),
  reference: proposal.nullable(),
  bySize: z.array(proposal),
  byLooks: z.array(proposal),
  remedies: z.array(proposal),
  stretches: z.array(
    z.object({
      kind: z.enum(['scaled', 'between']),
      scenarios: z.array(z.string()),
      points: z.array(z.object({ x: z.number(), scenario: z.custom<Scenario>() })),
    }),
  ),
  stretchReplicates: replicates,
  leftOut: z.array(z.object({ method: z.string(), reason: z.string() })),
  effort: z.enum(EFFORTS),
});
