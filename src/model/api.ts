/** What a plugin is, and what it is given. docs/plugins.md is the guide. */
import type { Declaration } from "./declarations.js";
import type { Severity } from "./diagnostics/catalogue.js";
import type { Report } from "./diagnostics/log.js";
import type { CompatibilityRules } from "./diff-api.js";
import type { SetupReader, SourceOptions } from "./setup-api.js";
import type { SurfaceRules } from "./surface-api.js";
import type { OutlinePage, PageChooser } from "./outline-api.js";
import type { Attributes, Content, Element, Node } from "./tree.js";

export interface Plugin {
  name: string;
  handlers?: readonly TagHandler[];
  extractors?: readonly Extractor[];
  renderers?: readonly Renderer[];
  setups?: readonly SetupReader[];
  topics?: readonly TopicWriter[];
}

/** Writes a page about an assembly. */
export interface TopicWriter {
  /** The page's ID is `S:<name>`. */
  name: string;
  /** Undefined for an assembly that gets no such page. */
  write(context: TopicContext): Topic | undefined | Promise<Topic | undefined>;
}

export interface TopicContext {
  /** The tree after linking, with tags as written. Not to be changed. */
  readonly linked: Element;
  /** One of its assemblies. */
  readonly assembly: Element;
}

export interface Topic {
  title: string;
  /** What a `desc` holds after the handlers: `para`, `heading`, `list` and so on. */
  content: Content;
}

/** The second argument of a plugin that is a function from its options. */
export interface PluginContext {
  /** An XML file's root, and its name as `report` takes it. Throws if it cannot be read. */
  readXml(path: string): { root: Element; file: string };
  readonly report: Report;
}

export interface TagHandler {
  tag: string;
  /** Gives what takes the tag's place; `[]` drops it. The children of the result are handled next. */
  handle(element: Element, context: HandlerContext): Content;
}

export interface HandlerContext {
  /** The construct (or file) whose comment holds the tag, with its tags as written. Not to be changed. */
  readonly construct: Element;
  /** What the handled tag will stand in; undefined at the top level of a comment. */
  readonly parent: Element | undefined;
  element(this: void, name: string, attributes?: Attributes, children?: Content): Element;
  /** The ID that a name means where the comment stands. */
  resolve(this: void, name: string): string | undefined;
  /** The declarations that have an ID: several for a partial type, none for one outside the sources. */
  lookup(this: void, id: string): readonly Declaration[];
  /** For an ID outside the sources, a construct with the comment that a package or a `--reference` file has for it. */
  lookupOutside(this: void, id: string): Element | undefined;
  /** Reports a problem at the tag. */
  report(this: void, severity: Severity, code: string, message: string): void;
}

export interface Extractor {
  /** The `language` of the files that it fills. */
  language: string;
  /** File name endings in lower case, such as `.cs`. */
  extensions: readonly string[];
  /** Whole file names in lower case, such as `rakefile`. */
  fileNames?: readonly string[];
  /** The programs, besides one named like the language, that the `#!` line of a script without an extension may name. */
  interpreters?: readonly string[];
  /** Whether the first 8 KB of a file without an extension show it to be in this language. */
  recognises?(head: string): boolean;
  /** Names of folders, such as `tests`, in which a walk passes over this language's files. */
  skippedFolders?: readonly string[];
  /**
   * Whether a file that belongs to no project is a mere script or example, which a walk leaves out if it finds a
   * library or a web API as well. It is given the absolute path and that of the walked folder. Default: none is.
   */
  isLooseScript?(path: string, start: string): boolean;
  /** With it, generic tags in ordinary comments are applied to what `extract` gives. */
  comments?: CommentSyntax;
  /** Readers of the files that its `<include file as="FORMAT"/>` tags bring in, by format. They give written tags. */
  prose?: Record<string, (lines: readonly { text: string; line: number; column: number }[]) => Node[]>;
  /**
   * A first pass over all of the language's files in a run. It gives each one's `facts`, in their order, as JSON data.
   * A file is extracted again when its facts change, so they should hold only what it needs.
   */
  survey?(files: readonly SurveyedFile[]): readonly unknown[] | Promise<readonly unknown[]>;
  /** Must depend on nothing but its argument: the result may be cached, or made on another thread. */
  extract?(source: Source): Extraction | Promise<Extraction>;
  /** With it, `fmt` reflows the XML in this language's `///` and block comments. */
  docComments?(): DocCommentSyntax | Promise<DocCommentSyntax>;
  projects?: ProjectReader;
  saved?: SavedReader;
  /** Gives this language's constructs their IDs. It runs for every language before any name is resolved. */
  link?(context: LinkContext): Linker | Promise<Linker>;
}

