import { z } from 'zod';
import { blankStudy, LIMITS } from '../../../src-core/index.ts';
import { readExample } from '../../examples.ts';
import { refuseOversize } from '../../import/input-file.ts';
import { readStudyBytes } from '../../import/study-file.ts';
import type { Library } from '../../store/library.ts';
import { pack, unpack } from '../../store/packing.ts';
import { exportProject, importProject, isProjectFile } from '../../store/project-file.ts';
import type { Draft, Project, ProjectSummary } from '../../store/records.ts';
import { byId, bytesInput, operation, type Context } from '../operation.ts';
import type { ChosenFile, Events } from '../messages.ts';
import { LAST_PROJECT } from './app.ts';

const draftInput = z
  .record(z.string(), z.unknown())
  .refine((draft) => JSON.stringify(draft).length <= LIMITS.studyFileBytes, 'A study is limited to 5 MB');

function announced<Value extends ProjectSummary>(
  context: Context,
  change: Events['project']['change'],
  project: Value,
): Value {
  context.tellOthers({ event: 'project', payload: { id: project.id, revision: project.revision, change } });
  return project;
}

function create({ projects }: Library, draft: Draft | undefined, example: string | undefined): Project {
  if (example === undefined) return projects.create(draft ?? { ...blankStudy() }, 'Created.');
  const study = readExample(example);
  return projects.create({ ...study }, `Created from the example "${study.name}".`);
}

/** The copy has the draft and the documents. Runs and history stay with the original. */
function duplicate({ sql, projects, documents }: Library, id: string): Project {
  const { name, draft } = projects.get(id);
  return sql.transaction(() => {
    const copy = projects.create({ ...draft, name: `${name} (copy)` }, `Duplicated from "${name}".`);
    for (const document of documents.names(id)) documents.put(copy.id, document, documents.get(id, document).value);
    return copy;
  });
}

function importFile(library: Library, { name, bytes }: ChosenFile): Project {
  refuseOversize(name, bytes.length, 'data');
  const unpacked = unpack(bytes, name);
  if (isProjectFile(unpacked)) return importProject(library, unpacked, name);
  const origin = [`Imported from "${name}".`];
  const study = readStudyBytes(unpacked, name, { onNote: (note) => origin.push(note) });
  return library.projects.create({ ...study }, origin.join(' '));
}

/** A name that every file system takes. */
const fileNameOf = (name: string): string =>
  name
    .replace(/[\p{Cc}\s<>:"/\\|?*]+/gu, ' ')
    .slice(0, 80)
    .trim() || 'Project';

export const projectOperations = {
  'projects.list': operation(
    z.object({ search: z.string().optional(), deleted: z.boolean().optional() }),
    (filter, { library }) => library.projects.list(filter),
  ),

  'projects.create': operation(
    z.object({ draft: draftInput.optional(), example: z.string().optional() }),
    ({ draft, example }, context) => announced(context, 'created', create(context.library, draft, example)),
  ),

  'projects.get': operation(byId, ({ id }, { library }) => {
    const project = library.projects.get(id);
    library.remember(LAST_PROJECT, id);
    return project;
  }),

  'projects.save': operation(
    byId.extend({ draft: draftInput, revision: z.int() }),
    ({ id, draft, revision }, context) =>
      announced(context, 'saved', context.library.projects.save(id, draft, revision)),
  ),

  'projects.rename': operation(
    byId.extend({ name: z.string().trim().min(1, 'A project needs a name') }),
    ({ id, name }, context) => {
      const { projects } = context.library;
      const { draft, revision } = projects.get(id);
      projects.save(id, { ...draft, name }, revision);
      return announced(context, 'saved', projects.get(id));
    },
  ),

  'projects.duplicate': operation(byId, ({ id }, context) =>
    announced(context, 'created', duplicate(context.library, id)),
  ),

  'projects.delete': operation(byId, ({ id }, context) =>
    announced(context, 'deleted', context.library.projects.setDeleted(id, true)),
  ),

  'projects.undelete': operation(byId, ({ id }, context) =>
    announced(context, 'restored', context.library.projects.setDeleted(id, false)),
  ),

  'projects.export': operation(byId, ({ id }, { library }) => ({
    name: `${fileNameOf(library.projects.summary(id).name)}.enrich`,
    content: pack(exportProject(library, id)),
  })),

  'projects.import': operation(z.object({ name: z.string(), bytes: bytesInput }), (file, context) =>
    announced(context, 'created', importFile(context.library, file)),
  ),

  'projects.history': operation(byId.extend({ limit: z.int().positive().optional() }), ({ id, limit }, { library }) =>
    library.history.list(id, limit),
  ),
};
