/** The documentation IDs of members. */
import { type Declaration, type Element, structureOf } from "../../../src/plugin.js";
import { hasModifier } from "../../dotnet/constructs.js";
import { type ParsedId, closingBrace, joinSignature } from "../../dotnet/ids.js";
import { operatorName } from "../../dotnet/operators.js";
import type { Inside, Site } from "./sites.js";

/** The parts of a member's ID, with the name that it would have if it were no explicit implementation. */
export function memberParts(
  construct: Element,
  container: string,
  arity: number,
  parameters: string[],
  valueType: string,
): ParsedId {
  const { kind } = construct.attributes;
  const name = metadataName(construct, parameters.length);
  const isMethod = construct.name === "method" || construct.name === "ctor";
  return {
    kind: isMethod ? "M" : kind === "property" || kind === "indexer" ? "P" : kind === "event" ? "E" : "F",
    container,
    name,
    arity,
    parameters,
    result: kind === "operator" && /(Im|Ex)plicit$/.test(name) ? valueType : undefined,
  };
}

/** An ID up to its parameters. `prefix` is that of an explicit implementation. */
export function pathOf({ kind, container, name, arity }: ParsedId, prefix = ""): string {
  return `${kind}:${container}.${prefix}${name}${arity > 0 ? `\`\`${arity}` : ""}`;
}

/** The rest of an ID. */
export function tailOf({ parameters, result }: ParsedId): string {
  return (parameters.length > 0 ? `(${parameters.join()})` : "") + (result === undefined ? "" : `~${result}`);
}

export function formatId(parts: ParsedId): string {
  return pathOf(parts) + tailOf(parts);
}

function metadataName(construct: Element, operands: number): string {
  const { name = "", kind } = construct.attributes;
  if (construct.name === "ctor") return hasModifier(construct, "static") ? "#cctor" : "#ctor";
  if (kind === "finalizer") return "Finalize";
  if (kind === "indexer") {
    const renaming = structureOf(construct, "attribute").find(({ attributes }) => attributes.name === "IndexerName");
    return (renaming && structureOf(renaming, "argument")[0]?.attributes.text) ?? "Item";
  }
  if (kind !== "operator") return name;
  const symbol = name.replace(/\b(operator|checked)\b/g, "").trim();
  return operatorName(symbol, operands, name.includes("checked")) ?? name;
}

/** How an explicit implementation's name starts: its interface as the compiler displays it, with `#` for dots. */
export function explicitPrefix(interfaceSignature: string, { inside }: Site): string {
  const names = new Map<string, string>();
  for (let each = inside; each; each = each.outer)
    each.typeParameters.forEach(({ signature }, name) => names.set(signature, name));
  const displayed = withQuestionMarks(interfaceSignature)
    .replace(/`\d+/g, (signature) => names.get(signature) ?? signature)
    .replace(/\bSystem\.(U?)IntPtr\b/g, (_, unsigned: string) => (unsigned ? "nuint" : "nint"))
    .replaceAll("0:", "");
  return `${displayed.replaceAll(".", "#")}#`;
}

function withQuestionMarks(signature: string): string {
  const opener = "System.Nullable{";
  const start = signature.lastIndexOf(opener);
  if (start < 0) return signature;
  const close = closingBrace(signature, start + opener.length - 1);
  return withQuestionMarks(
    `${signature.slice(0, start)}${signature.slice(start + opener.length, close)}?${signature.slice(close + 1)}`,
  );
}

/** The members that the compiler adds to a type, which a cref can name although no code declares them. */
export function impliedMemberIds({ symbol: type, args }: Inside, construct: Element, parameters: string[]): string[] {
  const { kind = "" } = construct.attributes;
  const method = (name: string, types: string[] = []): string =>
    formatId({ kind: "M", container: type.definition, name, arity: 0, parameters: types, result: undefined });
  if (kind === "delegate") return [method("Invoke", parameters)];
  // The other parts of a partial type add nothing, unless one has the parameter list.
  if (construct !== type.parts[0]?.construct && parameters.length === 0) return [];
  const declaresConstructor = (part: Declaration): boolean =>
    structureOf(part.construct, "ctor").some((ctor) => !hasModifier(ctor, "static"));
  const hasDefault =
    type.kind === "struct" ||
    (type.kind === "class" && !hasModifier(construct, "static") && !type.parts.some(declaresConstructor));
  const ids = hasDefault ? [method("#ctor")] : [];
  if (!kind.startsWith("record")) return ids;
  const self = joinSignature(type.definition, args);
  const outputs = parameters.map((parameter) => parameter.replace(/@?$/, "@"));
  return [
    ...ids,
    ...["ToString", "GetHashCode"].map((name) => method(name)),
    ...["System.Object", self].map((other) => method("Equals", [other])),
    ...["op_Equality", "op_Inequality"].map((name) => method(name, [self, self])),
    ...(outputs.length > 0 ? [method("Deconstruct", outputs)] : []),
  ];
}
