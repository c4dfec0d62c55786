/** One C# file: from text to constructs, with the scopes that binding their names will need. */
import { type Attributes, type Element, type Extraction, type Source, element } from "../../../src/plugin.js";
import { elementOf } from "../../dotnet/constructs.js";
import { reportDamagedMarkers } from "../../dotnet/damaged-markers.js";
import { qualify } from "../../dotnet/ids.js";
import { FileView } from "./file-view.js";
import type { Outline } from "./outline.js";
import { parseQuickly } from "./quick/parse.js";
import { routingOf } from "./routing.js";
import { tidy, withoutAt } from "./spelling.js";
import { readType } from "./types.js";

const USING = /^(global\s+)?using\s+((?:static\s+|unsafe\s+)*)(?:(\S+?)\s*=)?([^]*);$/;

export async function extractCSharp(source: Source): Promise<Extraction> {
  const parsed =
    parseQuickly(source.text, source.defines) ?? (await (await import("./thorough/parse.js")).parseThoroughly(source));
  const file = new FileView(parsed, source.report);
  const { nullable, skipped } = parsed.scanner.preprocessor;
  const children = new FileReader(file).read(parsed.outlines, nullable, routingOf(source.text, skipped));
  file.reportOrphans();
  reportDamagedMarkers(source);
  return { children, attributes: { runtime: "dotnet" } };
}

interface Level {
  namespace: string;
  scope: Element;
  /** The scope's place among those of the file. */
  index: string;
}

class FileReader {
  readonly #scopes: Element[] = [];
  readonly #constructs: Element[] = [];

  constructor(private readonly file: FileView) {}

  read(outlines: readonly Outline[], nullable: string | undefined, facts: readonly Element[]): Element[] {
    const top = this.#levelOf("", nullable === undefined ? {} : { nullable });
    this.#readLevel(outlines, top);
    const content = facts.concat(this.#constructs);
    return content.length > 0 || top.scope.children.length > 0 ? this.#scopes.concat(content) : [];
  }

  #readLevel(outlines: readonly Outline[], outer: Level): void {
    let level = outer;
    outlines.forEach((outline) => {
      const { form } = outline;
      if (form === "using") level.scope.children.push(importOf(outline.name));
      else if (form === "file-scoped namespace") level = this.#enter(outline, level);
      else if (form === "namespace") this.#readLevel(outline.members, this.#enter(outline, level));
      else if (form === "type") {
        const { namespace, index } = level;
        const owner = { defaultAccess: "internal", namespace, definition: namespace };
        this.#constructs.push(readType(outline, owner, this.file, index));
      }
    });
  }

  #enter(outline: Outline, outer: Level): Level {
    const namespace = qualify(outer.namespace, withoutAt(outline.name));
    const level = this.#levelOf(namespace, { namespace, parent: outer.index });
    // The compiler takes no comment on a namespace, but the pages have a place for it.
    const comment = this.file.commentBefore(outline);
    if (comment.length > 0) {
      const attributes = {
        name: namespace,
        kind: "namespace",
        linenum: this.file.lineAt(outline.start),
        scope: level.index,
      };
      this.#constructs.push(element("section", attributes, comment));
    }
    return level;
  }

  #levelOf(namespace: string, attributes: Attributes): Level {
    const scope = elementOf("scope", attributes);
    return { namespace, scope, index: `${this.#scopes.push(scope) - 1}` };
  }
}

function importOf(directive: string): Element {
  const match = USING.exec(directive);
  const attributes: Attributes = { name: tidy(match?.[4] ?? "") };
  if (match?.[3]) attributes.alias = withoutAt(match[3]);
  if (match?.[2]?.includes("static")) attributes.static = "true";
  if (match?.[1]) attributes.global = "true";
  return elementOf("import", attributes);
}
