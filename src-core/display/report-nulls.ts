import { ENDPOINTS } from '../endpoints/index.ts';
import { benefit } from '../endpoints/scale.ts';
import { benefitsOn, canErr } from '../setting/truth.ts';
import { scenarioFor } from '../study/generators.ts';
import { parseStudy } from '../study/parse.ts';
import type { Scenario, Study } from '../study/types.ts';
import { formatValue } from '../text/format.ts';
import { shownItems } from './report-settings.ts';

const NULL_REPLICATES = 100_000;

interface NullKind {
  /** Completes "No scenario …". */
  lacking: string;
  applies(study: Study): boolean;
  holds(study: Study, scenario: Scenario): boolean;
  make(study: Study): Scenario;
}

const noMainEffect = ({ endpoint }: Study, { effects, hazardPeriods = [] }: Scenario): boolean =>
  [...effects, ...hazardPeriods.flatMap((period) => period.effects ?? [])].every(
    (effect) => benefit(endpoint, effect) === 0,
  );

const noEarlyEffect = ({ earlyEndpoint }: Study, { earlyEffects = [] }: Scenario): boolean =>
  earlyEffects.every((effect) => effect === ENDPOINTS[earlyEndpoint!.type].noEffect);

const NULL_KINDS: NullKind[] = [
  {
    lacking: 'is the global null, with no effect in any subgroup',
    applies: () => true,
    holds: (study, scenario) => noMainEffect(study, scenario) && noEarlyEffect(study, scenario),
    make: (study) => ({
      ...scenarioFor(study, 'Global null', () => 0),
      rationale: 'No effect in any subgroup.',
    }),
  },
  {
    lacking: 'is a partial null, in which some subgroups benefit and others do not',
    applies: ({ subgroups }) => subgroups.length > 1,
    holds: (study, scenario) =>
      canErr({ ...study, earlyEndpoint: undefined }, scenario) && benefitsOn(study, scenario, ['main']),
    make: (study) => ({
      ...scenarioFor(study, 'Partial null', (group) => Number(group === 0)),
      rationale: 'The smallest relevant effect in the first subgroup, and none in any other.',
    }),
  },
  {
    lacking: 'has an effect on the early endpoint alone',
    applies: ({ earlyEndpoint }) => earlyEndpoint !== undefined,
    holds: (study, scenario) => noMainEffect(study, scenario) && !noEarlyEffect(study, scenario),
    make: (study) => ({
      ...scenarioFor(
        study,
        'Early benefit only',
        () => 0,
        () => 1,
      ),
      rationale: 'The smallest relevant effect on the early endpoint, and none on the main one.',
    }),
  },
];

const missingFrom = (study: Study, scenarios: Scenario[]): NullKind[] =>
  NULL_KINDS.filter((kind) => kind.applies(study) && !scenarios.some((scenario) => kind.holds(study, scenario)));

/** Where the evidence on the type I error falls short, among the scenarios that a report shows. */
export function nullWarnings(study: Study, omitScenarios: string[] = []): string[] {
  const shown = shownItems(study.scenarios, omitScenarios);
  const [have, want] = [study.replicates, NULL_REPLICATES].map((count) => formatValue('patients', count));
  const few = study.replicates < NULL_REPLICATES && shown.some((scenario) => canErr(study, scenario));
  return [
    ...missingFrom(study, shown).map(({ lacking }) => `No scenario in the report ${lacking}.`),
    ...(few ? [`The null scenarios have ${have} replicates; ${want} are usual for a type I error.`] : []),
  ];
}

/** The study with the null scenarios that it lacks, and enough replicates. Null if it needs neither. */
export function withNulls(study: Study): Study | null {
  const taken = new Set(study.scenarios.map(({ name }) => name.toLowerCase()));
  const added = missingFrom(study, study.scenarios).map((kind) => {
    const scenario = kind.make(study);
    let name = scenario.name;
    for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${scenario.name} ${copy}`;
    return { ...scenario, name };
  });
  if (added.length === 0 && study.replicates >= NULL_REPLICATES) return null;
  const replicates = Math.max(study.replicates, NULL_REPLICATES);
  return parseStudy({ ...study, scenarios: [...study.scenarios, ...added], replicates });
}
