<!-- The one way in to a design's rules, hypotheses and enrolment by population. Each shows once it is in use. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import type { DecisionRule } from '../../../src-core/index.ts';
  import Menu from '../../controls/Menu.svelte';
  import type { MenuItem } from '../../controls/types.ts';
  import type { Editor } from '../editor.svelte.ts';
  import { populationRows } from '../setting/population-edits.ts';
  import { settingOf } from '../setting/setting-of.ts';
  import { optionsOf } from './design-edits.ts';
  import { hypothesesIn } from './graph-edits.ts';
  import { lookCount } from './look-edits.ts';
  import { promisingZone, rulesControl, sentenceOf, testedIn, usualRules, type UsualRule } from './rule-edits.ts';
  import { takeGraph, usualGraphs, type UsualGraph } from './usual-graphs.ts';

  const ALL_COMERS_SHARE = 0.7;

  let { editor, place }: { editor: Editor; place: number } = $props();
  const { draft } = $derived(editor);
  const design = $derived(draft.designs[place]!);
  const kinds = $derived(optionsOf(draft, design).map(([, { control }]) => control.kind));

  async function addRule({ rule, options }: UsualRule) {
    const rules = [...((design.rules ?? []) as DecisionRule[]), rule];
    editor.edit('Add a rule', ({ designs }) => Object.assign(designs[place]!, options, { rules }));
    await editor.reveal(['designs', place, 'rules', rules.length - 1]);
  }

  function useGraph(graph: UsualGraph) {
    const lost = [
      design.test === 'parametric' &&
        'The test is now Bonferroni, since the correlation of two endpoints is not known.',
      design.futility && 'The futility option is off: add a rule, which can say which endpoint it reads.',
    ];
    const words = lost.filter(Boolean).join(' ') || undefined;
    editor.convert(graph.label, (draft) => takeGraph(draft, draft.designs[place]!, graph), ['designs'], { words });
  }

  const resizable = $derived(rulesControl(design)?.actions.includes('reassess') && lookCount(design) !== 1);
  const rules = (): MenuItem[] =>
    [
      ...usualRules(draft, design),
      ...(resizable && editor.project.study ? [promisingZone(editor.project.study, place)] : []),
    ].map((usual) => ({
      group: 'Rules, to edit further',
      label: usual.label,
      help: sentenceOf(draft, usual.rule),
      run: () => addRule(usual),
    }));
  const graphs = (): MenuItem[] => [
    ...usualGraphs(draft).map((graph) => ({ label: graph.label, help: graph.help, run: () => useGraph(graph) })),
    {
      label: 'Hypotheses of your own',
      help: 'Choose the populations and endpoints, each with its own looks and spending.',
      disabled: Boolean(design.hypotheses),
      run: () => editor.set(['designs', place, 'hypotheses'], hypothesesIn(draft, design)),
    },
  ];
  function enrolment(): MenuItem {
    const population = populationRows(draft).at(-1)!.name;
    const patients = Math.round(ALL_COMERS_SHARE * Number(design.maxPatients)) || '';
    return {
      group: 'Enrolment',
      label: 'Enrolment by population',
      help: 'All comers up to one limit, and a smaller population on to a later one.',
      disabled: Boolean(design.enrolment) || testedIn(draft, design).every((name) => name === population),
      run: () => editor.set(['designs', place, 'enrolment'], [{ population, patients }]),
    };
  }
  const items = $derived(
    settingOf(draft)
      ? [
          ...(kinds.includes('hypotheses') ? graphs().map((item) => ({ ...item, group: 'Graphs' })) : []),
          ...(kinds.includes('enrolment') ? [enrolment()] : []),
          ...(kinds.includes('rules') ? rules() : []),
        ]
      : [],
  );
</script>

{#if items.length > 0}
  <div><Menu icon={Plus} label={kinds.includes('hypotheses') ? 'Add graph or rule' : 'Add rule'} {items} /></div>
{/if}
