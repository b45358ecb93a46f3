import type { Tuning } from '../design/tuning.ts';
import { tuning as adagcpi } from './adagcpi/tuning.ts';
import { tuning as adaggi } from './adaggi/tuning.ts';
import { tuning as combination } from './combination/tuning.ts';
import { tuning as fixed } from './fixed/tuning.ts';
import { tuning as graphical } from './graphical/tuning.ts';
import { tuning as groupSequential } from './group-sequential/tuning.ts';
import { tuning as gsds } from './gsds/tuning.ts';
import { tuning as guided } from './guided/tuning.ts';
import type { MethodName } from './index.ts';
export const TUNINGS: Record<MethodName, Tuning> = {
  adagcpi,
  adaggi,
  combination,
  fixed,
  graphical,
  'group-sequential': groupSequential,
  gsds,
  guided,
};
