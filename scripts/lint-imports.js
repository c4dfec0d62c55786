// An ESLint rule for what a file may import. Those of eslint-plugin-import pass over types, which tie files together too.
import { existsSync, readFileSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import typescript from "typescript";

const known = new Map();

const targetOf = (file, specifier) => resolve(dirname(file), specifier.replace(/\.js$/, ".ts"));

function importsOf(file) {
  if (!known.has(file)) {
    const { importedFiles } = typescript.preProcessFile(existsSync(file) ? readFileSync(file, "utf8") : "");
    const local = importedFiles.filter(({ fileName }) => fileName.startsWith("."));
    known.set(
      file,
      local.map(({ fileName }) => targetOf(file, fileName)),
    );
  }
  return known.get(file);
}

/** The shortest chain of imports from one file to another, if there is any. */
function chainBetween(start, end) {
  const chains = new Map([[start, [start]]]);
  for (const [file, chain] of chains) {
    if (file === end) return chain;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}

/** `objection(from, to)` gives the reason against an import, or nothing. Its paths start at `root`. */
export function importRule(root, objection) {
  const nameOf = (path) => relative(root, path).replaceAll("\\", "/");
  const create = (context) => ({
    "ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration"({ source }) {
      if (!source?.value?.startsWith(".")) return;
      const target = targetOf(context.filename, source.value);
      const circle = chainBetween(target, context.filename);
      const message =
        objection(nameOf(context.filename), nameOf(target)) ??
        (circle && `These files import each other in a circle: ${circle.map(nameOf).join(", ")}.`);
      if (message) context.report({ node: source, message });
    },
  });
  return { create };
}
