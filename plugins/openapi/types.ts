/** .NET types, as runs of `see` tags and the linked tree spell them. */
import { type Element, LIMITS } from "../../src/plugin.js";
import { OperationFault, arityOf, idOf, typeTagsOf } from "./tags.js";

export interface Type {
  /** Its ID without the prefix, or `[]` for an array of its one argument. */
  definition: string;
  args: Type[];
}

export const ARRAY = "[]";

/** The type that a tag names; undefined if it names none. */
export function typeNamedBy(tag: Element): Type | undefined {
  const run = typeTagsOf(tag);
  let next = 0;
  const read = (depth: number): Type => {
    const entry = run[next++];
    if (!entry || depth > LIMITS.nesting)
      throw new OperationFault("a generic type needs a <see> after it for each type argument", tag);
    const id = idOf(entry);
    if (!id?.startsWith("T:")) throw new OperationFault(`"${entry.attributes.cref}" is not a known type`, entry);
    const [, name = "", brackets = ""] = /^T:(.*?)((?:\[\])*)$/s.exec(id) ?? [];
    let type = name.includes("{")
      ? parseSignature(name, [])
      : { definition: name, args: Array.from({ length: Math.min(arityOf(name), run.length) }, () => read(depth + 1)) };
    for (let rank = 0; rank < brackets.length; rank += 2) type = { definition: ARRAY, args: [type] };
    return type;
  };
  if (run.length === 0) return undefined;
  const type = read(0);
  const late = type.args.length === 0 ? run.find((entry) => /^T:.*`/.test(idOf(entry) ?? "")) : undefined;
  if (late) throw new OperationFault("a generic type must come before its type arguments", late);
  return type;
}

/** Reads a type as IDs write it among their parameters. `args` take the places of `` `0 `` and so on. */
export function parseSignature(signature: string, args: readonly Type[]): Type {
  const tokens = signature.match(/\[[^\]]*\]|[{},]|[^{},[]+/g) ?? [];
  let at = 0;
  const read = (): Type => {
    let type: Type = { definition: "", args: [] };
    for (let token; (token = tokens[at]) !== undefined && token !== "," && token !== "}";) {
      at++;
      if (token.startsWith("["))
        for (let rank = token.split(",").length; rank > 0; rank--) type = { definition: ARRAY, args: [type] };
      else if (token !== "{")
        type = /^`\d+$/.test(token)
          ? (args[Number(token.slice(1))] ?? { definition: "System.Object", args: [] })
          : { ...type, definition: type.definition + token };
      else {
        const own = [read()];
        while (tokens[at++] === ",") own.push(read());
        type = { definition: `${type.definition}\`${own.length}`, args: [...type.args, ...own] };
      }
    }
    return type;
  };
  return read();
}

/** The signatures between the brackets of a method's ID. */
export function parameterTypesOf(id: string): string[] {
  const types = [""];
  let depth = 0;
  for (const character of /\((.*)\)/s.exec(id)?.[1] ?? "") {
    depth += Number("{[".includes(character)) - Number("}]".includes(character));
    if (character === "," && depth === 0) types.push("");
    else if (character !== "@") types[types.length - 1] += character;
  }
  return types.filter(Boolean);
}

/** With full names and no arity: `Shop.Pair[Shop.Pet,System.String]`. */
export function spell({ definition, args }: Type): string {
  if (definition === ARRAY) return `${args.map(spell).join()}[]`;
  return definition.replace(/`\d+/g, "") + (args.length > 0 ? `[${args.map(spell).join()}]` : "");
}
