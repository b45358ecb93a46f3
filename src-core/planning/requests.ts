import { z } from 'zod';
import { AIMED_MEASURES } from '../model/aim.ts';

/** What a sizing was asked, as a window sends it and as an export records it. */
export const sizingRequest = z.object({
  design: z.string(),
  scenarios: z.array(z.string()),
  power: z.number(),
  measure: z.enum(AIMED_MEASURES).optional(),
  population: z.string().optional(),
});
