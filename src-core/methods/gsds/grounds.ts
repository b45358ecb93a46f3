import { isDropped, zInWords } from '../../design/grounds.ts';
import { inWords } from '../../text/format.ts';
import type { Ground } from '../../trial/track.ts';
export const BELOW_THRESHOLD: Ground = (decision) => {
  const own = inWords(decision.tracks.map(({ z }) => zInWords(z![0])));
  return `${isDropped(decision)}: z = ${own}, not above the selection threshold, ${zInWords(decision.tracks[0]!.z![2])}.`;
};