/** How to find a language's comments without parsing it. */
export interface CommentSyntax {
  /** What starts a comment that ends with its line. */
  line?: readonly string[];
  /** What opens and closes a comment. */
  block?: readonly (readonly [open: string, close: string])[];
  /** What opens and closes a string. One of a single character ends with its line. */
  strings?: readonly string[];
  /** The string delimiters that make a comment on the declaration above, when `?` follows them. */
  docstrings?: readonly string[];
  /** By a string's quote, what opens a field of code in it, such as `${`. A brace closes the field. */
  fields?: Readonly<Record<string, string>>;
  /** Matches other literals, such as regular expressions, in which these marks mean nothing. Its flags are ignored. */
  literals?: RegExp;
  /** Matches the start of a definition. A docstring that is left open ends before such a line. Its flags are ignored. */
  definitions?: RegExp;
  /** What starts the language's own doc comments, which its extractor reads. */
  reserved?: readonly string[];
  /** Whether only comments that start with a section or a construct count, with or without a marker. */
  needsStructure?: boolean;
  /** The quotes of those `strings` in which a backslash escapes nothing. */
  verbatim?: readonly string[];
  rawStrings?: readonly RawString[];
  /** How to tell what a line declares, if there is no `extract`. The first rule that fits decides. */
  declarations?: readonly DeclarationRule[];
}

export interface RawString {
  /** Matches the opener. Its first group is the delimiter that the author chose. Its flags are ignored. */
  open: RegExp;
  /** The closer, with `$1` for that delimiter. Without one it is a here-document, which a line with the delimiter ends. */
  close?: string;
}

export interface DeclarationRule {
  tag: "class" | "fn" | "var" | "const";
  /** Matches a trimmed line of code. Its group `name` is what the line declares. */
  pattern: RegExp;
  /** Must match the trimmed line under which that one is indented; this is empty at the top level. */
  within?: RegExp;
}

/** Offsets in a text. */
export interface Span {
  start: number;
  end: number;
}

export interface DocCommentSyntax {
  /** Each doc comment line (without its line end) and block, in order. Lines end with LF or CRLF. */
  find(text: string): Span[];
  /** Whether a comment, given by its lines with their markers, is in XML. Default: all are. */
  isXml?(lines: readonly string[]): boolean;
  /** Whether a backslash at the end of a line joins the next one to it. */
  splicesLines?: boolean;
}

export interface Source {
  /** The file's name in the tree. */
  readonly name: string;
  /** Decoded, with LF line ends. */
  readonly text: string;
  /** The file's path from its assembly's folder, with forward slashes. */
  readonly pathInAssembly: string;
  /** The project's preprocessor symbols, overlaid with `--define`. */
  readonly defines: Readonly<Record<string, string>>;
  /** What a settings file, such as a Doxyfile, says about the language. */
  readonly options?: Readonly<SourceOptions> | undefined;
  /** What the extractor's `survey` gave for this file. */
  readonly facts?: unknown;
  readonly report: Report;
}

export type SurveyedFile = Pick<Source, "name" | "text" | "defines">;

/** The content of a `file` element. */
export interface Extraction {
  children: Node[];
  attributes?: Attributes;
}

