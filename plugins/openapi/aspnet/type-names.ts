/** Types as C# writes them. */
import { LIMITS } from "../../../src/plugin.js";

export interface TypeRef {
  /** Its ID without the prefix. Outside the sources, it is qualified only as far as it was written. */
  definition: string;
  args: TypeRef[];
  isNullable: boolean;
  /** A reference type written where nullable references are off, so that it may be null too. */
  isOblivious?: boolean;
}

export const KEYWORDS: ReadonlyMap<string, string> = new Map(
  "string:String bool:Boolean char:Char byte:Byte sbyte:SByte short:Int16 ushort:UInt16 int:Int32 uint:UInt32 long:Int64 ulong:UInt64 float:Single double:Double decimal:Decimal object:Object dynamic:Object void:Void"
    .split(" ")
    .map((pair) => pair.replace(":", ":System.").split(":") as [string, string]),
);

/** `find` is given each dotted name with its arities. Undefined for a tuple and for what is no type. */
export function parseType(text: string, find: (name: string, args: TypeRef[]) => TypeRef): TypeRef | undefined {
  const tokens = text.replace(/global::|@/g, "").match(/[\p{L}_][\p{L}\p{N}_]*|\[[\s,]*\]|\S/gu) ?? [];
  let at = 0;
  const take = (token: string): boolean => tokens[at] === token && ++at > 0;
  const read = (depth: number): TypeRef | undefined => {
    const [names, args]: [string[], TypeRef[]] = [[], []];
    do {
      const name = tokens[at++] ?? "";
      if (!/^[\p{L}_]/u.test(name) || depth > LIMITS.nesting) return undefined;
      const before = args.length;
      if (take("<")) {
        do {
          const argument = read(depth + 1);
          if (!argument) return undefined;
          args.push(argument);
        } while (take(","));
        if (!take(">")) return undefined;
      }
      names.push(args.length > before ? `${name}\`${args.length - before}` : name);
    } while (take("."));
    let type = find(names.join("."), args);
    if (/^(System\.)?Nullable`1$/.test(type.definition) && args[0]) type = { ...args[0], isNullable: true };
    for (; /^[?[]/.test(tokens[at] ?? ""); at++)
      type =
        tokens[at] === "?"
          ? { ...type, isNullable: true }
          : { definition: "System.Array", args: [type], isNullable: false };
    return type;
  };
  const type = read(0);
  return at === tokens.length ? type : undefined;
}
