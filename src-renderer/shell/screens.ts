import ChartLine from '@lucide/svelte/icons/chart-line';
import FileText from '@lucide/svelte/icons/file-text';
import History from '@lucide/svelte/icons/history';
import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
import StepForward from '@lucide/svelte/icons/step-forward';
import Target from '@lucide/svelte/icons/target';
import type { Component } from 'svelte';
import CompareScreen from '../compare/CompareScreen.svelte';
import type { Icon } from '../controls/types.ts';
import PlanScreen from '../planning/PlanScreen.svelte';
import ReplayScreen from '../replay/ReplayScreen.svelte';
import ReportScreen from '../report/ReportScreen.svelte';
import RunsScreen from '../runs/RunsScreen.svelte';
import type { ScreenName } from '../state/app.svelte.ts';
import StudyScreen from '../study/StudyScreen.svelte';
import type { ScreenProps } from './props.ts';

interface Screen {
  name: ScreenName;
  label: string;
  icon: Icon;
  component: Component<ScreenProps>;
  /** Whether it shows the selected run rather than the study as it stands. */
  showsRun?: boolean;
}

/** A project's screens, in the order of the rail. */
export const SCREENS: Screen[] = [
  { name: 'study', label: 'Study', icon: SlidersHorizontal, component: StudyScreen },
  { name: 'plan', label: 'Plan', icon: Target, component: PlanScreen },
  { name: 'compare', label: 'Compare', icon: ChartLine, component: CompareScreen, showsRun: true },
  { name: 'replay', label: 'Replay', icon: StepForward, component: ReplayScreen, showsRun: true },
  { name: 'runs', label: 'Runs', icon: History, component: RunsScreen },
  { name: 'report', label: 'Report', icon: FileText, component: ReportScreen, showsRun: true },
];
