import type { ProtocolSection } from '../../design/description.ts';
import { criticalValues, shiftedZ } from '../../design/estimation/wording.ts';
import { text } from '../../design/protocol.ts';
import { isTimed } from '../../design/staged/timing.ts';
import type { Plan } from '../../setting/plan.ts';
import { isCumulative, type GraphicalDesign } from './design.ts';
import { symbolOf } from './nominal-levels.ts';
import { ObservedTest } from './observed-test.ts';
import type { GraphTest } from './tests.ts';

export function intervalSection(plan: Plan, design: GraphicalDesign, test: GraphTest): ProtocolSection {
  const main = [...test.members.keys()].filter((at) => test.members[at]!.endpoint === 'main');
  const values = main.map((at) => criticalValues(test.ofInterval(at)));
  const listed =
    new Set(values).size === 1
      ? values[0]
      : values.map((byLook, at) => `${byLook} for ${symbolOf(main[at]!)}`).join('; ');
  const timed = isTimed(design) && !isCumulative(design);
  const observed = test instanceof ObservedTest;
  return {
    heading: 'Adjusted interval',
    blocks: [
      ...shiftedZ(
        plan,
        timed
          ? 'the data of one stage'
          : `all its data at the look ${observed ? 'whose z rejected it' : 'that ends the trial'}`,
      ),
      text(
        timed &&
          'The stages up to the end of the trial are combined as for the test; one without variance has a z of 0.',
        `The interval holds every x with z(x) between −c and c. By look, c is ${listed}.`,
        `These are the boundaries of a population that is tested alone at α / ${values.length}, whatever the graph${observed ? '; like its test, they follow the information observed' : design.futilityOnly?.length ? ', as if every look could claim' : ''}.`,
      ),
    ],
  };
}
