import { PLANNED_LOOKS } from '../../design/looks.ts';
import type { Method, OptionsOf } from '../../design/method.ts';
import { choiceOption, flagOption } from '../../design/option-builders.ts';
import { rulesOption } from '../../design/rules/option.ts';
import { futilityOption } from '../../design/staged/futility-option.ts';
import { spendingOptions } from '../../design/staged/options.ts';
import { list, number } from '../../model/fields.ts';
import { LIMITS } from '../../model/limits.ts';
import type { Option } from '../../model/option.ts';
import { checkGraphical } from './check.ts';
import { asObserved, withOneLook, type GraphicalDesign } from './design.ts';
import { graphicalGuarantee } from './error-control.ts';
import { enrolmentOption, hypothesesOption, POWERS } from './options.ts';
import { outlineGraphical } from './outline.ts';
import { describeGraphical, firstBoundaries } from './protocol.ts';
import { Graphical } from './replay.ts';
import { tuning } from './tuning.ts';
import { graphWarnings } from './warnings.ts';

const MOST_LOOKS = 10;
const MOST_POPULATIONS = LIMITS.populations + 1;
const shares = list(number({ what: 'a share', min: 0, max: 1 }), 'shares', 1, MOST_POPULATIONS);
const hasInterim: Option['applies'] = (_, { looks }) => !Array.isArray(looks) || looks.length > 1;

export const graphical: Method<GraphicalDesign> = {
  label: 'Graphical test',
  help: "What most phase III biomarker trials do: test each population, on one endpoint or two, and pass a rejected hypothesis's α on. It can enrol a smaller population for longer, and close one by a rule.",
  options: {
    ...spendingOptions(1, MOST_LOOKS, 'obrien-fleming'),
    test: choiceOption(
      { label: 'Test', help: 'How populations that hold α at the same time share it.' },
      {
        bonferroni: { label: 'Bonferroni', help: 'Valid under any correlation between the populations.' },
        parametric: {
          label: 'Parametric',
          help: 'Higher nominal levels, from the planned correlation of overlapping populations.',
        },
      },
      'bonferroni',
    ),
    futility: futilityOption(
      MOST_LOOKS,
      'The trial stops if every population that holds α falls short of this rule. Not binding.',
    ),
    stopOnFullClaim: flagOption({
      label: 'Stop on a claim in the full population',
      help: 'Otherwise the trial goes on for the populations that are not yet claimed themselves.',
      applies: hasInterim,
      rare: true,
    }),
    graph: choiceOption(
      {
        label: 'Graph',
        help: "Gives the weights and transitions that are not set by hand, and follows the study's populations.",
        applies: (_, { weights, transitions }) => weights === null || transitions === null,
      },
      {
        holm: {
          label: 'Holm',
          help: 'Equal weights. A rejected α goes to the others, in proportion to their weights.',
        },
        sequence: {
          label: 'Fixed sequence',
          help: 'All of α starts at the first population, and each passes to the next.',
        },
      },
      'holm',
    ),
    weights: {
      label: 'Weights',
      help: "Each hypothesis's share of α at the start. They add up to at most 1.",
      control: { kind: 'weights', empty: "the graph's" },
      schema: shares.nullable(),
      fallback: () => null,
    },
    transitions: {
      label: 'Transitions',
      help: 'A row for each hypothesis: the shares of its α that go to the others once it is rejected.',
      control: { kind: 'transitions', empty: "the graph's" },
      schema: list(shares, 'rows', 1, MOST_POPULATIONS).nullable(),
      fallback: () => null,
    },
    hypotheses: hypothesesOption(MOST_LOOKS, MOST_POPULATIONS),
    enrolment: enrolmentOption(MOST_POPULATIONS),
    rules: rulesOption(MOST_LOOKS, POWERS),
  } satisfies OptionsOf<GraphicalDesign>,
  presets: [
    {
      label: 'Fixed sequence',
      help: "Tests the study's populations in their order, each at the whole of α once the one before is rejected.",
      options: { graph: 'sequence' },
    },
    {
      label: 'Holm',
      help: "Shares α equally among the study's populations, and passes on that of each one rejected.",
      options: { graph: 'holm' },
    },
  ],
  check: checkGraphical,
  warnings: graphWarnings,
  looks: PLANNED_LOOKS,
  selects: true,
  futility: ({ futility }) => futility && 'optional',
  guarantee: graphicalGuarantee,
  prepare: (plan, design) => new Graphical(plan, design),
  describe: describeGraphical,
  outline: outlineGraphical,
  boundaries: firstBoundaries,
  asObserved,
  conventional: withOneLook,
  tuning,
};
