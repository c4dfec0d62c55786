/** One C, C++ or C++/CLI file: from text to constructs. */
import {
  type Element,
  type Extraction,
  LineMap,
  type Node,
  type Source,
  element,
  structureOf,
  text,
} from "../../../src/plugin.js";
import { reportDamagedMarkers } from "../../dotnet/damaged-markers.js";
import { withAliases } from "../comments/aliases.js";
import { markReadMarkdown } from "../comments/parse.js";
import type { Labels } from "../comments/hiding.js";
import { qualify, withArity } from "../../dotnet/ids.js";
import { parseDocComment } from "../comments/parse.js";
import { MOST_IMPORTS } from "../limits.js";
import { bracesIn, takeTopics, withTopics } from "../topics/extract.js";
import { withPairedBraces } from "./braces.js";
import type { FileView, Scope } from "./constructs.js";
import { type DocComment, roleOf } from "./doc-comments.js";
import { headerNameOf } from "./headers.js";
import { HiddenRegions, labelsOf } from "./hidden-regions.js";
import { readScope } from "./reader.js";
import { type Macro, Scanner } from "./scanner.js";
import { type Subject, distantComments, holderOf } from "./subjects.js";
import type { Code } from "./code.js";
import { withGrammar } from "./thorough/grammar.js";

const LONGEST_SHOWN_VALUE = 100;
const SOURCE_FILE = /\.c(?:c|pp|xx|\+\+)?$/i;

export function extractCpp(source: Source): Promise<Extraction> {
  return withGrammar(() => readFile(source));
}

function readFile(source: Source): Extraction {
  const file = new ScannedFile(source);
  const members: Element[] = [];
  const scope: Scope = { namespace: "", owner: undefined, access: "public", isHidden: false, depth: 0, members };
  readScope(file, scope, 0, file.code.spellings.length);
  const constructs = macrosOf(file).concat(members);
  const named = file.takeDistantComments();
  const topics = file.takeTopics();
  const about = file.takeRemainingComments();
  reportDamagedMarkers(source);
  constructs.sort((a, b) => Number(a.attributes.linenum) - Number(b.attributes.linenum));
  const managed = constructs.filter(({ attributes }) => attributes.managed === "true");
  managed.forEach((type) => identify(type, type.attributes.namespace?.replaceAll("::", ".") ?? ""));
  const imports = [...file.imports].slice(0, MOST_IMPORTS).map((name) => element("import", { name }));
  const braces = topics.length > 0 ? bracesIn(source.text, file.comments, file.lines) : [];
  const header = headerNameOf(source);
  const extraction = {
    children: about.concat(imports, withTopics(constructs, topics, braces), named),
    attributes: { ...(managed.length > 0 && { runtime: "dotnet" }), ...(header && { header }) },
  };
  markReadMarkdown(extraction);
  return extraction;
}

const ignore = (): void => undefined;

class ScannedFile implements FileView {
  readonly code: Code;
  readonly isHeader: boolean;
  readonly imports = new Set<string>();
  readonly lines: LineMap;
  readonly macros: readonly Macro[];
  readonly hidden: HiddenRegions;
  readonly #labels: Labels;
  readonly comments: readonly DocComment[];
  readonly #distant: Map<DocComment, Subject>;

