/** One Python file: from statements to constructs. */
import {
  type Element,
  type Extraction,
  LIMITS,
  type Source,
  type Span,
  type SyntaxParser,
  commentOf,
  element,
  loadGrammar,
  structureOf,
} from "../../../src/plugin.js";
import { describeFunction, describeVariable, withBareType, withBareTypes } from "../annotations/describe.js";
import type { Line } from "../docstring/lines.js";
import { declaredFormat } from "../docstring/markup.js";
import { type Attribute, parseDocstring } from "../docstring/parse.js";
import { saysMore, typeNote } from "../docstring/written-types.js";
import { NAME_PART, isIdentifier } from "../names.js";
import { variablesIn } from "./assignments.js";
import { commentLines, docstringOf } from "./comments.js";
import { type Variable, definitionOf, isInterface, variableOf } from "./constructs.js";
import { DataClasses } from "./data-classes.js";
import { GrammarNeeded, type Header, headerOf } from "./header.js";
import { exportsOf, importsOf } from "./imports.js";
import { attributeDocstring, propertyDocstring } from "./properties.js";
import { Scanner, type Statement } from "./scanner.js";
import { settingsIn } from "./settings.js";

interface Scope {
  /** That of its header. */
  indent: number;
  construct: Element;
  /** A local scope is a function, or the block that runs only when the module is a script. */
  role: "module" | "class" | "local";
  /** Undefined until it has any, as most functions never do. */
  members: Map<string, Element> | undefined;
  /** In a method: the name of `self`, and the class. */
  receiver: { name: string; owner: Scope; declares: boolean } | undefined;
}

const DEFINES = new RegExp(`^(?:async|def|class)(?!${NAME_PART})`);

function scopeOf(construct: Element, indent: number, role: Scope["role"]): Scope {
  return { indent, construct, role, members: undefined, receiver: undefined };
}

export async function extractPython(source: Source): Promise<Extraction> {
  const path = source.pathInAssembly.replace(/\.pyi?$/i, "").replaceAll("/", ".");
  const namespace = path.replace(/(^|\.)__init__$/, "") || undefined;
  const { children, attributes } = await readModule(source, namespace);
  const settings = settingsIn(source.text);
  if (settings) attributes.settings = settings;
  return { children, attributes: { ...attributes, kind: "module", namespace, module: path, markdown: "read" } };
}

/** Few files need the grammar, and loading it takes as long as reading dozens. A repeated diagnostic is shown once. */
async function readModule(source: Source, namespace: string | undefined): Promise<Element> {
  try {
    return new FileReader(source, undefined, namespace).read();
  } catch (error) {
    if (!(error instanceof GrammarNeeded)) throw error;
    return new FileReader(source, await loadGrammar("python"), namespace).read();
  }
}

class FileReader {
  readonly #scanner: Scanner;
  readonly #format: string | undefined;
  readonly #module = scopeOf(element("file"), -1, "module");
  #scope = this.#module;
  /** Those around the current one. */
  readonly #outerScopes: Scope[] = [];
  readonly #attributes: [Scope, Attribute[]][] = [];
  readonly #typedByDocstring = new Set<Element>();
  readonly #dataClasses = new DataClasses();
  #decorators: string[] = [];
  #nextComment = 0;
  /** What a string in the next statement would document. */
  #awaiting: Element[] | undefined = [this.#module.construct];
  /** If those are variables, the indentation that the string must have. */
  #awaitingIndent: number | undefined;

  constructor(
    private readonly source: Source,
    private readonly parse: SyntaxParser | undefined,
    private readonly namespace: string | undefined,
  ) {
    this.#scanner = new Scanner(source);
    this.#format = declaredFormat(source.text);
  }

