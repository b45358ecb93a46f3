import { readFileSync } from 'node:fs';
import type { ProtocolSection } from '../../../src-core/design/description.ts';
import { layoutOf } from '../../../src-core/design/staged/layout.ts';
import { isTimed } from '../../../src-core/design/staged/timing.ts';
import { describeDesign, InputError, type Study } from '../../../src-core/index.ts';
import type { EndpointRole, Scenario } from '../../../src-core/model/types.ts';
import { followedAs, planFor, planOf, type Plan } from '../../../src-core/setting/plan.ts';
import { measuresOf } from '../../../src-core/simulation/measures.ts';
import { describeDataGeneration } from '../../../src-core/study/describe-data.ts';
import { inWords } from '../../../src-core/text/format.ts';
import { readsEarly } from '../../../src-core/trial/layout.ts';
import { packagePath } from '../../installation.ts';
import { hasProgram, MEASURES_IN_R, unknownInDesign, unknownInScenario } from './coverage.ts';
import { designProgram, MOST_TIMED_GSDS_LOOKS, type PlannedDesign } from './design-constants.ts';
import { List, literal, type Value } from './literal.ts';
import { scenarioConstants, studyConstants } from './study-constants.ts';

const part = (name: string): string =>
  readFileSync(packagePath('resources', 'r', `${name}.R`), 'utf8').replaceAll('\r\n', '\n');

const assigned = (comment: string, name: string, value: Value): string =>
  `# ${comment}\n${name} <- ${literal(value)}\n`;

/** The design that design.R is written for. */
export function designForR({ designs }: Study, chosen: string): PlannedDesign {
  const design = designs.find(({ name }) => name === chosen);
  if (!design) throw new InputError('design.R is written for the chosen design, and none is chosen (--chosen NAME).');
  if (hasProgram(design)) return design as PlannedDesign;
  throw new InputError(`The chosen design, "${chosen}", has no planned looks; design.R is only for one that has.`);
}

const inParagraphs = ({ heading, blocks, table }: ProtocolSection): string[] => [
  heading.toUpperCase(),
  ...blocks.map((block) => ('text' in block ? block.text : `    ${block.formula}`)),
  ...(table ? [table.caption, ...[table.head, ...table.rows].map((row) => row.join(' | ')), table.note] : []),
];

function protocolOf(study: Study, design: PlannedDesign): string[] {
  const { protocol, methodLabel, boundaries } = describeDesign(study, study.designs.indexOf(design));
  const listed = (values: (number | null)[]): string => values.map((z) => z?.toFixed(4) ?? 'none').join(', ');
  return [
    `${study.name}: ${design.name} (${methodLabel})`,
    ...protocol.flatMap(inParagraphs),
    'BOUNDARIES',
    `${boundaries.xLabel}: ${boundaries.x.join(', ')}`,
    ...boundaries.series.map(({ label, z }) => `${label}: ${listed(z)}`),
    boundaries.note,
    'THE SIMULATED DATA',
    ...describeDataGeneration(study),
    'This program has its own random numbers, and draws them anew for each scenario.',
  ];
}

function bodyOf(plan: Plan, roles: EndpointRole[], design: PlannedDesign, scenarios: Scenario[], measures: string[]) {
  const { constants, parts } = designProgram(plan, roles, design);
  const code = [
    'statistics',
    ...new Set(roles.map((role) => planFor(plan, role).endpoint.type)),
    ...[...parts, 'data-file', 'analysis', 'patients'],
    constants.intakes ? 'enrolment-by-population' : 'enrolment',
    ...(roles.includes('early') ? ['early'] : []),
    ...['looks', 'simulation'],
  ];
  const simulated = new List(scenarios.map((scenario) => scenarioConstants(followedAs(plan, design), roles, scenario)));
  return [
    assigned('Subgroups go by their numbers in this order.', 'study', studyConstants(plan, roles, measures)),
    assigned(
      'Boundaries are by look, on the z scale. `sizes` are the planned events, or outcomes.',
      'design',
      constants,
    ),
    assigned('A matrix has a row for each subgroup. Dropout is under control, then treatment.', 'scenarios', simulated),
    ...code.map(part),
  ];
}

/** A program for base R that states, analyses and simulates one design. The warnings name what it cannot do. */
export function rProgram(study: Study, chosen: string): { text: string; warnings: string[] } {
  const design = designForR(study, chosen);
  const plan = planOf(study);
  const roles: EndpointRole[] = readsEarly(layoutOf(plan, design)) ? ['main', 'early'] : ['main'];
  const cannot = unknownInDesign(study, design).map((key) => `It does not know ${key}.`);
  if (design.method === 'gsds' && isTimed(design) && design.looks.length > MOST_TIMED_GSDS_LOOKS)
    cannot.push(`It lists the boundaries of GSDS for at most ${MOST_TIMED_GSDS_LOOKS} timed looks.`);
  const scenarios = study.scenarios.filter((scenario) => unknownInScenario(scenario).length === 0);
  const skipped = study.scenarios
    .filter((scenario) => !scenarios.includes(scenario))
    .map(
      (one) => `It does not simulate the scenario "${one.name}": it does not know ${inWords(unknownInScenario(one))}.`,
    );
  const measures = measuresOf(study).filter((name) => MEASURES_IN_R.includes(name));
  const leftOut = [
    ...skipped,
    'It computes no adjusted estimate and no interval, and neither sizes nor optimises a design.',
    `It does not simulate the measures ${inWords(measuresOf(study).filter((name) => !measures.includes(name)))}.`,
    'It takes the boundaries that are fixed in advance, and the planned sizes and information, from the protocol.',
    ...(plan.early && roles.length === 1 ? ['It leaves out the early endpoint, which this design never reads.'] : []),
  ];
  const text = [
    part('head'),
    assigned('What keeps this program from running the design, if anything.', 'cannot', cannot),
    assigned('What else it does not do.', 'left_out', leftOut),
    // A design that the program would get wrong is only stated.
    ...(cannot.length > 0 ? ['analysis', 'simulation'].map(part) : bodyOf(plan, roles, design, scenarios, measures)),
    assigned('The protocol, which `Rscript design.R` prints.', 'protocol', protocolOf(study, design)),
    part('command'),
  ].join('\n');
  const unable = cannot.length > 0 ? [`design.R states the design, but cannot run it. ${cannot.join(' ')}`] : [];
  return { text, warnings: [...unable, ...skipped.map((sentence) => sentence.replace('It', 'design.R'))] };
}
