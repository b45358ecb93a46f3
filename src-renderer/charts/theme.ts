import { designStyle, SERIES_COLOURS } from '../../src-core/display/design-style.ts';

export type ChartTheme = ReturnType<typeof readChartTheme>;

/** The design tokens of a theme, as a canvas needs them. */
export function readChartTheme(name: 'light' | 'dark') {
  const probe = document.body.appendChild(document.createElement('span'));
  probe.dataset.theme = name;
  const style = getComputedStyle(probe);
  const token = (name: string) => style.getPropertyValue(`--${name}`).trim();
  const theme = {
    font: token('font'),
    text: token('text'),
    muted: token('muted'),
    grid: token('rule'),
    surface: token('surface'),
    accent: token('accent'),
    heat: token('heat'),
    danger: token('danger'),
    success: token('success'),
    series: Array.from({ length: SERIES_COLOURS }, (_, index) => token(`series-${index}`)),
  };
  probe.remove();
  return theme;
}

/** The colour, marker and dash of a design, to spread into a line or scatter dataset. */
export function designDataset(index: number, theme: ChartTheme) {
  const { colour, marker, hollow, dash } = designStyle(index);
  return {
    borderColor: theme.series[colour]!,
    backgroundColor: theme.series[colour]!,
    pointBackgroundColor: hollow ? theme.surface : theme.series[colour]!,
    pointStyle: marker.pointStyle,
    pointRotation: marker.rotation,
    pointRadius: 4,
    pointHoverRadius: 6,
    pointBorderWidth: 1.5,
    borderWidth: 2,
    borderDash: dash,
  };
}

export function axis<const Extra extends object>(title: string, extra?: Extra) {
  return { title: { display: true, text: title }, ...(extra as Extra) };
}
