import type { Study } from '../../src-core/index.ts';
import type { ReportSettings } from '../../src-core/display/report-settings.ts';
import type { ProjectDocument } from '../state/document.svelte.ts';

export interface SettingsProps {
  /** That of the run being reported. */
  study: Study;
  settings: ProjectDocument<ReportSettings>;
}
