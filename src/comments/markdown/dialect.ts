import type { Position } from "../../model/lines.js";
import type { Content, Node } from "../../model/tree.js";

/**
 * How much Markdown is read; each level has all of the one before. `off`: fences and tables. `safe`: what cannot be meant
 * otherwise. `usual`: every block, while `a*b*c`, `__name__`, `a[i](x)` and most backslashes stay text. `full`: CommonMark.
 */
export type MarkdownLevel = "off" | "safe" | "usual" | "full";

/** What a language adds to Markdown. */
export interface MarkdownDialect {
  /** Default: `usual`. */
  level?: MarkdownLevel;
  /** Inline syntax that is tried before Markdown's at each place. `inner` reads the spans of a text, such as a label. */
  span?: {
    pattern: RegExp;
    read(match: RegExpExecArray, at: Position, inner: (text: string) => Node[]): Content;
  };
  /** What `[label][name]` means where no definition has that name; `name` may be empty. Undefined leaves it as typed. */
  reference?(name: string, label: Node[], at: Position): Content | undefined;
  /** What a link to an `xref:` address becomes. Default: a link like any other. */
  xref?(address: string, label: Node[], at: Position): Content;
  /** The whole of a comment that is read in pieces, so that each piece has all its link definitions. */
  context?: string;
}
