/** Turns a docfx.json into tagloom's settings. */
import { basename, dirname, relative, resolve } from "node:path";
// The main entry loads its parts in a way that cannot be bundled.
import { type ParseError, createScanner, parse, printParseErrorCode } from "jsonc-parser/lib/esm/main.js";
import { type GuideSet, LIMITS, LineMap, type Setup, type SetupContext, disk, locate } from "../../src/plugin.js";
import { type Mapping, filesOf, globFor, mappingsOf } from "./mappings.js";
import { readMetadata } from "./metadata.js";
import { keysOf, listOf, textAt, textsOf, valueAt } from "./values.js";

const GUIDE_FILE = /\.md$|(^|[/\\])toc\.yml$/i;
const LFS_POINTER_BYTES = 1024;
const STOCK_TEMPLATE = /^(default|modern|statictoc)$/;
/** What changes the pages that a reader gets, and has no equal here. */
const UNHONOURED = ["theme", "fileMetadata", "fileMetadataFiles", "markdownEngineProperties", "groups", "xrefService"];
const UNHONOURED_METADATA = ["_appLogoPath", "_appFaviconPath", "_appFooter", "_googleAnalyticsTagId", "pdf"];

export async function readDocfx(path: string, context: SetupContext): Promise<Setup | undefined> {
  const file = readJson(path, context);
  if (file === undefined) return undefined;
  const base = dirname(path);
  const items = listOf(valueAt(file, "metadata"));
  const build = valueAt(file, "build");
  const api = await readMetadata(items, base, context);
  const { unhonoured } = api;
  const existing = (key: string): string[] =>
    textsOf(valueAt(build, key)).flatMap((written) => {
      const isRemote = /^[a-z][a-z\d+.-]+:/i.test(written);
      const found = isRemote ? undefined : locate(base, written);
      if (isRemote || /\.zip$/i.test(written))
        unhonoured.push(`${key} ${written} (only a local, unpacked file is read)`);
      else if (found === undefined)
        context.report("warning", "project-problem", `${key}: there is no such file: ${written}`);
      else if (context.admits(found)) return [found];
      return [];
    });

  const globals = [
    valueAt(build, "globalMetadata"),
    ...existing("globalMetadataFiles").map((each) => readJson(each, context)),
  ];
  const overwrites = mappingsOf(valueAt(build, "overwrite"), base, context)
    .flatMap((mapping) => filesOf(mapping, context))
    .filter((each) => /\.md$/i.test(each));
  const outputOf = (item: unknown): string | undefined => textAt(item, "output") ?? textAt(item, "dest");
  const generated = items.map((item) => resolve(base, outputOf(item) ?? "api"));
  const site = resolve(base, outputOf(build) ?? "_site");
  const guides = mappingsOf(valueAt(build, "content"), base, context).flatMap((mapping) => {
    const exclude = [
      ...overwrites.map((each) => globFor(mapping.folder, each)),
      ...generated.map((folder) => `${globFor(mapping.folder, folder)}/*.yml`.replace(/^\//, "")),
      ...(site === mapping.folder ? [] : [`${globFor(mapping.folder, site)}/**`]),
    ].filter((glob) => !glob.startsWith("../"));
    return guidesOf({ ...mapping, exclude: [...mapping.exclude, ...exclude] }, unhonoured, context);
  });
  const xref = existing("xref").filter((map) => {
    const isAbsent = isLfsPointer(map, context);
    if (isAbsent) unhonoured.push(`xref ${basename(map)} (Git LFS has not fetched it)`);
    return !isAbsent;
  });

  unhonoured.push(
    ...textsOf(valueAt(build, "template")).flatMap((name) => (STOCK_TEMPLATE.test(name) ? [] : `template "${name}"`)),
    ...textsOf(valueAt(build, "postProcessors")).flatMap((name) =>
      name === "ExtractSearchIndex" ? [] : `postProcessors "${name}"`,
    ),
    ...UNHONOURED.filter((key) => isSet(valueAt(build, key))),
    ...UNHONOURED_METADATA.filter((key) => globals.some((each) => isSet(valueAt(each, key)))),
    ...(isSet(valueAt(file, "pdf")) ? ["pdf"] : []),
  );
  const titles = ["_appTitle", "_appName"].flatMap((key) => globals.map((each) => textAt(each, key)));
  return {
    ...api,
    title: titles.find(Boolean),
    baseUrl: textAt(valueAt(build, "sitemap"), "baseUrl"),
    guides,
    overwrites,
    resources: mappingsOf(valueAt(build, "resource"), base, context).flatMap((mapping) =>
      resourcesOf(mapping, context),
    ),
    xref,
    // Comments name pictures and samples from the folder of the docfx.json.
    samplePaths: [...(api.samplePaths ?? []), base],
  };
}

function guidesOf(mapping: Mapping, unhonoured: string[], context: SetupContext): GuideSet[] {
  const files = filesOf(mapping, context);
  const others = files.filter((file) => /\.(ya?ml|json)$/i.test(file) && !GUIDE_FILE.test(file));
  const [first] = others;
  if (first !== undefined)
    unhonoured.push(
      `content that is not Markdown (${basename(first)}${others.length > 1 ? ` and ${others.length - 1} more` : ""})`,
    );
  return files.some((file) => GUIDE_FILE.test(file)) && context.admits(mapping.folder) ? [mapping] : [];
}

function resourcesOf(mapping: Mapping, context: SetupContext): { path: string; to: string }[] {
  return filesOf(mapping, context).map((path) => {
    const parts = [mapping.to ?? "", ...relative(mapping.folder, path).split(/[/\\]/)];
    return { path, to: parts.filter((part) => part !== "" && part !== "..").join("/") };
  });
}

function isLfsPointer(path: string, context: SetupContext): boolean {
  return disk.status(path).size < LFS_POINTER_BYTES && /^version \S+git-lfs/.test(context.readText(path) ?? "");
}

function isSet(value: unknown): boolean {
  return typeof value === "object" ? keysOf(value).length > 0 || textsOf(value).length > 0 : Boolean(value);
}

function readJson(path: string, context: SetupContext): unknown {
  const text = context.readText(path);
  if (text === undefined) return undefined;
  const refuse = (cause: string, offset: number): undefined => {
    const at = { file: context.nameOf(path), ...new LineMap(text).positionAt(offset) };
    context.report("error", "invalid-input", `broken JSON: ${cause}`, at);
    return undefined;
  };
  const tooDeep = offsetPastNesting(text);
  if (tooDeep !== undefined) return refuse(`values are nested more than ${LIMITS.nesting} deep`, tooDeep);
  const errors: ParseError[] = [];
  const value: unknown = parse(text, errors, { allowTrailingComma: true });
  const [error] = errors;
  if (!error) return value;
  const cause = printParseErrorCode(error.error)
    .replace(/(?<=.)[A-Z]/g, " $&")
    .toLowerCase();
  return refuse(cause, error.offset);
}

/** The parser recurses, so the brackets are counted first. */
function offsetPastNesting(text: string): number | undefined {
  const scanner = createScanner(text, true);
  const closers: string[] = [];
  while (scanner.getPosition() < text.length) {
    scanner.scan();
    const mark = text[scanner.getTokenOffset()];
    if (mark === "[" || mark === "{") closers.push(mark === "[" ? "]" : "}");
    else if (mark === closers.at(-1)) closers.pop();
    if (closers.length > LIMITS.nesting) return scanner.getTokenOffset();
  }
  return undefined;
}
