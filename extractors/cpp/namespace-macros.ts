/**
 * Macros that open and close a namespace, where one file defines them and others use them. Extraction sees one file
 * at a time, so it only notes them, and the link step moves the declarations.
 */
import { type Declaration, type Element, type LineMap, addTo, element, structureOf } from "../../src/plugin.js";

const NAME_PART = /NAMESPACE|BEGIN|END|_NS/g;
const LONE_MACRO = /^[ \t]*([A-Z_][A-Z\d_]*)[ \t]*(?:\/\/.*)?$/;

interface Macro {
  name: string;
  value: string;
}

/** A `namespace-macro` for each that the file defines, and a `macro-line` for each line that may use another file's. */
export function noteNamespaceMacros(text: string, macros: readonly Macro[], lines: LineMap): Element[] {
  const notes = macros.flatMap(noteDefinition);
  let own: Set<string> | undefined;
  for (NAME_PART.lastIndex = 0; NAME_PART.test(text);) {
    const partEnd = NAME_PART.lastIndex;
    const start = text.lastIndexOf("\n", partEnd - 1) + 1;
    NAME_PART.lastIndex = text.indexOf("\n", partEnd) + 1 || text.length + 1;
    const name = LONE_MACRO.exec(text.slice(start, NAME_PART.lastIndex - 1))?.[1];
    if (name === undefined || text.indexOf(name, start) + name.length < partEnd) continue;
    own ??= new Set(macros.map((macro) => macro.name));
    if (!own.has(name)) notes.push(element("macro-line", { name, linenum: String(lines.positionAt(start).line) }));
  }
  return notes;
}

function noteDefinition({ name, value }: Macro): Element | Element[] {
  if (/^[\s}]+$/.test(value)) return element("namespace-macro", { name });
  if (!value.includes("namespace") || value.includes("}")) return [];
  const names = [...value.matchAll(/(inline\s+)?namespace\s+([\w:]+)\s*\{/g)].flatMap(([, inline, opened]) =>
    inline ? [] : opened,
  );
  return names.length > 0 ? element("namespace-macro", { name, opens: names.join("::") }) : [];
}

/** Prefixes the `namespace` of what stands between such macros. */
export function applyNamespaceMacros(declarations: readonly Declaration[]): void {
  const files = declarations.filter(({ parent }) => !parent).map(({ file }) => file);
  const opens = new Map(
    files
      .flatMap((file) => structureOf(file, "namespace-macro"))
      .map(({ attributes }) => [attributes.name, attributes.opens]),
  );
  if (opens.size === 0) return;
  const byFile = new Map<Element, Declaration[]>();
  for (const declaration of declarations) if (declaration.parent) addTo(byFile, declaration.file, declaration);

  for (const [file, inFile] of byFile) {
    const pending = structureOf(file, "macro-line")
      .filter(({ attributes }) => opens.has(attributes.name))
      .reverse();
    const open: string[] = [];
    const lineOf = ({ attributes }: Element): number => Number(attributes.linenum);
    for (const { construct, parent } of pending.length > 0
      ? inFile.toSorted((a, b) => lineOf(a.construct) - lineOf(b.construct))
      : []) {
      for (let next; (next = pending.at(-1)) && lineOf(next) < lineOf(construct); pending.pop()) {
        const opened = opens.get(next.attributes.name);
        if (opened === undefined) open.pop();
        else open.push(opened);
      }
      const { attributes } = construct;
      const key = attributes.kind === "namespace" ? "name" : "namespace";
      const hasNamespace =
        construct.name === "section"
          ? key === "name"
          : construct.name === "class" || parent?.construct.name !== "class";
      if (open.length > 0 && hasNamespace && attributes.kind !== "macro")
        attributes[key] = [...open, attributes[key]].filter(Boolean).join("::");
    }
  }
}
