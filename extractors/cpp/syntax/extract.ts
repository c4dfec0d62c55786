/** One C, C++ or C++/CLI file: from text to constructs. */
import {
  type Element,
  type Extraction,
  type Node,
  type Source,
  element,
  structureOf,
  text,
} from "../../../src/plugin.js";
import { qualify, withArity } from "../../dotnet/ids.js";
import { parseDocComment } from "../comments/parse.js";
import { noteNamespaceMacros } from "../namespace-macros.js";
import { withPairedBraces } from "./braces.js";
import type { FileView, Scope } from "./constructs.js";
import { type DocComment, hasGroupTitle, roleOf } from "./doc-comments.js";
import { readScope } from "./reader.js";
import { type Macro, Scanner } from "./scanner.js";
import { type Subject, distantComments, subjectFinder } from "./subjects.js";
import { Code } from "./tokens.js";

const LONGEST_SHOWN_VALUE = 100;
const SOURCE_FILE = /\.c(?:c|pp|xx|\+\+)?$/i;

export function extractCpp(source: Source): Extraction {
  const scanner = new Scanner(source);
  const file = new ScannedFile(source, scanner);
  const members: Element[] = [];
  const scope: Scope = { namespace: "", owner: undefined, access: "public", isHidden: false, depth: 0, members };
  readScope(file, scope, 0, file.code.tokens.length);
  const constructs = macrosOf(file, scanner).concat(members);
  file.attachDistantComments(constructs);
  const about = file.takeRemainingComments();
  constructs.sort((a, b) => Number(a.attributes.linenum) - Number(b.attributes.linenum));
  const managed = constructs.filter(({ attributes }) => attributes.managed === "true");
  managed.forEach((type) => identify(type, type.attributes.namespace?.replaceAll("::", ".") ?? ""));
  return {
    children: about.concat(file.imports, noteNamespaceMacros(source.text, scanner.macros, scanner.lines), constructs),
    attributes: managed.length > 0 ? { runtime: "dotnet" } : {},
  };
}

const ignore = (): void => undefined;

class ScannedFile implements FileView {
  readonly code: Code;
  readonly isHeader: boolean;
  readonly imports: Element[] = [];
  readonly #distant: Map<DocComment, Subject>;

  constructor(
    private readonly source: Source,
    private readonly scanner: Scanner,
  ) {
    this.code = new Code(withPairedBraces(scanner));
    this.isHeader = !SOURCE_FILE.test(source.name);
    this.#distant = distantComments(scanner, source.text);
  }

  #offsetOf(index: number): number {
    return this.code.tokens[index]?.start ?? this.source.text.length;
  }

  lineAt(index: number): string {
    return String(this.scanner.lines.positionAt(this.#offsetOf(index)).line);
  }

  complain(message: string, index: number): void {
    this.scanner.complain(message, this.#offsetOf(index));
  }

  take(comments: readonly (DocComment | undefined)[], into: Node[]): Node[] {
    for (let index = 0; index < comments.length; index++) {
      const comment = comments[index];
      if (!comment || (this.#distant.size > 0 && this.#distant.has(comment))) continue;
      if (index > 0 && comments[0]) into.push(text("\n\n"));
      // A comment on `int a, b;` serves both, and its faults are reported once.
      const nodes = parseDocComment(comment, comment.isTaken ? ignore : this.source.report);
      for (let each = 0; each < nodes.length; each++) into.push(nodes[each] as Node);
      comment.isTaken = true;
    }
    return into;
  }

  attachDistantComments(constructs: readonly Element[]): void {
    if (this.#distant.size === 0) return;
    const find = subjectFinder(constructs);
    for (const [comment, subject] of this.#distant) {
      this.#distant.delete(comment);
      const children = find(subject)?.children;
      children?.push(text("\n\n"));
      if (children) this.take([comment], children);
    }
  }

  /** Gives the file's own documentation, and reports the comments that reach nothing. */
  takeRemainingComments(): Node[] {
    const { comments, lines } = this.scanner;
    const { report } = this.source;
    const left = comments.filter((comment) => !comment.isTaken || roleOf(comment) !== "declaration");
    if (left.length === 0) return [];
    const about = this.take(
      left.filter((comment) => roleOf(comment) === "file"),
      [],
    );
    const titled = left.find((comment) => roleOf(comment) === "marker" && hasGroupTitle(comment));
    if (titled) {
      const message = "groups are not shown, so this title and any like it are left out; a <section> would keep it";
      report("info", "orphan-comment", message, lines.positionAt(titled.start));
    }
    for (const { start } of left.filter((comment) => roleOf(comment) === "declaration"))
      report("warning", "orphan-comment", "this doc comment belongs to no declaration", lines.positionAt(start));
    return about;
  }
}

/** Gives managed types their IDs, which the other .NET languages need before any linking starts. */
function identify(type: Element, container: string): void {
  const name = withArity(type.attributes.name ?? "", structureOf(type, "typearg").length);
  const definition = qualify(container, name);
  type.attributes.id = `T:${definition}`;
  structureOf(type, "class").forEach((nested) => nested.attributes.managed === "true" && identify(nested, definition));
}

/** A macro that several branches define appears once, with its comment. */
function macrosOf(file: FileView, scanner: Scanner): Element[] {
  if (scanner.macros.length === 0) return [];
  const documented = new Set(scanner.macros.filter(({ comments }) => comments.length > 0).map(({ name }) => name));
  const seen = new Set<string>();
  return scanner.macros.flatMap((macro) => {
    if (macro.comments.length === 0 && (documented.has(macro.name) || seen.has(macro.name))) return [];
    seen.add(macro.name);
    return macroOf(file, macro, scanner.lines.positionAt(macro.start).line);
  });
}

function macroOf(file: FileView, { name, parameters, value, comments }: Macro, line: number): Element {
  const names = parameters
    ?.split(",")
    .map((parameter) => parameter.trim())
    .filter(Boolean);
  const title = names && `${name}(${names.join(", ")})`;
  const shown = !names && value !== "" && value.length <= LONGEST_SHOWN_VALUE ? value : undefined;
  return element(
    names ? "fn" : "const",
    {
      name,
      kind: "macro",
      title,
      linenum: String(line),
      view: file.isHeader ? "interface" : "internal",
      access: "public",
      value: shown,
    },
    [
      element("decl", {}, `#define ${title ?? name} ${shown ?? ""}`.trim()),
      names?.map((parameter) => element("arg", { name: parameter })) ?? [],
      file.take(comments, []),
    ],
  );
}
