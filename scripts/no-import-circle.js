import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import typescript from 'typescript';

const importsByFile = new Map();

function importsOf(file) {
  if (!importsByFile.has(file)) {
    const { importedFiles } = typescript.preProcessFile(existsSync(file) ? readFileSync(file, 'utf8') : '');
    const names = importedFiles.map(({ fileName }) => fileName).filter((name) => name.startsWith('.'));
    importsByFile.set(
      file,
      names.map((name) => resolve(dirname(file), name)),
    );
  }
  return importsByFile.get(file);
}

function chainOfImports(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const next of importsOf(from)) {
    const chain = chainOfImports(next, to, seen);
    if (chain) return [from, ...chain];
  }
  return undefined;
}

/** A lint rule. Unlike the published ones, it counts imports of types, which tie files together for a reader too. */
export const noImportCircle = {
  create(context) {
    const folder = dirname(context.filename);
    const seen = new Set();
    return {
      'ImportDeclaration, ImportExpression, ExportNamedDeclaration'({ source }) {
        if (!source?.value?.startsWith('.')) return;
        const chain = chainOfImports(resolve(folder, source.value), context.filename, seen);
        const names = chain?.map((file) => relative(folder, file)).join(' → ');
        if (names) context.report({ node: source, message: `This import closes a circle: ${names}.` });
      },
    };
  },
};
