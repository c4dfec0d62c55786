/** Every option, once: the command line's flags, the configuration's keys and the library's checks all come from here. */
import type { CommentSyntax, Plugin } from "../../model/api.js";
import type { Severity } from "../../model/diagnostics/catalogue.js";
import type { GuideSet } from "../../model/setup-api.js";

/** A path or package name, the same with options, or a plugin itself. */
export type PluginEntry = string | { use: string; options?: unknown } | Plugin;

/** A tag without code: a titled note, another tag's equal, or nothing. */
export interface TagDefinition {
  title?: string;
  as?: string;
  drop?: boolean;
}

export type UnexpectedTagAction = "error" | "warn" | "none";

/** Each option is the flag of the same name; docs/cli.md describes them. */
export interface Options {
  paths?: string[];
  output?: string;
  format?: string[];
  layout?: "assembly" | "type" | "single";
  fileNames?: "verbatim" | "clean";
  rootNamespace?: string;
  codeLanguage?: string;
  frontMatter?: boolean;
  /** How much Markdown is read in XML comments and generic tags. */
  markdown?: "safe" | "full" | "off";
  templates?: string;
  view?: string[];
  /** Qualified names of declarations or their attributes, with `*` for any text. */
  hide?: string[];
  signatures?: "caller" | "source";
  /** Keeps each member on its container's page, whatever its groups and however large the page. */
  flat?: boolean;
  /** `false` loads none, whatever the configuration says. */
  plugins?: PluginEntry[] | false;
  tags?: Record<string, TagDefinition>;
  /** Comment syntaxes for generic tags, by language. */
  languages?: Record<string, CommentSyntax & { extensions: string[] }>;
  assembly?: string;
  exclude?: string[];
  allProjects?: boolean;
  framework?: string;
  /** The code page of files that are not Unicode and declare none. */
  encoding?: string;
  define?: string[];
  reference?: string[];
  /** Each is `FILE` or `FILE=URL`. */
  xref?: string[];
  guides?: string | (string | GuideSet)[];
  /** Markdown files, or folders of them, whose sections add to the comments of the IDs that they name. */
  overwrites?: string[];
  samplePaths?: string[];
  title?: string;
  baseUrl?: string;
  openapiConfig?: string;
  openapiSyntax?: "json" | "yaml";
  openapiSpec?: "3.0" | "3.1";
  endpointsPage?: boolean;
  openapiVersion?: string;
  openapiDescription?: string;
  openapiCamelCase?: boolean;
  openapiMendNames?: boolean;
  unexpectedTag?: UnexpectedTagAction;
  sourceLinks?: boolean;
  sourceUrl?: string;
  headers?: string;
  root?: string;
  width?: number;
  indentSize?: number;
  spacesAroundEquals?: boolean;
  spaceAfterLastAttribute?: boolean;
  spaceBeforeSelfClose?: boolean;
  port?: number;
  /** Severities by diagnostic code. */
  rules?: Record<string, Severity | "off">;
  minCoverage?: number;
  /** `markdown` is for `diff` alone. */
  report?: "text" | "markdown" | "json" | "sarif" | "github";
  /** What `diff` reads within each side. */
  path?: string[];
  failOn?: "breaking" | "any" | "none";
  /** The file of changes that do not fail a diff. */
  accept?: string;
  /** Git revisions, by which pages say when each declaration first appeared. */
  since?: string[];
  /** How many threads may work at once. */
  jobs?: number;
  /** `false` neither reads nor writes the cache. */
  cache?: boolean;
  strict?: boolean;
  force?: boolean;
}

export interface OptionSpec {
  /** As the help shows it. Undefined for an option that has no flag. */
  flag?: string;
  help?: string;
  kind:
    | "text"
    | "list"
    | "switch"
    | "encoding"
    | "port"
    | "count"
    | "percent"
    | "rules"
    | "guides"
    | "plugins"
    | "tags"
    | "languages";
  /** Whether its values are paths, which a configuration file gives from its own folder. */
  isPath?: boolean;
  /** Whether one value may hold several, with commas between. */
  commas?: boolean;
  choices?: readonly string[];
  /** Whether it matters only once the sources are extracted. */
  isForOutput?: boolean;
  /** The one command that has the flag, if the others have no use for it. */
  command?: string;
}

