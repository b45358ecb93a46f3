export type { TableOptions } from './assumption-table.ts';
export { isMissing } from './cells.ts';
export { delimitedTable, readPastedBlock } from './delimited.ts';
export { belowHeadings } from './headings.ts';
export { provenMark, readNumber, readNumberList, settleMark, type NumberStyle } from './numbers.ts';
export { readScenarioTable, type ScenarioSetting, type ScenarioTable } from './scenario-table.ts';
export { readSubgroupTable, type SubgroupTable } from './subgroup-table.ts';
