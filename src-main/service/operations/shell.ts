import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { z } from 'zod';
import { InputError, LIMITS } from '../../../src-core/index.ts';
import { KnownError } from '../../failure.ts';
import { writeAtomically } from '../../files.ts';
import { readInputFile } from '../../import/input-file.ts';
import { bytesInput, nothing, operation, type Context, type Shell } from '../operation.ts';
import type { ChosenFile } from '../messages.ts';

const LAST_FOLDER = 'last-folder';

function shellOf({ shell }: Context): Shell {
  if (!shell) throw new KnownError('missing', 'Only the desktop window has native dialogs.');
  return shell;
}

function lastFolder({ library }: Context): string {
  const candidates = [library.setting(LAST_FOLDER), join(homedir(), 'Documents')];
  return candidates.find((path): path is string => typeof path === 'string' && existsSync(path)) ?? homedir();
}

export const shellOperations = {
  'shell.saveFile': operation(
    z.object({ name: z.string(), content: z.union([z.string(), bytesInput]) }),
    async ({ name, content }, context) => {
      const path = await shellOf(context).chooseFileToSave(lastFolder(context), basename(name));
      if (path === null) return null;
      await writeAtomically(path, content);
      context.library.remember(LAST_FOLDER, dirname(path));
      return path;
    },
  ),

  'shell.openFile': operation(
    z.object({ title: z.string(), extensions: z.array(z.string()), maxBytes: z.number().max(LIMITS.dataFileBytes) }),
    async ({ title, extensions, maxBytes }, context): Promise<ChosenFile | null> => {
      const path = await shellOf(context).chooseFileToOpen(lastFolder(context), title, extensions);
      if (path === null) return null;
      context.library.remember(LAST_FOLDER, dirname(path));
      return {
        name: basename(path),
        bytes: await readInputFile(path, maxBytes > LIMITS.studyFileBytes ? 'data' : 'study'),
      };
    },
  ),

  'shell.chooseFolder': operation(z.object({ title: z.string() }), async ({ title }, context) => {
    const path = await shellOf(context).chooseFolder(lastFolder(context), title);
    if (path !== null) context.library.remember(LAST_FOLDER, path);
    return path;
  }),

  'shell.readyToClose': operation(z.object({ saved: z.boolean() }), ({ saved }, context) =>
    shellOf(context).readyToClose(saved),
  ),

  'folders.suggest': operation(nothing, (_, context) => lastFolder(context)),

  /** A browser cannot tell a folder's path, so there the user types it, or pastes it in quotes as Windows copies it. */
  'folders.resolve': operation(z.object({ typed: z.string() }), ({ typed }, context) => {
    const path = typed
      .trim()
      .replace(/^"(.*)"$/, '$1')
      .replace(/^~(?=$|[\\/])/, homedir);
    if (!isAbsolute(path)) {
      throw new InputError(`"${typed}" is not a full path. Give one such as "${lastFolder(context)}".`);
    }
    context.library.remember(LAST_FOLDER, resolve(path));
    return resolve(path);
  }),
};
