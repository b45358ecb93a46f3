import type { MethodName } from '../../../src-core/methods/index.ts';

const OURS = 'this workbench’s own, and not published';

/** Which parts of each method are published, and which a reviewer will not find elsewhere. */
export const ORIGINS: Record<MethodName, string> = {
  fixed: 'The method is standard.',
  'group-sequential': 'The method is published (Lan and DeMets 1983).',
  graphical: 'The test is published (Bretz et al. 2009; with several looks, Maurer and Bretz 2013).',
  combination: 'The test is published (Lehmacher and Wassmer 1999), as is its closure (Marcus et al. 1976).',
  gsds: 'The method is published (Magnusson and Turnbull 2013).',
  guided: `Its closed combination test follows published methods (Lehmacher and Wassmer 1999; Marcus et al. 1976). The posterior that selects, stops and weights the tests is ${OURS}.`,
  adaggi: `The method is published (Curth et al. 2023). Where its bound or its rules depart from the paper’s, they are this workbench’s own.`,
  adagcpi: `The method is published (Curth et al. 2023). Where its bound or its rules depart from the paper’s, they are this workbench’s own.`,
};
