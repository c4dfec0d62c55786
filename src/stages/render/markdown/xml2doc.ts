/** The addresses that Xml2Doc's releases give, so that links made to its pages hold. */
import type { RenderOptions, Xml2DocOptions } from "../../../model/api.js";
import type { Entry } from "../outline/outline.js";

const ALIASES = new Map(
  Object.entries({
    String: "string",
    Object: "object",
    Void: "void",
    Boolean: "bool",
    Char: "char",
    Decimal: "decimal",
    Double: "double",
    Single: "float",
    Byte: "byte",
    SByte: "sbyte",
    Int16: "short",
    UInt16: "ushort",
    Int32: "int",
    UInt32: "uint",
    Int64: "long",
    UInt64: "ulong",
  }),
);
const ALIASED = new RegExp(
  `(?<![\\p{L}\\p{N}_])(?:System\\.)?(${[...ALIASES.keys()].join("|")})(?![\\p{L}\\p{N}_])`,
  "gu",
);
const MAX_FILE_NAME_BYTES = 255;
const ARITY = /`(\d{1,3})$/;

const withoutAccents = (name: string): string => name.normalize("NFD").replace(/\p{M}/gu, "");

const SLUGS: Record<Xml2DocOptions["anchorAlgorithm"], (name: string) => string> = {
  default: (name) => name.replace(/[^a-z\d-]/g, ""),
  github: (name) => withoutAccents(name).replace(/[^a-z\d]/g, "-"),
  gfm: (name) => name.replace(/[^a-z\d_.-]/g, ""),
  kramdown: (name) => withoutAccents(name).replace(/[^\p{L}\p{N}_]/gu, "-"),
};

/** A member's anchor, in which types keep their namespaces, or a type's slug in a single file. */
export function formerAnchorOf({ role, id }: Entry, { layout, xml2doc }: RenderOptions): string | undefined {
  if (!xml2doc) return undefined;
  if (role === "member") {
    return id
      .slice(2)
      .replace(ALIASED, (whole, name: string) => ALIASES.get(name) ?? whole)
      .replaceAll("{", "[")
      .replaceAll("}", "]")
      .replace(/[\s"<>&\\|]+/g, "-")
      .toLowerCase();
  }
  if (role !== "type" || layout !== "single") return undefined;
  const heading = lastPart(id.slice(2)).replace(ARITY, (_, arity: string) => {
    return `<${Array.from({ length: Number(arity) }, (_, index) => `T${index + 1}`).join()}>`;
  });
  const slug = SLUGS[xml2doc.anchorAlgorithm](heading.toLowerCase().replace(/\s+/g, "-"));
  return slug.replace(/-+/g, "-").replace(/^-|-$/g, "") || undefined;
}

/** A type's file, whose clean name keeps the arity: `Shop.Box__1.md`. Undefined if some system could not hold it. */
export function formerFileOf({ role, id }: Entry, options: RenderOptions): string | undefined {
  if (!options.xml2doc || role !== "type") return undefined;
  const name = options.fileNames === "clean" ? id.slice(2).replace(/`+(?=\d)/g, "__") : id.slice(2);
  const file = `${shortenFileName(name, options).replaceAll("<", "[").replaceAll(">", "]")}.md`;
  const isUnfit = /[:"/\\|?*\p{Cc}]|^(\.|(con|prn|aux|nul|com\d|lpt\d)\.)/iu.test(file);
  return isUnfit || Buffer.byteLength(file) > MAX_FILE_NAME_BYTES ? undefined : file;
}

/** Obeys `--trim-rootns-filenames` and `--basename-only`. */
export function shortenFileName(name: string, { xml2doc, rootNamespace }: RenderOptions): string {
  if (xml2doc?.basenameOnly) return lastPart(name);
  const isTrimmed = xml2doc?.trimFileNames && rootNamespace !== undefined && name.startsWith(`${rootNamespace}.`);
  return isTrimmed ? name.slice(rootNamespace.length + 1) : name;
}

function lastPart(name: string): string {
  return name.slice(name.lastIndexOf(".") + 1);
}
