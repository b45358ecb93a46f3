import type { Method } from '../design/method.ts';
import { adagcpi } from './adagcpi/index.ts';
import { adaggi } from './adaggi/index.ts';
import { combination } from './combination/index.ts';
import { fixed } from './fixed/index.ts';
import { graphical } from './graphical/index.ts';
import { groupSequential } from './group-sequential/index.ts';
import { gsds } from './gsds/index.ts';
import { guided } from './guided/index.ts';

/** By the name that a study file uses. The types of the designs follow from this table. */
export const METHODS = {
  guided,
  adagcpi,
  adaggi,
  fixed,
  'group-sequential': groupSequential,
  graphical,
  combination,
  gsds,
};

export type MethodName = keyof typeof METHODS;
export type DesignOf<Name extends MethodName> = Parameters<(typeof METHODS)[Name]['prepare']>[1];
export type Design = DesignOf<MethodName>;

export const methodOf = (design: Design): Method<Design> => METHODS[design.method];
