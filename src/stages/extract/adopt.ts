/** Sorts what a plugin's extractor made with `element` into constructs, comments and facts for its own link step. */
import type { Report } from "../../model/diagnostics/log.js";
import { type Element, type Origin, elementsOf, isWritten, textOf } from "../../model/tree.js";
import { BLOCKS, PROSE, isConstruct } from "../../model/vocabulary.js";

/** The tags that start a part of a comment. Any other name may be that of a fact. */
const TAGS = new Set(["summary", "remarks", "param", "typeparam", "returns", "inheritdoc", "see", ...PROSE]);
const isTag = (name: string): boolean => TAGS.has(name);

export interface Adoption {
  /** Whether the extractor has a link step, for which it may leave elements of any name. */
  keepsFacts: boolean;
  report: Report;
}

/** Changes the tree in place. Throws if a construct has no name. */
export function adopt(container: Element, adoption: Adoption, outerLine = 1): void {
  const at = { line: lineOf(container) ?? outerLine, column: 1 };
  for (const child of elementsOf(container)) {
    if (child.data) markWritten(child, child.data);
    else if (BLOCKS.has(child.name)) markTagsWithin(child, at);
    else if (isConstruct(child) || isMeantAsConstruct(child, adoption)) adoptConstruct(child, at.line, adoption);
    else if (isMeantAsComment(child, adoption)) markWritten(child, at);
  }
}

function adoptConstruct(construct: Element, outerLine: number, adoption: Adoption): void {
  const { name: kind, attributes } = construct;
  if (attributes.name === undefined) throw new Error(`it made a <${kind}> without a name`);
  if (!isKnownConstruct(construct)) {
    const name = construct.children.some(isConstruct) ? "class" : "var";
    const message = `the extractor made ${attributes.name} a <${kind}>, which is no construct; it is shown as a <${name}>. Use class, fn, method, ctor, field, var, const or section, with kind="${kind}"`;
    adoption.report("warning", "invalid-plugin", message, { line: lineOf(construct) ?? outerLine, column: 1 });
    Object.assign(construct, { name, attributes: { kind, ...attributes } });
  }
  adopt(construct, adoption, outerLine);
}

/** `isConstruct` would narrow the element away. */
const isKnownConstruct: (node: Element) => boolean = isConstruct;

function lineOf({ attributes }: Element): number | undefined {
  return Number(attributes.linenum) >= 1 ? Number(attributes.linenum) : undefined;
}

function isMeantAsConstruct(node: Element, { keepsFacts }: Adoption): boolean {
  if (node.attributes.name === undefined || isTag(node.name)) return false;
  if (elementsOf(node).some((child) => isKnownConstruct(child) || isWritten(child) || isTag(child.name))) return true;
  return !keepsFacts && (node.attributes.linenum !== undefined || textOf(node) === "");
}

function isMeantAsComment(node: Element, { keepsFacts }: Adoption): boolean {
  return isTag(node.name) || (!keepsFacts && node.name !== "malformed" && textOf(node).trim() !== "");
}

function markWritten(tag: Element, at: Origin): void {
  const { line, column } = (tag.data ??= { ...at });
  for (const child of elementsOf(tag)) markWritten(child, { line, column });
}

/** A block is in the model's vocabulary already, but for the tags in it that still need a handler. */
function markTagsWithin(block: Element, at: Origin): void {
  for (const child of elementsOf(block)) {
    if (!child.data && (PROSE.has(child.name) || BLOCKS.has(child.name))) markTagsWithin(child, at);
    else markWritten(child, at);
  }
}
