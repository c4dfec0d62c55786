/** Reads an XML file that stands in for sources: tagloom's own, or one that an extractor knows. */
import type { Workspace } from "../../host/files/workspace.js";
import type { Registry } from "../../host/loading/registry.js";
import { ParseError } from "../../model/diagnostics/errors.js";
import { LIMITS } from "../../model/limits.js";
import { normaliseLayout } from "../../model/normalise.js";
import { type Element, element, structureOf } from "../../model/tree.js";
import { FORMAT_VERSION } from "../../model/vocabulary.js";
import { parseDocument } from "../../model/xml/document.js";
import { restoreIntermediate } from "../../model/xml/intermediate.js";
import { breachOf } from "./schema.js";

export interface Saved {
  assemblies: Element[];
  /** Whether tagloom wrote it, so that its headers are already in it. */
  isIntermediate: boolean;
  /** What a saved model knows of the IDs outside it. */
  externals: Element[];
}

export async function readSaved(path: string, workspace: Workspace, registry: Registry): Promise<Saved | undefined> {
  const file = workspace.nameOf(path);
  const text = workspace.readText(path, LIMITS.savedBytes);
  try {
    if (text === undefined) throw new ParseError("this file gives no documentation", 1, 1);
    const root = parseDocument(text);
    if (root.name === "doc" && root.attributes.version !== undefined) {
      const breach = await breachOf(root);
      const at = { file, ...breach?.at.data };
      const saved = readIntermediate(root, file, workspace);
      if (saved && breach) {
        // A warning, since what can be read of it still builds.
        const message = `this breaks the schema, so the pages may lack it: ${breach.message}`;
        workspace.log.report("warning", "invalid-input", message, at);
      }
      return saved;
    }
    for (const { part } of registry.extractors.values()) {
      const found = part.saved?.read(root);
      if (!found) continue;
      const content = element("file", { name: file, language: part.language, ...found.attributes }, found.children);
      normaliseLayout(content);
      return {
        assemblies: [element("assembly", { name: found.assembly }, content)],
        isIntermediate: false,
        externals: [],
      };
    }
    throw new ParseError("this is neither tagloom's intermediate XML nor a compiler's documentation file", 1, 1);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    workspace.log.add("invalid-input", error.message, { file, line: error.line, column: error.column });
    return undefined;
  }
}

function readIntermediate(root: Element, file: string, workspace: Workspace): Saved | undefined {
  const { version = "" } = root.attributes;
  const { line = 1, column = 1 } = root.data ?? {};
  if (!/^[1-9]\d*$/.test(version)) throw new ParseError(`"${version}" is not a format version`, line, column);
  if (Number(version) > FORMAT_VERSION) {
    const message = `this file has format version ${version}, and this tagloom reads up to ${FORMAT_VERSION}; use a newer tagloom`;
    workspace.log.add("newer-format", message, { file, line, column });
    return undefined;
  }
  const doc = restoreIntermediate(root);
  return { assemblies: structureOf(doc, "assembly"), isIntermediate: true, externals: structureOf(doc, "external") };
}
