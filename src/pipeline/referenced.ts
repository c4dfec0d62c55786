/** Assemblies that are read only so that the documented ones can bind names and inherit comments. */
import { type Declaration, DeclarationIndex, declarationsOf } from "../model/declarations.js";
import type { Log } from "../model/diagnostics/log.js";
import { type Element, structureOf } from "../model/tree.js";

export function isDocumented({ attributes }: Element): boolean {
  return attributes.documented !== "false";
}

export function documentedIn(doc: Element): Element[] {
  return structureOf(doc, "assembly").filter(isDocumented);
}

export function fileNamesIn(assemblies: readonly Element[]): string[] {
  return assemblies.flatMap((assembly) => structureOf(assembly, "file")).map(({ attributes }) => attributes.name ?? "");
}

/** Nobody asked about the `referenced` files, so nothing more is reported in them unless they are documented too. */
export function muteFiles(log: Log, referenced: readonly string[], documented: readonly string[]): void {
  const muted = new Set(referenced);
  for (const name of documented) muted.delete(name);
  log.mute(muted);
}

/** Finds every declaration, but has only the documented ones, so that pages treat the rest as external. */
export class DocumentedIndex extends DeclarationIndex {
  constructor(
    documented: Element,
    private readonly all: DeclarationIndex,
  ) {
    super(declarationsOf(documented));
  }

  override find(id: string, from: Element): readonly Declaration[] {
    return this.all.find(id, from);
  }
}
