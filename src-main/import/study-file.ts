import { InputError, parseStudy } from '../../src-core/index.ts';
import type { Study } from '../../src-core/study/types.ts';
import { decodeText } from './decode.ts';
import { naming, readInputFile, refuseOversize } from './input-file.ts';
import { parseJson } from './json.ts';
import { tidyStudy } from './tidy-study.ts';

export interface StudyFileOptions {
  encoding?: string;
  /** Hears which code page was assumed. Without a listener, a file that needs such a guess is refused. */
  onNote?(note: string): void;
}

export function readStudyBytes(bytes: Uint8Array, name: string, options: StudyFileOptions = {}): Study {
  refuseOversize(name, bytes.length, 'study');
  return naming(name, () => {
    const { text, notes } = decodeText(bytes, options.encoding);
    for (const note of notes) {
      if (!options.onNote) throw new InputError(`${note} Saving the file as UTF-8 settles it.`);
      options.onNote(`${name}: ${note}`);
    }
    return parseStudy(tidyStudy(parseJson(text)));
  });
}

export async function readStudyFile(path: string, options: StudyFileOptions = {}): Promise<Study> {
  return readStudyBytes(await readInputFile(path, 'study'), path, options);
}
