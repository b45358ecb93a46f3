import { expect, test } from 'vitest';
import { progressLine } from '../../src-main/hosts/cli/shared.ts';

test('progress cannot be read as a power, and work that is not counted has no figure', () => {
  const line = (done, total, label) => progressLine({ done, total, label, secondsLeft: null });
  expect(line(37, 100, 'At 282 patients')).toBe('At 282 patients: 37% done');
  expect(line(0, null, 'Writing the workbook')).toBe('Writing the workbook');
});
