/** A header's Markdown with its relative links made to work from a page, and the images that go with it. */
import { posix } from "node:path";
import type { OutputFile } from "../../../model/api.js";
import { safeFileName, shortDigest } from "../../../model/file-names.js";
import { type Element, elementsOf, structureOf } from "../../../model/tree.js";
import { encodePath } from "../../../model/urls.js";
import type { PageContext } from "../context.js";
import { relativePath } from "./places.js";

export const IMAGE_FOLDER = "images/";

export class Headers {
  readonly #images = new Map<string, OutputFile>();
  /** The page that each header file became part of. */
  readonly #pages = new Map<string | undefined, string>();

  constructor(
    private readonly context: PageContext,
    pageOf: (header: Element, assembly: Element) => string,
    /** All pages of the output. */
    private readonly pagePaths: ReadonlySet<string>,
  ) {
    for (const assembly of structureOf(context.model, "assembly")) {
      for (const header of structureOf(assembly, "header")) {
        this.#pages.set(header.attributes.file, pageOf(header, assembly));
        for (const {
          attributes: { path = "", image },
        } of elementsOf(header)) {
          if (image !== undefined)
            this.#images.set(path, { path: assetPath(path, image), content: Buffer.from(image, "base64") });
        }
      }
    }
  }

  get images(): OutputFile[] {
    return [...new Map([...this.#images.values()].map((file) => [file.path, file])).values()];
  }

  markdownOf(header: Element, page: string): string {
    const text = header.children
      .map((node) => (node.type === "text" ? node.value : this.#destination(node, header, page)))
      .join("");
    return text.replace(/^\s*\n/, "").trimEnd();
  }

  #destination(link: Element, header: Element, page: string): string {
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

/** Named by its content, so that images of one name from different folders stay apart. */
function assetPath(path: string, image: string): string {
  const { name, ext } = posix.parse(path);
  return `${IMAGE_FOLDER}${shortDigest(image)}/${safeFileName(name + ext)}`;
}
