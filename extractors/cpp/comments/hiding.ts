/** Doxygen's commands that hide text or declarations. */
import { type CommentLine, type Element, type Node, commentOf, isBlank, writtenTag } from "../../../src/plugin.js";
import { CodeMap } from "./code-map.js";
import { indentOf, slice } from "./markup.js";

export const INTERNAL = "Internal";
export const CONDITIONAL = "Conditional";

/** Whether a condition such as `(STAFF && !DEMO)` holds. */
export type Labels = (condition: string) => boolean;

export interface Switch {
  name: string;
  condition: string;
  /** Where it starts and ends in its line's text. */
  start: number;
  end: number;
}

const CONDITION = String.raw`[ \t]*(!?\((?:[^()]|\([^()]{0,200}\)){0,200}\)|!?\w[\w.-]*)?`;
const SWITCH = new RegExp(
  String.raw`(?<![\w@\\"])[@\\](?:(cond|if|ifnot|elseif)\b${CONDITION}|(else|endif|(?:end)?(?:internal|code|verbatim)|endcond|(?:private|protected|public)section)(?![\w/-]|\.\w))|<(/?code)(?: [^<>]*)?(?<!/)>`,
  "g",
);
const MAY_HIDE_TEXT = /[@\\](?:end|else)?(?:cond|if|internal)/;

/** The commands of each line that hide or show, less those in code. */
export function switchesIn(lines: readonly CommentLine[]): Switch[][] {
  const code = new CodeMap(lines);
  let endOfCode: string | undefined;
  return lines.map((line) => {
    const switches: Switch[] = [];
    for (let end = 0, match; (match = code.findInProse(SWITCH, line, end));) {
      const name = match[1] ?? match[3] ?? match[4] ?? "";
      end = match.index + match[0].length;
      if (endOfCode !== undefined) endOfCode = name === endOfCode ? undefined : endOfCode;
      else if (name === "code" || name === "verbatim") endOfCode = match[4] ? "/code" : `end${name}`;
      else if (!/code|verbatim/.test(name)) switches.push({ name, condition: match[2] ?? "", start: match.index, end });
    }
    return switches;
  });
}

interface Branch {
  /** Whether it, or a branch around it, is hidden. */
  isHidden: boolean;
  /** Whether no later `@else` can be shown. */
  isDecided: boolean;
}

/** The `@cond`s and `@if`s that are open. */
export class Conditions {
  readonly #open: Branch[] = [];

  constructor(private readonly holds: Labels) {}

  get isHidden(): boolean {
    return this.#open.at(-1)?.isHidden ?? false;
  }

  obey({ name, condition }: Pick<Switch, "name" | "condition">): void {
    if (name === "endcond" || name === "endif") this.#open.pop();
    else if (name === "cond" || name === "if") this.#enter(this.holds(condition), false);
    else if (name === "ifnot") this.#enter(!this.holds(condition), false);
    else if (name === "else" || name === "elseif") {
      const former = this.#open.pop();
      if (former) this.#enter(name === "else" || this.holds(condition), former.isDecided);
    }
  }

  #enter(holds: boolean, wasDecided: boolean): void {
    this.#open.push({ isHidden: this.isHidden || wasDecided || !holds, isDecided: wasDecided || holds });
  }
}

/** A comment's lines by the title of the note that hides them; what is shown has none. Undefined if nothing hides. */
export function splitHidden(
  lines: readonly CommentLine[],
  holds: Labels,
  startsHidden: boolean,
): Map<string, CommentLine[]> | undefined {
  if (!startsHidden && !lines.some(({ text }) => MAY_HIDE_TEXT.test(text))) return undefined;
  const parts = new Map<string, CommentLine[]>([["", []]]);
  const partOf = (title: string): CommentLine[] => parts.get(title) ?? parts.set(title, []).get(title) ?? [];
  const conditions = new Conditions(holds);
  if (startsHidden) conditions.obey({ name: "cond", condition: "" });
  let isInternal = false;
  const add = (piece: CommentLine, followsSwitch = false): void => {
    const part = partOf(conditions.isHidden ? CONDITIONAL : isInternal ? INTERNAL : "");
    const last = part.at(-1);
    if (followsSwitch && last?.line === piece.line) last.text = `${last.text.trimEnd()} ${piece.text.trimStart()}`;
    else part.push({ ...piece });
  };
  switchesIn(lines).forEach((switches, index) => {
    const line = lines[index] as CommentLine;
    if (switches.length === 0) return add(line);
    // A command that has a line to itself leaves no blank one, which would end the paragraph.
    const addBetween = (start: number, end?: number): void => {
      const { text, column } = slice(line, start, end);
      const indent = indentOf(line.text);
      const words = text.trimStart();
      if (words)
        add({ ...line, text: " ".repeat(indent) + words, column: column + indentOf(text) - indent }, start > 0);
    };
    let from = 0;
    for (const each of switches) {
      addBetween(from, each.start);
      from = each.end;
      if (each.name.endsWith("internal")) isInternal = each.name === "internal";
      else conditions.obey(each);
      if (isInternal && !conditions.isHidden) partOf(INTERNAL);
    }
    addBetween(from);
  });
  return parts;
}

/** What says where a declaration belongs, and nothing about it. */
function isPlacement(node: Node): boolean {
  return node.type === "element" && /^(Group|Related to)$/.test(node.attributes.title ?? "");
}

const isHiddenText = (node: Node): node is Element => node.type === "element" && node.attributes.view === "internal";

/** Puts nodes into a note of the `internal` view. The parts that have no place in a note become its paragraphs. */
export function hiddenNote(title: string, nodes: readonly Node[], at: { line: number; column: number }): Element {
  const origin = { line: at.line, column: at.column };
  const content = nodes.map((node): Node => {
    if (node.type === "text" || !PARTS.has(node.name)) return node;
    const { name, type, cref, href, title: heading } = node.attributes;
    const label = heading ?? PARTS.get(node.name) ?? "";
    const subject = name ?? type ?? cref ?? href;
    return writtenTag("para", node.data ?? origin, {}, [
      label && [writtenTag("b", origin, {}, `${label}:`), " "],
      subject ? [writtenTag("c", origin, {}, subject), " "] : [],
      node.children,
    ]);
  });
  return writtenTag("note", origin, { title, view: "internal" }, content);
}

const PARTS = new Map(
  Object.entries({
    summary: "",
    remarks: "",
    note: "Note",
    param: "Parameter",
    typeparam: "Template parameter",
    returns: "Returns",
    value: "Value",
    exception: "Throws",
    example: "Example",
    deprecated: "Deprecated",
    seealso: "See also",
  }),
);

/** Whether `@internal` hides all that a comment says, which is how authors mark the declaration itself. */
export function isWhollyInternal(construct: Element): boolean {
  const isInternalNote = (node: Node): boolean => isHiddenText(node) && node.attributes.title === INTERNAL;
  if (!construct.children.some(isInternalNote)) return false;
  return isBlank(commentOf(construct).filter((node) => !isHiddenText(node) && !isPlacement(node)));
}
