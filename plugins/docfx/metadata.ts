/** The `metadata` of a docfx.json: what the API is made from. */
import { type Setup, type SetupContext, type SetupInput, locate } from "../../src/plugin.js";
import { hidingBy, readFilter } from "./filter.js";
import { type Mapping, filesOf, mappingsOf } from "./mappings.js";
import { keysOf, textAt, textsOf, valueAt } from "./values.js";

const BINARY = /\.(dll|exe)$/i;
const READABLE = /\.(cs|csproj|sln[xf]?|xml)$/i;
const OTHER_LANGUAGE = /\.(vb|vbproj|fs|fsproj)$/i;
/** What changes the pages that a reader gets, and has no equal here, with its default. */
const UNHONOURED = {
  namespaceLayout: "flattened",
  memberLayout: "samepage",
  categoryLayout: "flattened",
  globalNamespaceId: "",
  disableDefaultFilter: "false",
  shouldSkipMarkup: "false",
};
/** Properties that are honoured, or that say only how to compile. */
const QUIET_PROPERTY = /^(TargetFramework|DefineConstants|AllowUnsafeBlocks|LangVersion|NoWarn|Nullable)$/i;

export async function readMetadata(
  items: unknown[],
  base: string,
  context: SetupContext,
): Promise<Setup & { unhonoured: string[] }> {
  const unhonoured: string[] = [];
  const mappings = items.flatMap((item) => mappingsOf(valueAt(item, "src"), base, context));
  const distinct = new Map(mappings.map((mapping) => [JSON.stringify(mapping), mapping]));
  const inputs = [...distinct.values()].flatMap((mapping) => inputsOf(mapping, unhonoured, context));
  const properties = items.map((item) => valueAt(item, "properties"));
  const sharedBy = (values: (string | undefined)[], name: string): string[] => {
    if (new Set(values).size > 1) unhonoured.push(`a different ${name} for each item of metadata`);
    return [...new Set(textsOf(values))];
  };

  const [framework] = sharedBy(
    properties.map((each) => textAt(each, "TargetFramework")),
    "TargetFramework",
  );
  const rules = [];
  for (const written of sharedBy(
    items.map((item) => textAt(item, "filter")),
    "filter",
  )) {
    const path = locate(base, written);
    if (path === undefined) context.report("warning", "project-problem", `filter: there is no such file: ${written}`);
    else rules.push(...(await readFilter(path, unhonoured, context)));
  }
  for (const [key, usual] of Object.entries(UNHONOURED)) {
    const values = items.map((item) => JSON.stringify(valueAt(item, key) ?? usual).replaceAll('"', ""));
    if (values.some((value) => value.toLowerCase() !== usual)) unhonoured.push(key);
  }
  for (const name of properties.flatMap(keysOf)) if (!QUIET_PROPERTY.test(name)) unhonoured.push(`properties.${name}`);
  const symbols = properties.flatMap((each) => textAt(each, "DefineConstants")?.split(/[;,\s]+/) ?? []);
  return {
    inputs,
    framework,
    define: symbols.filter((symbol) => /^\w+$/.test(symbol)),
    view: items.some((item) => valueAt(item, "includePrivateMembers") === true) ? ["interface", "internal"] : undefined,
    samplePaths: items
      .flatMap((item) => textsOf(valueAt(item, "codeSourceBasePath")).flatMap((folder) => locate(base, folder) ?? []))
      .filter((folder) => context.admits(folder)),
    hides: rules.length > 0 ? hidingBy(rules) : undefined,
    unhonoured,
  };
}

function inputsOf(mapping: Mapping, unhonoured: string[], context: SetupContext): SetupInput[] {
  const files = mapping.files.flatMap((glob) => {
    const found = BINARY.test(glob)
      ? sourcesOfBinary(glob, mapping, context)
      : filesOf({ ...mapping, files: [glob] }, context);
    if (found.some((path) => OTHER_LANGUAGE.test(path))) unhonoured.push(`${glob} (Visual Basic and F# are not read)`);
    if (found.length === 0 && BINARY.test(glob)) unhonoured.push(`${glob} (no project or XML file stands for it)`);
    else if (found.length === 0 && !glob.includes("*"))
      context.report("warning", "project-problem", `metadata: no file matches ${glob}`);
    return found;
  });
  return files.filter((path) => READABLE.test(path)).map((path) => ({ path, isLoose: true }));
}

/** A compiled assembly is read from the project whose `bin` holds it, else from a project or XML file of its name. */
function sourcesOfBinary(glob: string, mapping: Mapping, context: SetupContext): string[] {
  const name = glob.slice(glob.lastIndexOf("/") + 1).replace(BINARY, "");
  const [, owner] =
    /^(.*?)(?<=^|\/)bin\//i.exec(`${mapping.folder.replaceAll("\\", "/")}/${glob}`.slice(context.root.length + 1)) ??
    [];
  const atRoot = { ...mapping, folder: context.root };
  const attempts = [
    { ...atRoot, files: name.startsWith("*") ? [] : [`**/${name}.csproj`] },
    { ...atRoot, files: owner === undefined ? [] : [`${owner}*.csproj`] },
    { ...mapping, files: [glob.replace(BINARY, ".xml")] },
  ];
  for (const attempt of attempts) {
    const found = filesOf(attempt, context);
    if (found.length > 0) return found;
  }
  return [];
}
