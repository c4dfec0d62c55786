/**
 * The IDs of C# 14 extension blocks. The compiler puts their members in a type named after a hash of the block's
 * signature in IL's notation, and the block's comment on one named after a hash of it in C#'s.
 */
import { createRequire } from "node:module";
import type { IHasher } from "hash-wasm";
import { type Element, structureOf } from "../../../src/plugin.js";
import { hasModifier } from "../../dotnet/constructs.js";
import { type ParsedId, parseId, splitSignature, withArity } from "../../dotnet/ids.js";
import type { TypeSymbol } from "../../dotnet/symbols.js";
import type { Binder } from "./binder.js";
import { formatId } from "./member-ids.js";
import { type Site, constraintsOf } from "./sites.js";
import { type TypeSyntax, argumentsIn, parseType } from "./type-syntax.js";

export const SPECIAL_CONSTRAINTS = new Set([
  "class",
  "class?",
  "struct",
  "unmanaged",
  "notnull",
  "new()",
  "allows ref struct",
]);

export function createHasher(): Promise<IHasher> {
  const { createXXHash128 } = createRequire(import.meta.url)("hash-wasm/dist/xxhash128.umd.min.js") as {
    createXXHash128: () => Promise<IHasher>;
  };
  return createXXHash128();
}

export function extensionId(block: Element, site: Site, binder: Binder, hasher: IHasher): string {
  const hash = (name: string): string => hasher.init().update(Buffer.from(name, "utf16le")).digest("hex").toUpperCase();
  const group = withArity(`<G>$${hash(ilName(block, site, binder))}`, structureOf(block, "typearg").length);
  return `T:${site.inside?.symbol.definition}.${group}.<M>$${hash(csharpName(block, site, binder))}`;
}

function ilName(block: Element, site: Site, binder: Binder): string {
  const il = (text: string): string => ilType(binder.bindText(text, site).signature, site);
  const parameters = structureOf(block, "typearg").map((typearg) => {
    const constraints = constraintsOf(typearg);
    const has = (...names: string[]): boolean => names.some((name) => constraints.includes(name));
    const types = constraints.filter((constraint) => !SPECIAL_CONSTRAINTS.has(constraint)).map(il);
    if (has("unmanaged")) types.push("System.ValueType modreq(System.Runtime.InteropServices.UnmanagedType)");
    else if (has("struct")) types.push("System.ValueType");
    const words = [
      has("class", "class?") ? "class" : has("struct", "unmanaged") && "valuetype",
      has("allows ref struct") && "byreflike",
      has("new()", "struct", "unmanaged") && ".ctor",
      types.length > 0 && `(${types.sort().join(", ")})`,
    ];
    return words.filter(Boolean).join(" ");
  });
  return `extension${inAngles(parameters)}(${il(structureOf(block, "arg")[0]?.attributes.type ?? "")})`;
}

function ilType(signature: string, site: Site): string {
  const [, element, suffix = ""] = /^(.+)(\[[0:,]*\]|\*)$/.exec(signature) ?? [];
  if (element !== undefined) return ilType(element, site) + suffix.replaceAll("0:", "");
  if (signature.startsWith("`")) return `!${signature.slice(1)}`;
  const { definition, args } = splitSignature(signature);
  return slashed(definition, site.universe.find(definition)?.symbol) + inAngles(args.map((arg) => ilType(arg, site)));
}

/** IL puts a slash before the name of a nested type. */
function slashed(definition: string, symbol: TypeSymbol | undefined): string {
  if (!symbol?.isNested) return definition;
  const { container } = parseId(`T:${definition}`);
  return `${slashed(container, symbol.library.find(container))}/${definition.slice(container.length + 1)}`;
}

function csharpName(block: Element, site: Site, binder: Binder): string {
  const typeargs = structureOf(block, "typearg");
  const names = typeargs.map(({ attributes }) => attributes.name ?? "");
  const spell = (syntax: TypeSyntax | undefined): string => (syntax ? csharpType(syntax, names, site, binder) : "");
  const clauses = typeargs.flatMap((typearg, index) => {
    const constraints = constraintsOf(typearg);
    const special = (pattern: RegExp): string[] =>
      constraints.filter((each) => SPECIAL_CONSTRAINTS.has(each) && pattern.test(each));
    const ordered = [
      ...special(/^(?!new|allows)/).map((each) => (each === "class" && site.hasAnnotations ? "class!" : each)),
      ...constraints
        .filter((each) => !SPECIAL_CONSTRAINTS.has(each))
        .map((each) => spell(parseType(each)))
        .sort(),
      ...special(/^(new|allows)/),
    ];
    return ordered.length > 0 ? [` where ${names[index]} : ${ordered.join(", ")}`] : [];
  });
  const { modifiers, type = "", name } = structureOf(block, "arg")[0]?.attributes ?? {};
  return `extension${inAngles(names)}(${[modifiers, spell(parseType(type)), name].filter(Boolean).join(" ")})${clauses.join("")}`;
}

/** With full names, and with `!` after a reference type that is not nullable. */
function csharpType(
  syntax: TypeSyntax,
  typeParameters: readonly string[],
  site: Site,
  binder: Binder,
  mark?: string,
): string {
  const spell = (inner: TypeSyntax, innerMark?: string): string =>
    csharpType(inner, typeParameters, site, binder, innerMark);
  const meaning = binder.bind(syntax, site);
  const annotation = meaning.isValueType ? "" : (mark ?? (site.hasAnnotations ? "!" : ""));
  switch (syntax.form) {
    case "nullable":
      return meaning.isValueType ? `System.Nullable<${spell(syntax.element)}>` : spell(syntax.element, "?");
    case "array":
      return `${spell(syntax.element)}[${",".repeat(syntax.rank - 1)}]${annotation}`;
    case "tuple":
      return `(${syntax.elements.map((type, index) => [spell(type), syntax.names[index]].filter(Boolean).join(" ")).join(", ")})`;
    case "name": {
      if (meaning.is !== "type")
        return (typeParameters[Number(meaning.signature.slice(1))] ?? meaning.signature) + annotation;
      const args = argumentsIn(syntax).map((arg) => spell(arg));
      return (
        meaning.symbol.definition.replace(/`(\d+)/g, (_, arity: string) => inAngles(args.splice(0, Number(arity)))) +
        annotation
      );
    }
    default:
      return meaning.signature;
  }
}

function inAngles(items: readonly string[]): string {
  return items.length > 0 ? `<${items.join(", ")}>` : "";
}

/** The IDs of the static methods that implement an extension member. The block's type parameters become the method's. */
export function implementationIds(
  member: Element,
  parts: ParsedId,
  block: { container: string; arity: number; receiver: string },
  valueType: string,
): string[] {
  const moved = (signature: string): string =>
    signature.replace(
      /(``?)(\d+)/g,
      (_, ticks: string, index: string) => `\`\`${Number(index) + (ticks === "`" ? 0 : block.arity)}`,
    );
  const method = (name: string, last: string[] = []): string => {
    const parameters = [...(hasModifier(member, "static") ? [] : [block.receiver]), ...parts.parameters, ...last].map(
      moved,
    );
    return formatId({
      ...parts,
      kind: "M",
      container: block.container,
      name,
      arity: block.arity + parts.arity,
      parameters,
    });
  };
  if (parts.kind === "M") return [method(parts.name)];
  const accessors = member.attributes.accessors?.split(",") ?? [];
  return accessors.map((accessor) =>
    accessor.endsWith("get") ? method(`get_${parts.name}`) : method(`set_${parts.name}`, [valueType]),
  );
}
