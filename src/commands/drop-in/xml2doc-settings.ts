/** Xml2Doc's settings, once: its flags, its JSON keys and their checks all come from here. */
import { decode } from "../../host/files/decode.js";
import { isMapping } from "../../host/files/yaml.js";
import { UsageError, causeOf } from "../../model/diagnostics/errors.js";
import { readNamedFile } from "./convert.js";

export type AnchorAlgorithm = "default" | "github" | "gfm" | "kramdown";

export interface Xml2DocSettings {
  Xml?: string[];
  XmlInputs?: string[];
  Out?: string;
  Single?: boolean;
  FileNames?: "verbatim" | "clean";
  RootNamespace?: string;
  CodeLanguage?: string;
  TrimRootNamespaceInFileNames?: boolean;
  BasenameOnly?: boolean;
  AnchorAlgorithm?: AnchorAlgorithm;
  FrontMatter?: string;
  GenerateIndex?: boolean;
  LineEndings?: "lf" | "crlf" | "native";
  DryRun?: boolean;
  Diff?: boolean;
}

export interface Setting {
  key: string;
  flags: string[];
  kind: "text" | "list" | "switch" | "count" | "refused";
  /** For a refused one, what to do instead. */
  help: string;
  choices?: string[];
}

function setting(key: string, flags: string, kind: Setting["kind"], help: string, ...choices: string[]): Setting {
  return { key, flags: flags.split(" ").filter(Boolean), kind, help, ...(choices.length > 0 && { choices }) };
}

const PRUNING = '"tagloom build" removes its stale pages';

export const SETTINGS: readonly Setting[] = [
  setting("Xml", "--xml", "list", "a compiler's XML file; repeatable"),
  setting("XmlInputs", "", "list", ""),
  setting("Out", "--out", "text", "the output folder, or the file with --single"),
  setting("Single", "--single", "switch", "write one file"),
  setting("FileNames", "--file-names", "text", "whether file names keep the arity", "verbatim", "clean"),
  setting("RootNamespace", "--root-namespace --rootns", "text", "leave this prefix off the names that pages show"),
  setting("CodeLanguage", "--code-language --lang", "text", "the language of code blocks (default: csharp)"),
  setting("TrimRootNamespaceInFileNames", "--trim-rootns-filenames", "switch", "leave that prefix off file names"),
  setting("BasenameOnly", "--basename-only", "switch", "leave all namespaces off file names"),
  setting("AnchorAlgorithm", "--anchor-algorithm", "text", "for types' slugs", "default", "github", "gfm", "kramdown"),
  setting("FrontMatter", "--front-matter", "text", "a file whose text starts every page"),
  setting("GenerateIndex", "--no-index", "switch", "write no index.md"),
  setting("LineEndings", "--line-endings", "text", "how lines end", "lf", "crlf", "native"),
  setting("DryRun", "--dry-run", "switch", "list the files that would change, and write nothing"),
  setting("Diff", "--diff", "switch", "the same, with exit code 3 if there are any"),
  setting("Toc", "--toc", "switch", "no effect: types always list their members"),
  setting("Parallel", "--parallel", "count", "no effect"),
  setting("Template", "--template", "refused", '"tagloom build" has --templates'),
  setting("AutoLink", "--auto-link", "refused", "link with <see cref>"),
  setting("AliasMap", "--alias-map", "refused", "C#'s keywords are the only aliases"),
  setting("ExternalDocs", "--external-docs", "refused", '"tagloom build" has --xref'),
  setting("NamespaceIndex", "--namespace-index", "refused", "index.md lists the types by namespace"),
  setting("PruneStaleFiles", "--prune-stale", "refused", PRUNING),
  setting("ManifestIdentity", "--manifest-id", "refused", PRUNING),
  setting("Report", "--report", "refused", "--dry-run lists the files that would change"),
];

const BY_KEY = new Map(SETTINGS.map((each) => [each.key.toLowerCase(), each]));

export function refusal({ help }: Setting, label: string): UsageError {
  return new UsageError(`${label} is not supported; ${help}`);
}

/** Checks values by their keys, in any letter case. `labelOf` names a key in errors. */
export function checkSettings(values: [string, unknown][], labelOf: (key: string) => string): Xml2DocSettings {
  const checked: Record<string, unknown> = {};
  for (const [key, value] of values) {
    const known = BY_KEY.get(key.toLowerCase());
    if (!known) throw new UsageError(`${labelOf(key)} is unknown`);
    const asksForNothing = value === null || value === "" || (known.kind === "refused" && value === false);
    if (!asksForNothing) checked[known.key] = checkValue(known, value, labelOf(key));
  }
  return checked;
}

function checkValue(known: Setting, value: unknown, label: string): unknown {
  const fail = (expected: string): never => {
    throw new UsageError(`${label} must be ${expected}, not ${JSON.stringify(value)}`);
  };
  switch (known.kind) {
    case "refused":
      throw refusal(known, label);
    case "switch":
      return typeof value === "boolean" ? value : fail("true or false");
    case "count":
      return Number.isInteger(Number(value)) && Number(value) > 0 ? value : fail("a number above 0");
    case "list":
      return [value].flat().every((item) => typeof item === "string")
        ? [value].flat()
        : fail("a path or a list of them");
    case "text":
      if (typeof value !== "string") return fail("text");
      if (!known.choices) return value;
      return known.choices.find((word) => word === value.toLowerCase()) ?? fail(`one of ${known.choices.join(", ")}`);
  }
}

/** A file's text in whatever encoding Windows gave it. */
export function readNamedText(written: string): string {
  const decoded = decode(readNamedFile(written));
  if (!decoded) throw new UsageError(`cannot read ${written}: it is a binary file`);
  return decoded.text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
}

export function readSettings(file: string): Xml2DocSettings {
  const text = readNamedText(file);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw new UsageError(`${file} is not JSON (tagloom's own configuration needs a command): ${causeOf(error)}`);
  }
  if (!isMapping(json)) throw new UsageError(`${file} must hold a JSON object`);
  // Editors read `$schema`; it sets nothing.
  const values = Object.entries(json).filter(([key]) => key !== "$schema");
  const { XmlInputs = [], ...settings } = checkSettings(values, (key) => `${file}: the key "${key}"`);
  return XmlInputs.length > 0 ? { ...settings, Xml: XmlInputs } : settings;
}
