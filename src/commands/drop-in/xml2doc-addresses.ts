/** The addresses that Xml2Doc's releases give, so that links made to its pages hold. */
import type { Addresses } from "../../model/api.js";
import type { AnchorAlgorithm, Xml2DocSettings } from "./xml2doc-settings.js";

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

const SLUGS: Record<AnchorAlgorithm, (name: string) => string> = {
  default: (name) => name.replace(/[^a-z\d-]/g, ""),
  github: (name) => withoutAccents(name).replace(/[^a-z\d]/g, "-"),
  gfm: (name) => name.replace(/[^a-z\d_.-]/g, ""),
  kramdown: (name) => withoutAccents(name).replace(/[^\p{L}\p{N}_]/gu, "-"),
};

export function addressesOf(settings: Xml2DocSettings): Addresses {
  return {
    hasIndex: settings.GenerateIndex ?? true,
    fileNameOf: (name) => shortenFileName(name, settings),
    furtherAnchorOf: (id, role) => (role === "member" ? memberAnchorOf(id) : typeSlugOf(id, settings)),
    furtherPathOf: (id) => typeFileOf(id, settings),
  };
}

/** Types keep their namespaces in it. */
function memberAnchorOf(id: string): string {
  return id
    .slice(2)
    .replace(ALIASED, (whole, name: string) => ALIASES.get(name) ?? whole)
    .replaceAll("{", "[")
    .replaceAll("}", "]")
    .replace(/[\s"<>&\\|]+/g, "-")
    .toLowerCase();
}

/** A type has one only in a single file. */
function typeSlugOf(id: string, settings: Xml2DocSettings): string | undefined {
  if (!settings.Single) return undefined;
  const heading = lastPart(id.slice(2)).replace(ARITY, (_, arity: string) => {
    return `<${Array.from({ length: Number(arity) }, (_, index) => `T${index + 1}`).join()}>`;
  });
  const slug = SLUGS[settings.AnchorAlgorithm ?? "default"](heading.toLowerCase().replace(/\s+/g, "-"));
  return slug.replace(/-+/g, "-").replace(/^-|-$/g, "") || undefined;
}

/** A clean name keeps the arity: `Shop.Box__1.md`. Undefined if some system could not hold it. */
function typeFileOf(id: string, settings: Xml2DocSettings): string | undefined {
  const name = settings.FileNames === "clean" ? id.slice(2).replace(/`+(?=\d)/g, "__") : id.slice(2);
  const file = `${shortenFileName(name, settings).replaceAll("<", "[").replaceAll(">", "]")}.md`;
  const isUnfit = /[:"/\\|?*\p{Cc}]|^(\.|(con|prn|aux|nul|com\d|lpt\d)\.)/iu.test(file);
  return isUnfit || Buffer.byteLength(file) > MAX_FILE_NAME_BYTES ? undefined : file;
}

/** Obeys `--trim-rootns-filenames` and `--basename-only`. */
function shortenFileName(name: string, settings: Xml2DocSettings): string {
  if (settings.BasenameOnly) return lastPart(name);
  const root = settings.TrimRootNamespaceInFileNames ? settings.RootNamespace : undefined;
  return root !== undefined && name.startsWith(`${root}.`) ? name.slice(root.length + 1) : name;
}

function lastPart(name: string): string {
  return name.slice(name.lastIndexOf(".") + 1);
}