  constructor(private readonly source: Source) {
    this.isHeader = !SOURCE_FILE.test(source.name);
    this.lines = new LineMap(source.text);
    let scanner = new Scanner(source, this.lines, true);
    // The brace that does not pair may be in a body, and what follows a macro may be no body.
    if (scanner.code.openBraces !== 0 || scanner.expansion.hasHiddenScope)
      scanner = new Scanner(source, this.lines, false);
    this.code = withPairedBraces(scanner, this.lines);
    this.macros = scanner.macros;
    this.comments = scanner.comments;
    for (const each of this.comments) if (each.mayHaveCommands) each.lines = withAliases(each.lines, source);
    this.#distant = distantComments(scanner);
    scanner.faults.forEach(({ message, offset }) => this.#complainAt(message, offset));
    for (const { message, offset } of scanner.expansion.excesses)
      source.report("warning", "limit-exceeded", message, this.lines.positionAt(offset));
    this.#labels = labelsOf(source);
    this.hidden = new HiddenRegions(source.text, scanner.commentSpans ?? [], this.#labels);
    if (this.hidden.unclosed !== undefined) {
      const message = "this @cond has no @endcond, so it holds for the rest of the file";
      source.report("warning", "malformed-markup", message, this.lines.positionAt(this.hidden.unclosed));
    }
  }

  isHiddenAt(index: number): boolean {
    return this.hidden.has(this.code.start(index));
  }

  startsPrivateSection(index: number): boolean | undefined {
    return this.hidden.startsPrivateSection(index > 0 ? this.code.start(index - 1) : 0, this.code.start(index));
  }

  addImport(name: string, index: number): void {
    if (this.imports.has(name) || this.imports.add(name).size !== MOST_IMPORTS + 1) return;
    const message = `more than ${MOST_IMPORTS} namespaces are in use; names are not looked for in this one or those after it`;
    this.source.report("warning", "limit-exceeded", message, this.lines.positionAt(this.code.start(index)));
  }

  lineAt(index: number): string {
    return String(this.lines.positionAt(this.code.start(index)).line);
  }

  complain(message: string, index: number): void {
    this.#complainAt(message, this.code.start(index));
  }

  #complainAt(message: string, offset: number): void {
    this.source.report("warning", "syntax-error", message, this.lines.positionAt(offset));
  }

  take(comments: readonly (DocComment | undefined)[], into: Node[]): Node[] {
    for (let index = 0; index < comments.length; index++) {
      const comment = comments[index];
      if (!comment || (this.#distant.size > 0 && this.#distant.has(comment))) continue;
      if (index > 0 && comments[0]) into.push(text("\n\n"));
      // A comment on `int a, b;` serves both, and its faults are reported once.
      const report = comment.isTaken ? ignore : this.source.report;
      // The comment of a hidden declaration is hidden with it, and keeps its parts.
      const startsHidden =
        this.hidden.has(comment.start) && (roleOf(comment) === "file" || !this.hidden.has(comment.end));
      const nodes = parseDocComment(comment, report, this.#labels, startsHidden);
      for (let each = 0; each < nodes.length; each++) into.push(nodes[each] as Node);
      comment.isTaken = true;
    }
    return into;
  }

  takeDistantComments(): Element[] {
    return [...this.#distant].map(([comment, subject]) => {
      this.#distant.delete(comment);
      const holder = holderOf(comment, subject, this.hidden.has(comment.start) && this.hidden.has(comment.end));
      this.take([comment], holder.children);
      return holder;
    });
  }

  takeTopics(): Element[] {
    const shown = this.comments.filter(({ start }) => !this.hidden.has(start));
    return takeTopics(shown, this.source, this.#labels);
  }

  /** Gives the file's own documentation, and reports the comments that reach nothing. */
  takeRemainingComments(): Node[] {
    const { lines } = this;
    const { report } = this.source;
    const left = this.comments.filter((comment) => !comment.isTaken || roleOf(comment) !== "declaration");
    if (left.length === 0) return [];
    const about = this.take(
      left.filter((comment) => roleOf(comment) === "file"),
      [],
    );
    for (const { start } of left.filter((each) => roleOf(each) === "declaration" && !this.hidden.has(each.start)))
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
function macrosOf(file: ScannedFile): Element[] {
  if (file.macros.length === 0) return [];
  const documented = new Set(file.macros.filter(({ comments }) => comments.length > 0).map(({ name }) => name));
  const seen = new Set<string>();
  return file.macros.flatMap((macro) => {
    if (macro.comments.length === 0 && (documented.has(macro.name) || seen.has(macro.name))) return [];
    seen.add(macro.name);
    return macroOf(file, macro, file.lines.positionAt(macro.start).line);
  });
}

function macroOf(file: ScannedFile, { name, start, parameters, value, comments }: Macro, line: number): Element {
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
      hidden: file.hidden.has(start) ? "true" : undefined,
    },
    [
      element("decl", {}, `#define ${title ?? name} ${shown ?? ""}`.trim()),
      names?.map((parameter) => element("arg", { name: parameter })) ?? [],
      file.take(comments, []),
    ],
  );
}