  read(): Element {
    const scanner = this.#scanner;
    for (let statement; (statement = scanner.next());) {
      while (statement.indent <= this.#scope.indent) this.#scope = this.#outerScopes.pop() ?? this.#module;
      this.#read(statement);
      // Comments above a decorator wait for its definition.
      if (this.#decorators.length > 0) continue;
      if (this.#nextCommentAt <= statement.end) this.#attachComments(this.#awaiting ?? [], statement.end);
      if (this.#scope.role === "local" && !this.#awaiting)
        scanner.skipPlainCode(this.#scope.indent, this.#nextCommentAt);
    }
    this.#scope = this.#module;
    this.#attachComments([], Infinity);
    for (const [scope, attributes] of this.#attributes)
      for (const attribute of attributes) this.#describeAttribute(scope, attribute);
    this.#dataClasses.mark();
    return this.#module.construct;
  }

  #describeAttribute(scope: Scope, { name, type, line, comment }: Attribute): void {
    const known = scope.members?.get(name);
    const member = known ?? this.#add(scope, variableOf({ name, type }, scope.construct), line);
    const isSecond = commentOf(member).length > 0;
    for (const tag of comment) member.children.push(isSecond ? { ...tag, name: "remarks" } : tag);
    if (!type) return;
    // An annotation wins. Without one, the signature does not show the type, so a note does.
    if (!known || known.attributes.type === undefined) this.#typedByDocstring.add(member);
    const shown = known?.attributes.type;
    if (known && (this.#typedByDocstring.has(known) ? shown !== type : saysMore(type, shown ?? "")))
      known.children.push(typeNote(type, { line, column: 1 }));
    member.attributes.type ??= type;
  }

  get #nextCommentAt(): number {
    const { docComments } = this.#scanner;
    return this.#nextComment < docComments.length ? (docComments[this.#nextComment] as Span).start : Infinity;
  }

  #enter(scope: Scope): void {
    this.#outerScopes.push(this.#scope);
    this.#scope = scope;
  }

  /** Leaves the constructs that the statement declares awaiting their docstring. */
  #read(statement: Statement): void {
    const scanner = this.#scanner;
    const scope = this.#scope;
    const { start, end, indent } = statement;
    const awaiting = this.#awaiting;
    this.#awaiting = undefined;
    const code = scanner.mask.slice(start, end);

    if (code.startsWith("@")) return void this.#decorators.push(scanner.show(start, end));
    const decorators = this.#decorators;
    if (decorators.length > 0) this.#decorators = [];
    if (DEFINES.test(code)) {
      const header = headerOf(scanner, statement, this.parse);
      if (header) return this.#define(withBareTypes(header), decorators, statement);
      if (!code.startsWith("async")) scanner.complain("this definition has no name", start);
    }

    const docstring = docstringOf(scanner, statement);
    if (docstring) {
      if (!awaiting) return;
      const isOwn =
        this.#awaitingIndent === undefined ? awaiting[0] === scope.construct : this.#awaitingIndent === indent;
      if (isOwn) awaiting.forEach((construct) => this.#document(construct, docstring));
    } else if (statement.opensBlock) {
      if (scope.role === "module" && /^if\W+__name__ ?== ?.__main__/.test(scanner.show(start, end)))
        this.#enter(scopeOf(scope.construct, indent, "local"));
    } else if (/^(from|import)\b/.test(code)) {
      // A module that a function imports late is still one that its docstring may name.
      if (scope.role === "module" || code.startsWith("import"))
        importsOf(scanner.show(start, end)).forEach((each) => {
          this.#module.construct.children.push(each);
          this.#dataClasses.addImport(each);
        });
    } else if (scope.role === "module" && code.startsWith("__all__")) {
      const exports = exportsOf(scanner, statement);
      if (exports) scope.construct.children.push(exports);
    } else if (scope.role !== "local" || (scope.receiver && code.startsWith(`${scope.receiver.name}.`))) {
      const constructs: Element[] = [];
      variablesIn(scanner, statement).forEach((written) => {
        const described = isInterface(scope.construct) ? attributeDocstring(scanner, statement) : undefined;
        const variable = described ? { ...written, value: "Attribute(...)" } : withBareType(written);
        const construct = this.#assign(variable, statement);
        if (!construct) return;
        constructs.push(construct);
        describeVariable(construct, scanner, statement);
        const stated = construct.attributes.kind === "property" ? propertyDocstring(scanner, statement) : described;
        if (stated) this.#document(construct, stated);
        if (scope.role === "class") this.#dataClasses.addVariable(scope.construct, construct, variable);
      });
      this.#awaiting = constructs;
      this.#awaitingIndent = indent;
    }
  }

  #define(header: Header, decorators: string[], { indent, end }: Statement): void {
    const scope = this.#scope;
    const at = this.#scanner.lines.positionAt(header.nameAt);
    if (this.#outerScopes.length + 1 >= LIMITS.nesting / 2) {
      this.source.report("warning", "limit-exceeded", "this definition is nested too deeply, and is left out", at);
      return;
    }
    const isMember = scope.role === "class";
    const known = scope.members?.get(header.name);
    const accessor = decorators.find((decorator) => /\.(setter|getter|deleter)$/.test(decorator));
    let construct: Element;
    if (accessor && known?.attributes.kind === "property") {
      construct = known;
      const [decl] = structureOf(known, "decl");
      decl?.children.push({ type: "text", value: `\n${accessor}\n${header.signature}` });
    } else {
      construct = definitionOf(
        header,
        accessor && isMember ? ["@property"] : decorators,
        isMember ? scope.construct : undefined,
      );
      // `self.x = …` in a constructor above only went through this property.
      if (known?.name === "field" && !known.attributes.kind && construct.attributes.kind === "property") {
        known.attributes = { ...known.attributes, ...construct.attributes, linenum: String(at.line) };
        known.children = [...construct.children, ...commentOf(known)];
        construct = known;
      } else this.#add(scope, construct, at.line);
    }
    if (header.isClass) this.#dataClasses.addClass(construct, decorators);
    else if (isMember) this.#dataClasses.addMethod(scope.construct, decorators);
    describeFunction(construct, this.#scanner, { start: header.nameAt, end });
    const inner = scopeOf(construct, indent, header.isClass ? "class" : "local");
    const self = header.parameters[0]?.name;
    if (isMember && self)
      inner.receiver = { name: self, owner: scope, declares: /^__(post_)?init__$/.test(header.name) };
    this.#enter(inner);
    this.#awaiting = [construct];
    this.#awaitingIndent = undefined;
  }

  #assign(variable: Variable, statement: Statement): Element | undefined {
    const { receiver } = this.#scope;
    const scope = receiver?.owner ?? this.#scope;
    const name = receiver ? variable.name.slice(receiver.name.length + 1) : variable.name;
    if (!isIdentifier(name) || (receiver && !variable.name.startsWith(`${receiver.name}.`))) return undefined;
    const known = scope.members?.get(name);
    if (known) return known;
    if (receiver && !receiver.declares && !this.#isDocumented(statement)) return undefined;
    const owner = scope.role === "class" ? scope.construct : undefined;
    const construct = variableOf(receiver ? { name, type: variable.type } : variable, owner);
    return this.#add(scope, construct, this.#scanner.lines.positionAt(statement.start).line);
  }

  #isDocumented({ end }: Statement): boolean {
    const following = /\s*[ur]?"/iy;
    following.lastIndex = end;
    return following.test(this.#scanner.mask) || this.#nextCommentAt <= end;
  }

  #add(scope: Scope, construct: Element, line: number): Element {
    const { attributes } = construct;
    attributes.linenum = String(line);
    if (this.namespace && scope.construct === this.#module.construct) attributes.namespace = this.namespace;
    if (scope.role === "local") attributes.local = "true";
    scope.construct.children.push(construct);
    (scope.members ??= new Map()).set(attributes.name ?? "", construct);
    return construct;
  }

  #document(construct: Element, lines: readonly Line[]): void {
    const { tags, attributes, meta } = parseDocstring(lines, construct, this.#format);
    if (meta) construct.attributes.meta = meta;
    const isSecond = hasSummary(construct);
    if (isSecond) for (const tag of tags) if (tag.name === "summary") tag.name = "remarks";
    tags.forEach((tag) => construct.children.push(tag));
    if (attributes.length > 0 && this.#scope.construct === construct)
      this.#attributes.push([this.#scope.receiver?.owner ?? this.#scope, attributes]);
  }

  /** Uses up the `#:` comments above a statement and on its lines. */
  #attachComments(constructs: readonly Element[], end: number): void {
    const { docComments } = this.#scanner;
    const comments: Span[] = [];
    for (let next; (next = docComments[this.#nextComment]) && next.start <= end; this.#nextComment++)
      comments.push(next);
    if (comments.length === 0) return;
    const lines = commentLines(this.#scanner, comments);
    for (const construct of constructs) this.#document(construct, lines);
    const first = lines.find(({ text }) => text !== "");
    if (first && constructs.length === 0 && this.#scope.role !== "local")
      this.source.report("warning", "orphan-comment", "this doc comment belongs to no declaration", first);
  }
}

function hasSummary({ children }: Element): boolean {
  return children.some((child) => child.type === "element" && child.name === "summary");
}
