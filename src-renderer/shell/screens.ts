import ChartLine from '@lucide/svelte/icons/chart-line';
import FileText from '@lucide/svelte/icons/file-text';
import History from '@lucide/svelte/icons/history';
import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
import StepForward from '@lucide/svelte/icons/step-forward';
import Target from '@lucide/svelte/icons/target';
import type { Component } from 'svelte';
import CompareRun from '../compare/CompareRun.svelte';
import type { Icon } from '../controls/types.ts';
import PlanScreen from '../planning/PlanScreen.svelte';
import ReplayRun from '../replay/ReplayRun.svelte';
import ReportEditor from '../report/ReportEditor.svelte';
import RunsScreen from '../runs/RunsScreen.svelte';
import type { ScreenName } from '../state/app.svelte.ts';
import type { FinishedRun } from '../state/runs.svelte.ts';
import StudyScreen from '../study/StudyScreen.svelte';
import type { ScreenProps } from './props.ts';

/** It shows either the study as it stands, or the selected run. */
type Screen = { name: ScreenName; label: string; icon: Icon } & (
  | { component: Component<ScreenProps>; showsRun?: false }
  | { component: Component<ScreenProps & { run: FinishedRun }>; showsRun: true }
);

/** A project's screens, in the order of the rail. */
export const SCREENS: Screen[] = [
  { name: 'study', label: 'Study', icon: SlidersHorizontal, component: StudyScreen },
  { name: 'plan', label: 'Plan', icon: Target, component: PlanScreen },
  { name: 'compare', label: 'Compare', icon: ChartLine, component: CompareRun, showsRun: true },
  { name: 'replay', label: 'Replay', icon: StepForward, component: ReplayRun, showsRun: true },
  { name: 'runs', label: 'Runs', icon: History, component: RunsScreen },
  { name: 'report', label: 'Report', icon: FileText, component: ReportEditor, showsRun: true },
];
