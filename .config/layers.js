import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import ts from 'typescript';

const ROOT = resolve(import.meta.dirname, '..');
const CORE = resolve(ROOT, 'src-core');

/** The folders of the core, from the ground up. Each imports only those before it, types included. */
export const LAYERS = [
  'numerics',
  'text',
  'model',
  'endpoints',
  'setting',
  'bounds',
  'trial',
  'design',
  'methods',
  'study',
  'simulation',
  'planning',
  'tables',
  'pilot',
  'analysis',
  'display',
  'index.ts',
];

const layerOf = (file) => relative(CORE, file).split(sep)[0];

const methodOf = (file) => relative(CORE, file).match(/^methods[/\\](.+?)[/\\]/)?.[1];
const ENTRIES = ['index.ts', 'methods/index.ts'].map((file) => resolve(CORE, file));

/** A method's folder is open only to the entries. A fixed trial is a group sequential one with a single look. */
function mayEnter(file, target) {
  const [own, other] = [file, target].map(methodOf);
  return !other || own === other || ENTRIES.includes(file) || (own === 'fixed' && other === 'group-sequential');
}

/** Calls `visit` with each import or re-export of a file of the project, and that file. */
function onEachImport(context, visit) {
  const check = (node) => {
    const path = node.source?.value;
    if (typeof path === 'string' && path.startsWith('.')) visit(node, resolve(dirname(context.filename), path));
  };
  const kinds = ['ImportDeclaration', 'ImportExpression', 'ExportNamedDeclaration', 'ExportAllDeclaration'];
  return Object.fromEntries([...kinds, 'TSImportType'].map((kind) => [kind, check]));
}

const imports = new Map();

/** A component's markup is left out, where an apostrophe or a backtick could hide what follows. */
function scriptOf(file) {
  const text = readFileSync(file, 'utf8');
  return file.endsWith('.svelte') ? (text.match(/<script[^]*?<\/script>/g) ?? []).join('\n') : text;
}

function importsOf(file) {
  if (!imports.has(file)) {
    const found = existsSync(file) ? ts.preProcessFile(scriptOf(file)).importedFiles : [];
    const own = found.filter(({ fileName }) => fileName.startsWith('.'));
    imports.set(
      file,
      own.map(({ fileName }) => resolve(dirname(file), fileName)),
    );
  }
  return imports.get(file);
}

/** The chain of imports from one file to another, or null. */
function chain(from, to, seen = new Set()) {
  if (from === to) return [to];
  if (seen.has(from)) return null;
  seen.add(from);
  for (const next of importsOf(from)) {
    const rest = chain(next, to, seen);
    if (rest) return [from, ...rest];
  }
  return null;
}

const order = {
  create: (context) =>
    onEachImport(context, (node, target) => {
      const [own, other] = [context.filename, target].map(layerOf);
      if (!LAYERS.includes(own)) context.report({ node, message: `Give "${own}" its place in .config/layers.js.` });
      else if (LAYERS.indexOf(other) > LAYERS.indexOf(own))
        context.report({ node, message: `"${own}" lies beneath "${other}", and may not import it.` });
      else if (!mayEnter(context.filename, target))
        context.report({ node, message: 'Ask a method through `Method` or `Procedure`; its folder is its own.' });
    }),
};

const noCircles = {
  create: (context) =>
    onEachImport(context, (node, target) => {
      const circle = chain(target, context.filename)?.map((file) => relative(ROOT, file));
      if (circle) context.report({ node, message: `This import closes a circle: ${circle.join(' → ')}.` });
    }),
};

export default { rules: { order, 'no-circles': noCircles } };
