/** The stretches of a file that `@cond` and `@privatesection` hide. */
import { type CommentLine, type Source, type Span, lastAtOrBefore } from "../../../src/plugin.js";
import { Conditions, type Labels, switchesIn } from "../comments/hiding.js";
import { evaluate } from "./conditions.js";

export const MAY_HIDE_CODE = /[@\\](?:cond|privatesection)\b/;
const MARGIN = /^\s*(?:\/[/*]+!?<?|\*(?!\/))?/;
const DOC_COMMENT = /^\/(?:\/[/!]|\*[*!])/;

/** Unlike a symbol of `#if`, a label that is not defined is known to be off. */
export function labelsOf({ defines, options }: Source): Labels {
  const valueOf = (label: string): string =>
    Object.hasOwn(defines, label) || options?.enabledSections?.includes(label) ? "1" : "0";
  return (condition) => evaluate(condition.replace(/[\w.-]+/g, valueOf) || "0", new Map()) === true;
}

export class HiddenRegions {
  /** The offset of the outermost `@cond` that has no `@endcond`. */
  readonly unclosed: number | undefined;
  readonly #starts = [-1];
  readonly #isHidden = [false];
  readonly #sectionStarts = [-1];
  readonly #isPrivate = [false];

  constructor(text: string, comments: readonly Span[], holds: Labels) {
    const conditions = new Conditions(holds);
    const open: number[] = [];
    for (const { name, condition, offset } of comments.flatMap((comment) => commandsIn(text, comment))) {
      if (name.endsWith("section")) {
        this.#sectionStarts.push(offset);
        this.#isPrivate.push(name === "privatesection");
      } else if (name.endsWith("cond")) {
        if (name === "cond") open.push(offset);
        else open.pop();
        conditions.obey({ name, condition });
        this.#starts.push(offset);
        this.#isHidden.push(conditions.isHidden);
      }
    }
    this.unclosed = open[0];
  }

  has(offset: number): boolean {
    return this.#starts.length > 1 && this.#isHidden[lastAtOrBefore(this.#starts, offset)] === true;
  }

  /** Whether the last section that starts between two offsets is private; undefined if none does. */
  startsPrivateSection(from: number, to: number): boolean | undefined {
    const index = lastAtOrBefore(this.#sectionStarts, to);
    return (this.#sectionStarts[index] ?? -1) >= from ? this.#isPrivate[index] : undefined;
  }
}

function commandsIn(text: string, { start, end }: Span): { name: string; condition: string; offset: number }[] {
  const written = text.slice(start, end);
  if (!/cond|section/.test(written)) return [];
  const offsets: number[] = [];
  let next = start;
  const lines = written.split("\n").map((whole, line): CommentLine => {
    const rest = whole.replace(MARGIN, "");
    offsets.push(next + whole.length - rest.length);
    next += whole.length + 1;
    return { text: rest, line, column: 0 };
  });
  // In a plain comment, a command in mid-sentence is only being talked about.
  const isDoc = DOC_COMMENT.test(written);
  return switchesIn(lines).flatMap((switches, line) =>
    isDoc || switches[0]?.start === lines[line]?.text.search(/\S/)
      ? switches.map(({ name, condition, start }) => ({ name, condition, offset: (offsets[line] ?? 0) + start }))
      : [],
  );
}
