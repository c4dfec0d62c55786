/** Counts the declarations that have documentation. It reads the model, where inherited comments are in place. */
import { type Declaration, addTo, declarationsOf } from "../../model/declarations.js";
import type { Log } from "../../model/diagnostics/log.js";
import { type Element, element, elementsOf, isBlank, structureOf, textOf } from "../../model/tree.js";
import { BLOCKS, holdsGuides, viewsOf } from "../../model/vocabulary.js";

export interface Coverage {
  assembly: string;
  documented: number;
  total: number;
  /** Rounded down to a tenth, so that it is 100 only when nothing is missing. */
  percent: number;
}

/** With `minimum`, missing comments are only listed, and only for an assembly that falls short of it. */
export function measureCoverage(
  model: Element,
  views: readonly string[],
  minimum: number | undefined,
  log: Log,
): Coverage[] {
  const assemblies = structureOf(model, "assembly").filter((assembly) => !holdsGuides(assembly));
  return assemblies.map((assembly) => {
    const byId = new Map<string | undefined, Declaration[]>();
    const declarations = declarationsOf(element("doc", {}, assembly));
    for (const declaration of declarations)
      if (needsComment(declaration, views)) addTo(byId, declaration.construct.attributes.id, declaration);
    // Overloads that a language cannot tell apart are numbered, and share the one comment among them.
    const stemOf = ({ construct }: Declaration): string | undefined => construct.attributes.id?.replace(/~\d+$/, "");
    const described = new Set(declarations.filter(isDocumented).map(stemOf));
    const missing = [...byId.values()].flatMap(([first]) => (first && !described.has(stemOf(first)) ? [first] : []));

    const [name, total, documented] = [assembly.attributes.name ?? "", byId.size, byId.size - missing.length];
    const percent = total === 0 ? 100 : Math.floor((1000 * documented) / total) / 10;
    const fallsShort = minimum !== undefined && 100 * documented < minimum * total;
    for (const { construct, file } of minimum === undefined || fallsShort ? missing : []) {
      const { name: own, title = own, linenum = "1" } = construct.attributes;
      const at = { file: file.attributes.name, line: Number(linenum) };
      if (minimum === undefined) log.add("missing-docs", `${title} has no documentation`, at);
      else log.note("missing-docs", `${title} has no documentation`, at);
    }
    const coverage = { assembly: name, documented, total, percent };
    if (fallsShort) log.add("low-coverage", shortfallMessage(coverage, minimum));
    return coverage;
  });
}

export function shortfallMessage({ assembly, percent }: Coverage, minimum: number | undefined): string {
  return `${assembly} is ${percent}% documented, which is below the ${minimum}% asked for`;
}

function needsComment({ construct, parent }: Declaration, views: readonly string[]): boolean {
  const { describes, interface: explicit, implied } = construct.attributes;
  const { "callable-view": viewBeforeHiding, "copy-of": original } = construct.attributes;
  if ((implied ?? viewBeforeHiding ?? original) !== undefined) return false;
  if (!parent || construct.name === "section" || describes !== undefined || explicit !== undefined) return false;
  const isCompilerMade = /= *(delete|default)$/.test(textOf(structureOf(construct, "decl")));
  return !isCompilerMade && viewsOf(construct).some((view) => views.includes(view));
}

function hasWords(construct: Element): boolean {
  return elementsOf(construct).some(
    ({ name, children }) =>
      BLOCKS.has(name) && name !== "decl" && name !== "deprecated" && (name === "inherited" || !isBlank(children)),
  );
}

/** An initialiser that is not named after its class, as in Python, is documented along with the class. */
function isDocumented({ construct, parent }: Declaration): boolean {
  if (hasWords(construct)) return true;
  return (
    construct.name === "ctor" &&
    parent !== undefined &&
    construct.attributes.access === undefined &&
    hasWords(parent.construct)
  );
}
