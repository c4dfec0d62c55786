/** Reports the tags that stand where the tag set does not allow them. Their text is kept all the same. */
import type { Report } from "../../model/diagnostics/log.js";
import type { Position } from "../../model/lines.js";
import { type Element, type Node, structureOf } from "../../model/tree.js";
import { isCallable } from "../../model/vocabulary.js";

const MEMBERS = new Set(["method", "field", "ctor"]);
const PARTS = new Set(["brief", "desc", "arg", "return", "exception", "decl"]);

export const isMemberTag = (name: string): boolean => MEMBERS.has(name);

export function reportMisplaced(tag: string, home: string, at: Position | undefined, report: Report): void {
  const message = `<${tag}> must stand directly in ${home}`;
  report("warning", "malformed-markup", message, at && { line: at.line, column: at.column });
}

export function checkParts(comment: readonly Node[], target: Element, report: Report): void {
  // A delegate, a record or a macro has parameters without being a function.
  const isFunction = isCallable(target) || structureOf(target, "arg").length > 0;
  for (const node of comment) {
    if (node.type !== "element" || !PARTS.has(node.name)) continue;
    if (!isFunction && (node.name === "arg" || node.name === "decl"))
      reportMisplaced(node.name, `a function, not in a ${target.name}`, node.data, report);
    for (const inner of node.children) {
      if (inner.type === "element" && (inner.name === "brief" || inner.name === "desc"))
        reportMisplaced(inner.name, `a construct, not in <${node.name}>`, inner.data, report);
    }
  }
}