export const OPTIONS: Record<keyof Options, OptionSpec> = {
  paths: { kind: "list", isPath: true },
  output: {
    kind: "text",
    isPath: true,
    isForOutput: true,
    flag: "-o, --output <dir>",
    help: "where to write (default: docs)",
  },
  format: {
    kind: "list",
    commas: true,
    isForOutput: true,
    flag: "-f, --format <format>",
    help: "markdown (default), html, openapi, model, xmldoc, xrefmap, inventory, tagfile or llms; repeatable",
  },
  layout: {
    kind: "text",
    choices: ["assembly", "type", "single"],
    isForOutput: true,
    flag: "--layout <layout>",
    help: "a Markdown file for each assembly (default) or type, or a single one",
  },
  fileNames: {
    kind: "text",
    choices: ["verbatim", "clean"],
    isForOutput: true,
    flag: "--file-names <mode>",
    help: "type pages: verbatim (default) keeps the arity, clean drops it",
  },
  rootNamespace: {
    kind: "text",
    isForOutput: true,
    flag: "--root-namespace <name>",
    help: "leave this prefix off the names that pages show",
  },
  codeLanguage: {
    kind: "text",
    isForOutput: true,
    flag: "--code-language <name>",
    help: "the language of code blocks (default: the source's)",
  },
  frontMatter: {
    kind: "switch",
    isForOutput: true,
    flag: "--front-matter",
    help: "start each Markdown file with its title in YAML",
  },
  markdown: {
    kind: "text",
    choices: ["safe", "full", "off"],
    isForOutput: true,
    flag: "--markdown <level>",
    help: "how much Markdown to read in XML comments: safe (default), full or off",
  },
  templates: {
    kind: "text",
    isPath: true,
    isForOutput: true,
    flag: "--templates <dir>",
    help: "templates that replace the built-in ones",
  },
  view: {
    kind: "list",
    commas: true,
    flag: "--view <list>",
    help: "views to show, such as interface,internal (default: interface)",
  },
  hide: {
    kind: "list",
    isForOutput: true,
    flag: "--hide <pattern>",
    help: "make internal what has this qualified name or attribute; repeatable",
  },
  signatures: {
    kind: "text",
    choices: ["caller", "source"],
    isForOutput: true,
    flag: "--signatures <mode>",
    help: "as a caller sees them (default), or as in the source",
  },
  flat: {
    kind: "switch",
    isForOutput: true,
    flag: "--flat",
    help: "move no member to a group's page, and split no large page",
  },
  plugins: { kind: "plugins", flag: "--plugin <file>", help: "load a plugin by path or package name; repeatable" },
  tags: { kind: "tags" },
  languages: { kind: "languages" },
  assembly: { kind: "text", flag: "--assembly <name>", help: "the assembly of files that belong to no project" },
  exclude: { kind: "list", flag: "--exclude <glob>", help: "leave out matching files and folders; repeatable" },
  allProjects: {
    kind: "switch",
    flag: "--all-projects",
    help: "document samples, tools and scripts beside libraries too",
  },
  framework: {
    kind: "text",
    flag: "--framework <tfm>",
    help: "the target framework, or all (default: each project's newest)",
  },
  encoding: {
    kind: "encoding",
    flag: "--encoding <name>",
    help: "the code page of files that are not Unicode, such as shift_jis or cp037",
  },
  define: { kind: "list", flag: "--define <name[=value]>", help: "set a preprocessor symbol; repeatable" },
  reference: {
    kind: "list",
    isPath: true,
    flag: "--reference <file.xml>",
    help: "the XML documentation of a library in use; repeatable",
  },
  xref: {
    kind: "list",
    flag: "--xref <file[=url]>",
    help: "another site's xrefmap, inventory or tag file, and its address; repeatable",
  },
  guides: { kind: "guides", flag: "--guides <dir>", help: "make a page of each Markdown file here; repeatable" },
  overwrites: {
    kind: "list",
    isPath: true,
    flag: "--overwrites <path>",
    help: "a DocFX overwrite file, or a folder of them; repeatable",
  },
  samplePaths: {
    kind: "list",
    isPath: true,
    flag: "--sample-path <dir>",
    help: "look for samples and pictures here too; repeatable",
  },
  baseUrl: {
    kind: "text",
    isForOutput: true,
    flag: "--base-url <url>",
    help: "where the output is published, for its maps and llms.txt",
  },
  title: {
    kind: "text",
    isForOutput: true,
    flag: "--title <text>",
    help: "the title of the site or the OpenAPI document (default: the assembly's name)",
  },
  openapiConfig: {
    kind: "text",
    isPath: true,
    flag: "--openapi-config <file>",
    help: "the XML with OpenAPI variants and shared annotations",
  },
  openapiSyntax: {
    kind: "text",
    choices: ["json", "yaml"],
    isForOutput: true,
    flag: "--openapi-syntax <syntax>",
    help: "json (default) or yaml",
  },
  openapiSpec: {
    kind: "text",
    choices: ["3.0", "3.1"],
    isForOutput: true,
    flag: "--openapi-spec <version>",
    help: "the version of OpenAPI: 3.0 (default) or 3.1",
  },
  endpointsPage: {
    kind: "switch",
    isForOutput: true,
    flag: "--no-endpoints-page",
    help: "write no page that lists an assembly's HTTP endpoints",
  },
  openapiVersion: {
    kind: "text",
    isForOutput: true,
    flag: "--openapi-version <text>",
    help: "the API's version (default: 1.0.0)",
  },
  openapiDescription: {
    kind: "text",
    isForOutput: true,
    flag: "--openapi-description <text>",
    help: "the API's description",
  },
  openapiCamelCase: {
    kind: "switch",
    isForOutput: true,
    flag: "--openapi-camel-case",
    help: "start property names in lower case",
  },
  openapiMendNames: {
    kind: "switch",
    isForOutput: true,
    flag: "--openapi-mend-names",
    help: "undo the doubled ends that old compilers gave hyphenated names",
  },
  unexpectedTag: {
    kind: "text",
    choices: ["error", "warn", "none"],
    flag: "--unexpected-tag <action>",
    help: "for a tag without a handler: error, warn (default) or none",
  },
  sourceLinks: { kind: "switch", flag: "--source-links", help: "link to the source, at the git remote" },
  sourceUrl: {
    kind: "text",
    flag: "--source-url <template>",
    help: "link to the source, at an address with {path}, {line} and {commit}",
  },
  headers: { kind: "text", isPath: true, flag: "--headers <dir>", help: "look for header files here" },
  root: {
    kind: "text",
    isPath: true,
    flag: "--root <dir>",
    help: "let includes and project imports read anywhere below this folder",
  },
  width: {
    kind: "count",
    command: "fmt",
    flag: "--width <columns>",
    help: "the longest line (default: .editorconfig's max_line_length, or 120)",
  },
  indentSize: {
    kind: "count",
    command: "fmt",
    flag: "--indent-size <spaces>",
    help: "the indent within lists (default: .editorconfig's indent_size, or 4)",
  },
  spacesAroundEquals: { kind: "switch", command: "fmt", flag: "--spaces-around-equals", help: 'write name = "x"' },
  spaceAfterLastAttribute: {
    kind: "switch",
    command: "fmt",
    flag: "--space-after-last-attribute",
    help: 'write <param name="x" >',
  },
  spaceBeforeSelfClose: { kind: "switch", command: "fmt", flag: "--space-before-self-close", help: "write <br />" },
  port: { kind: "port" },
  rules: {
    kind: "rules",
    flag: "--rule <code=severity>",
    help: "set a diagnostic to error, warning, info or off; repeatable",
  },
  minCoverage: { kind: "percent" },
  report: { kind: "text", choices: ["text", "markdown", "json", "sarif", "github"] },
  path: {
    kind: "list",
    command: "diff",
    flag: "--path <path>",
    help: "what to read within each side (default: all of it); repeatable",
  },
  failOn: {
    kind: "text",
    choices: ["breaking", "any", "none"],
    command: "diff",
    flag: "--fail-on <kind>",
    help: "the changes that give exit code 1: breaking (default), any or none",
  },
  accept: {
    kind: "text",
    isPath: true,
    command: "diff",
    flag: "--accept <file>",
    help: "a list of known changes, which do not fail",
  },
  since: {
    kind: "list",
    commas: true,
    command: "build",
    flag: "--since <revision...>",
    help: "say in which of these git revisions each declaration first appeared",
  },
  jobs: { kind: "count", flag: "-j, --jobs <n>", help: "use at most this many threads (default: one for each core)" },
  cache: { kind: "switch", flag: "--no-cache", help: "neither read nor write the cache" },
  strict: { kind: "switch", flag: "--strict", help: "treat warnings as errors" },
  force: { kind: "switch", flag: "--force", help: "replace files that tagloom did not write" },
};

export function isOptionName(name: string): name is keyof Options {
  return Object.hasOwn(OPTIONS, name);
}

/** `Accept` is the other name of `None`. Undefined for a word that is no action. */
export function toUnexpectedTagAction(word: string): UnexpectedTagAction | undefined {
  const action = word.trim().toLowerCase().replace("accept", "none");
  return action === "error" || action === "warn" || action === "none" ? action : undefined;
}