export interface ProjectReader {
  /** Whether a file of this name makes its folder an assembly. */
  isProject(fileName: string): boolean;
  /** Undefined if the file turns out to start no assembly. */
  read(path: string, context: ProjectContext): Project | undefined | Promise<Project | undefined>;
  /** Whether a project compiles its language's files in every folder below its own, even those that git ignores. */
  compilesAllBelow?: boolean;
  /** Whether a file of this name lists projects. */
  isSolution?(fileName: string): boolean;
  /** The paths of the projects that a solution lists. */
  readSolution?(path: string, context: ProjectContext): string[] | Promise<string[]>;
}

export interface ProjectContext {
  /** The folder outside which the project may read nothing. */
  readonly root: string;
  /** The value of `--framework`. */
  readonly framework: string | undefined;
  readonly report: Report;
  /** A path's name in the tree, as `report` takes it. */
  nameOf(path: string): string;
  /** Whether a path is within `root`. */
  mayRead(path: string): boolean;
  /** Undefined, after a warning, if the file cannot be read. */
  readText(path: string): string | undefined;
  readXml(path: string): Element | undefined;
}

export interface Project {
  /** The assembly's name. */
  name: string;
  /** A walk always passes over a project that runs tests. */
  isTest?: boolean;
  /** Default: a library. Folder names such as `samples` override it, unless it is a library with a reason. */
  purpose?: Purpose;
  /** The code page of those of its sources that are not Unicode, by name or number. */
  encoding?: string;
  /** Given this language's files below the project's folder, the ones that the project really has. */
  sources?(found: readonly string[]): string[];
  defines?: Record<string, string>;
  /** The ways in which it is built, if several are to be read; the preferred one first. They replace `defines`. */
  variants?: readonly Variant[];
  /** The paths of the projects that this one uses. */
  dependencies?: string[];
  /** What the link step needs to know of the project. It becomes part of the `assembly` element. */
  children?: Element[];
  /** More of the same, worked out from the assembly once its files are extracted. */
  complete?(assembly: Element): Element[] | Promise<Element[]>;
  /** For `serve`: whether `complete` would have given more, had it seen this new extraction of a file. */
  lacksNamesFor?(file: Element): boolean;
}

/** One way in which a project is built, such as for one target framework. */
export interface Variant {
  /** One word, as `frameworks` lists it. */
  name: string;
  /** The symbols to read a file with; undefined if it lacks the file. Variants that give the same share one extraction. */
  definesFor(path: string, text: string): Record<string, string> | undefined;
}

/** What a project is for. A walk that finds a library or a web API leaves out the other kinds. */
export interface Purpose {
  /** An `internal` project is a library that its authors do not publish. */
  kind: "library" | "web API" | "internal" | "program" | "tool" | "sample" | "benchmark" | "test";
  /** What shows it, in a few words, such as `IsPackable is false`. */
  reason?: string;
}

/** Reads XML documentation that another tool wrote. */
export interface SavedReader {
  /** Undefined if the document is not of this kind. */
  read(root: Element): (Extraction & { assembly: string }) | undefined;
}

export interface LinkContext {
  /** The files and constructs of all languages, in document order. */
  readonly declarations: readonly Declaration[];
  /** The IDs in the `--reference` and `--xref` files. */
  readonly references: readonly string[];
  /** The nearest declaration with a dotted name, in any language. Usable once `link` has run for all. */
  resolveByName(this: void, name: string, from: Declaration): string | undefined;
  readonly report: Report;
}

