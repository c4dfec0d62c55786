/** A header's Markdown with its relative links made to work from a page, and the images that go with it. */
import { posix } from "node:path";
import type { OutputFile } from "../../../model/api.js";
import { type Element, elementsOf, structureOf, textOf } from "../../../model/tree.js";
import { encodePath } from "../../../model/urls.js";
import type { PageContext } from "../context.js";
import { imagesBelow } from "./embedded.js";
import { imageFile } from "./images.js";
import { type Entry, type Outline, rootsOf } from "./outline.js";
import { type Place, relativePath } from "./places.js";
import { Targets } from "./targets.js";

export class Headers {
  readonly #images = new Map<string, OutputFile>();
  /** The page that each header file became part of. */
  readonly #pages = new Map<string | undefined, string>();

  constructor(
    private readonly context: PageContext,
    pageOf: (header: Element, assembly: Element) => string,
    /** All pages of the output. */
    private readonly pagePaths: ReadonlySet<string>,
    private readonly outline: Outline,
    private readonly placeOf: (entry: Entry) => Place | undefined,
  ) {
    for (const assembly of structureOf(context.model, "assembly")) {
      for (const header of structureOf(assembly, "header")) {
        this.#pages.set(header.attributes.file, pageOf(header, assembly));
        for (const {
          attributes: { path = "", image },
        } of elementsOf(header)) {
          if (image !== undefined) this.#images.set(path, imageFile(path, image));
        }
      }
    }
  }

  /** Those of the headers, and of the comments and guides that are shown. */
  get images(): OutputFile[] {
    const inTexts = imagesBelow(rootsOf(this.context.model, this.context.options.view));
    return [...new Map([...this.#images.values(), ...inTexts].map((file) => [file.path, file])).values()];
  }

  markdownOf(header: Element, page: string): string {
    const text = header.children
      .map((node) => (node.type === "text" ? node.value : this.#destination(node, header, page)))
      .join("");
    return text.replace(/^\s*\n/, "").trimEnd();
  }

  /** With a `label` it stands for a whole link, else for an address. */
  #xref(link: Element, header: Element, page: string): string {
    const { xref = "", target, label, line } = link.attributes;
    const { assemblies } = this.outline;
    const from = assemblies.find(({ assembly }) => assembly.children.includes(header)) ?? assemblies[0];
    const targets = new Targets(this.outline, this.placeOf, page, this.context);
    const { title = xref, href } = target !== undefined && from ? targets.byId(target, from) : {};
    const address = href && encodeSuffix(href);
    if (label === undefined || (address === undefined && line === undefined)) return address ?? textOf(link);
    const shown = label || title.replace(/[\\`*_[\]<>&|]/g, "\\$&");
    return address === undefined ? shown : `[${shown}](${address})`;
  }

  #destination(link: Element, header: Element, page: string): string {
    if (link.attributes.xref !== undefined) return this.#xref(link, header, page);
    const { path = "", suffix = "", missing } = link.attributes;
    const { file = "", base } = header.attributes;
    let target = this.#images.get(path)?.path ?? this.#pages.get(path);
    if (target === undefined && missing !== undefined && /\.md$/i.test(path)) {
      // The author may have linked to a page of the output, as seen from the header's own.
      const written = posix.relative(posix.dirname(`/${file}`), `/${path}`);
      target = [posix.join(posix.dirname(page), written), written].find((candidate) => this.pagePaths.has(candidate));
      if (target === undefined)
        this.context.report("warning", "header-link", `there is no file ${written}`, { file, line: Number(missing) });
    }
    if (target === page && suffix.startsWith("#")) return encodeSuffix(suffix);
    return encodePath(relativePath(page, target ?? this.context.pathFromOutput(path, base))) + encodeSuffix(suffix);
  }
}

function encodeSuffix(suffix: string): string {
  return suffix.replace(/[\s<>"()]/g, encodePath);
}
