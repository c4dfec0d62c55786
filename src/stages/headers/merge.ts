/** Works out the merged files: which headers and which assemblies' APIs each holds, and in what order. */
import { addTo } from "../../model/declarations.js";
import { safeFileName } from "../../model/file-names.js";
import { compareNaturally, compareText } from "../../model/order.js";
import { type Element, element, structureOf } from "../../model/tree.js";

interface Entry {
  assembly: Element;
  /** Undefined for an assembly that has none. */
  header: Element | undefined;
  output: string;
  sequence: string;
  path: string;
}

/** Gives an `output` element for each file, and completes the attributes of the assemblies and their headers. */
export function mergeHeaders(assemblies: readonly Element[]): Element[] {
  const entries = assemblies
    .flatMap(entriesOf)
    .sort((a, b) => compareNaturally(a.sequence, b.sequence) || compareText(a.path, b.path));
  // Names that differ only in case are one file on some systems, so they are one on all.
  const byOutput = new Map<string, Entry[]>();
  for (const entry of entries) addTo(byOutput, entry.output.toLowerCase(), entry);
  const spelling = ({ output }: Entry): string => byOutput.get(output.toLowerCase())?.[0]?.output ?? output;

  for (const assembly of assemblies) {
    const headers = entries.flatMap((entry) => (entry.assembly === assembly && entry.header) || []);
    assembly.children = [
      ...headers,
      ...assembly.children.filter((child) => child.type === "text" || child.name !== "header"),
    ];
  }
  for (const entry of entries.toReversed()) {
    const { assembly, header, sequence } = entry;
    assembly.attributes.output = spelling(entry);
    if (header) header.attributes = { ...header.attributes, sequence, output: spelling(entry) };
  }
  return [...byOutput.values()].map((group) => element("output", { path: group[0]?.output }, partsOf(group)));
}

function entriesOf(assembly: Element): Entry[] {
  const byDefault = `${safeFileName(assembly.attributes.name ?? "")}.md`;
  const headers = structureOf(assembly, "header");
  if (headers.length === 0) {
    const path = structureOf(assembly, "file")[0]?.attributes.name ?? "";
    return [{ assembly, header: undefined, output: byDefault, sequence: "0", path }];
  }
  return headers.map((header) => {
    const { output = byDefault, sequence = "0", file = "" } = header.attributes;
    return { assembly, header, output, sequence, path: file };
  });
}

function partsOf(group: readonly Entry[]): Element[] {
  const shown = new Set<string>();
  const lastOf = new Map(group.map((entry) => [entry.assembly, entry]));
  return group.flatMap((entry) => {
    const assembly = entry.assembly.attributes.name;
    const parts: Element[] = [];
    // With --headers, several assemblies can have the same header.
    if (entry.header && !shown.has(entry.path)) parts.push(element("part", { assembly, header: entry.path }));
    if (lastOf.get(entry.assembly) === entry) parts.push(element("part", { assembly }));
    shown.add(entry.path);
    return parts;
  });
}