export interface Linker {
  /** Runs once every construct has its ID: the place to set `extends`, `implements`, `inherits` and `uses`. */
  bind?(): void;
  /** The ID that a name means in the comment of a declaration. */
  resolve(name: string, from: Declaration): string | undefined;
  /** How to show an ID that is outside the sources. */
  describe?(id: string): { title: string; href?: string } | undefined;
  /**
   * For `serve`: a declaration has a new comment or line, and nothing else has changed. Updates what depends
   * on those, or gives false if that takes linking afresh.
   */
  recomment?(declaration: Declaration, hadComment: boolean): boolean;
  /**
   * For `serve`: a file has new outermost types. `added` are those and their members, and `all` is the whole tree
   * with them. Does for them what `link` and `bind` would have, or gives false if they may affect anything else.
   */
  addTypes?(added: readonly Declaration[], all: readonly Declaration[]): boolean;
  /** For the types in signatures that are not known, and that it has not reported itself. */
  readonly shortfalls?: readonly Shortfall[];
  /** Of a cref that `resolve` does not know. `neighbours` are names that its unknown part may be a slip for. */
  explain?(cref: string, from: Declaration): { part: string; neighbours: string[]; shortfall?: Shortfall } | undefined;
  /** How a caller sees this language's declarations. */
  readonly surface?: SurfaceRules;
  /** Which changes to them break a caller. */
  readonly compatibility?: CompatibilityRules;
}

/** A name that is not known, and what the run lacks that may declare it. */
export interface Shortfall {
  name: string;
  /** The names of the dependencies. */
  lacking: readonly string[];
  /** What they are, in the plural. Shortfalls with the same cause share a warning. */
  cause: string;
  cure: string;
}

export interface Renderer {
  /** The value of `-f` that selects it. */
  format: string;
  render(context: RenderContext): OutputFile[] | Promise<OutputFile[]>;
}

export interface RenderContext {
  /** The tree after handlers and headers. */
  readonly model: Element;
  /** The tree after linking, with tags as written. */
  readonly linked: Element;
  readonly options: RenderOptions;
  readonly report: Report;
  /** What a reader is to see, on the pages that `choose` names, with every reference worked out for them. */
  outline(choose: PageChooser): Promise<OutlinePage[]>;
  /** The text of a template, from `--templates` if it is there. */
  template(name: string): string;
  /** The relative path from the output folder to a file that the tree names; `base` is that of its header, if any. */
  pathFromOutput(name: string, base?: string): string;
}

export interface RenderOptions {
  /** All the formats that the run writes. */
  readonly formats?: readonly string[] | undefined;
  /** The address at which the output folder is published. */
  readonly baseUrl?: string | undefined;
  readonly layout: "assembly" | "type" | "single";
  readonly fileNames?: "verbatim" | "clean" | undefined;
  /** Left off the names of the namespaces within it. */
  readonly rootNamespace?: string | undefined;
  /** The language of code blocks that name none. Default: that of their source file. */
  readonly codeLanguage?: string | undefined;
  readonly frontMatter?: boolean | undefined;
  /** The last part of the output folder's path. */
  readonly folderName?: string | undefined;
  readonly title?: string | undefined;
  /** The views to show. */
  readonly view: readonly string[];
  /** Set only by a command that keeps the addresses of pages that another tool made. */
  readonly addresses?: Addresses | undefined;
  /** @deprecated Never set. `addresses` has taken its place. */
  readonly xml2doc?:
    | {
        readonly anchorAlgorithm: "default" | "github" | "gfm" | "kramdown";
        readonly trimFileNames: boolean;
        readonly basenameOnly: boolean;
        readonly hasIndex: boolean;
      }
    | undefined;
}

/** Changes to the files and anchors of Markdown pages. A further one that is already taken is left out. */
export interface Addresses {
  /** Whether the layout `type` has an `index.md`. */
  readonly hasIndex: boolean;
  /** What a page's file is named after, given the dotted name of what it shows. */
  fileNameOf(name: string): string;
  /** A second anchor for a type or a member. */
  furtherAnchorOf(id: string, role: "type" | "member"): string | undefined;
  /** A second path for a type's page, which gets a copy of it. */
  furtherPathOf(id: string): string | undefined;
}

export interface OutputFile {
  /** Relative to the output folder, with forward slashes. */
  path: string;
  content: string | Uint8Array;
}
