/** What another tool's settings file is read into. */
import type { Report } from "./diagnostics/log.js";

/** Markdown files that become guides. */
export interface GuideSet {
  folder: string;
  /** Globs from the folder. Default: every Markdown file and toc below it. */
  files?: string[];
  exclude?: string[];
  /** The folder among the guides that they go to, with forward slashes. Default: the top. */
  to?: string;
}

/** What a settings file says about how a language is read. */
export interface SourceOptions {
  /** The text of commands, by name; with `{n}` after the name of one that takes n arguments. */
  aliases?: Record<string, string>;
  /** The labels of the conditional parts of comments that are shown. */
  enabledSections?: string[];
  /** The name in the tree of the Markdown file that is the main page. */
  mainPage?: string;
}

/** Reads another tool's settings file as data. Nothing that the file names is to be run or fetched. */
export interface SetupReader {
  /** The tool whose settings it reads. */
  tool: string;
  /** Whether a file of this name, in lower case, is such a file. */
  isSetup(fileName: string): boolean;
  /** Undefined if the file gives nothing. */
  read(path: string, context: SetupContext): Setup | undefined | Promise<Setup | undefined>;
}

export interface SetupContext {
  /** False for a file that merely stands in a walked folder. Then nothing that is reported is shown. */
  readonly isNamed: boolean;
  /** The folder outside which the file may name nothing. */
  readonly root: string;
  readonly report: Report;
  /** A path's name in the tree, as `report` takes it. */
  nameOf(path: string): string;
  /** False, after a warning, for a path outside `root`. */
  admits(path: string): boolean;
  /** Undefined, after a warning, if the file cannot or may not be read. */
  readText(path: string): string | undefined;
  /** Every scalar is a string. Undefined, after an error, if the YAML is broken. */
  readYaml(path: string): Promise<unknown>;
  /** What a walk finds in a folder, of the files whose names are wanted. */
  filesIn(folder: string, isWanted: (name: string) => boolean, isRecursive: boolean): string[];
}

export interface SetupInput {
  /** A source, project, solution or XML file. */
  path: string;
  /** Whether a source belongs to the setup's own assembly, whatever project stands above it. */
  isLoose?: boolean;
  /** What to read it as if its name tells nothing. Without that, such a file is passed over. */
  language?: string;
}

/** A declaration or a namespace, as a filter sees it. */
export interface FilterSubject {
  id: string;
  /** The construct's `kind`, such as `struct`. */
  kind: string | undefined;
  /** The qualified names of its attributes. */
  attributes(): readonly string[];
}

/** Paths are absolute. What has the name of an option yields to that option, or is added to it. */
export interface Setup {
  /** Of a file that is not named, they only keep the sample paths that hold them from being left out. */
  inputs: SetupInput[];
  assembly?: string | undefined;
  title?: string | undefined;
  baseUrl?: string | undefined;
  framework?: string | undefined;
  view?: string[] | undefined;
  guides?: GuideSet[];
  /** Files to copy, each with its relative path among the guides. */
  resources?: { path: string; to: string }[];
  overwrites?: string[];
  samplePaths?: string[];
  xref?: string[];
  define?: string[];
  hide?: string[];
  /** Whether something is hidden, with all that it holds. */
  hides?: ((subject: FilterSubject) => boolean) | undefined;
  sourceOptions?: SourceOptions;
  /** The settings that a reader would miss, for one notice. */
  unhonoured?: string[];
}
