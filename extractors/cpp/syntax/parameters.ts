/** The parameters of a function, a function type or an indexer. */
import { type Attributes, type Element, writtenTag } from "../../../src/plugin.js";
import { elementOf } from "../../dotnet/constructs.js";
import { NONE, extended } from "../lists.js";
import type { FileView } from "./constructs.js";
import { readDeclarator } from "./declarator.js";
import type { Code, Range } from "./code.js";

export interface Parameters {
  args: readonly Element[];
  /** A `param` for each that has a comment of its own. */
  notes: readonly Element[];
  /** As a title shows them. */
  types: string;
}

const NO_PARAMETERS: Parameters = { args: NONE, notes: NONE, types: "" };

export function parametersOf(file: FileView, list: Range | undefined): Parameters {
  const { code } = file;
  if (!list || list.to <= list.from || (list.to === list.from + 1 && code.text(list.from) === "void"))
    return NO_PARAMETERS;
  let args: Element[] | undefined;
  let notes: Element[] | undefined;
  let types = "";
  for (let from = list.from, to; from < list.to; from = to + 1) {
    const equals = code.find(from, list.to, ",", "=");
    to = code.find(equals, list.to, ",");
    if (to === from) continue;
    const { name: named, type } = readDeclarator(code, from, equals, "parameter");
    const name = named ? code.show(named.from, named.to) : type === "..." ? "..." : "";
    const attributes: Attributes = { name, type };
    if (equals + 1 < to) attributes.default = code.show(equals + 1, to);
    types = args ? `${types}, ${type}` : type;
    args = extended(args, elementOf("arg", attributes, []));
    const note = name && noteOn(file, name, from, to);
    if (note) notes = extended(notes, note);
  }
  return { args: args ?? NONE, notes: notes ?? NONE, types };
}

/** The names are in the list, and their types in the declarations after it. One that is not declared is an `int`. */
export function oldStyleParametersOf(code: Code, list: Range, declarations: Range): Parameters {
  const declared = new Map<string, string>();
  for (let start = declarations.from, end; start < declarations.to; start = end + 1) {
    end = code.find(start, declarations.to, ";");
    let shared: string | undefined;
    for (const { from, to } of code.split(start, end)) {
      const { name, type, sharedEnd } = readDeclarator(code, from, to, shared === undefined ? "first" : "further");
      if (name) declared.set(code.text(name.from), `${shared ?? ""} ${type}`.trim());
      shared ??= readDeclarator(code, from, sharedEnd, "parameter").type;
    }
  }
  const args = code.split(list.from, list.to).map(({ from }) => {
    const name = code.text(from);
    return elementOf("arg", { name, type: declared.get(name) ?? "int" }, []);
  });
  return { args, notes: NONE, types: args.map(({ attributes }) => attributes.type).join(", ") };
}

function noteOn(file: FileView, name: string, from: number, to: number): Element | undefined {
  const all = file.code.comments(from, to + 1);
  if (all.length === 0) return undefined;
  // One after the closing bracket is the function's.
  const comments = all.filter(({ start }) => file.code.text(to) === "," || start < file.code.start(to));
  const first = comments[0]?.lines[0];
  return first && writtenTag("param", { line: first.line, column: first.column }, { name }, file.take(comments, []));
}
