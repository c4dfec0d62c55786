/** Types as C# writes them, and the framework's types that no source declares. */
import { LIMITS } from "../../../src/plugin.js";
import { ARRAY, type Type } from "../types.js";

export interface TypeRef extends Type {
  args: TypeRef[];
  isNullable?: boolean | undefined;
}

const KEYWORDS =
  "bool:Boolean byte:Byte sbyte:SByte char:Char short:Int16 ushort:UInt16 int:Int32 uint:UInt32 long:Int64 ulong:UInt64 " +
  "float:Single double:Double decimal:Decimal string:String object:Object dynamic:Object void:Void";
const NAMESPACES = {
  System:
    "Boolean Byte Char Int16 Int32 Int64 Single Double Decimal String Object Guid DateTime DateTimeOffset DateOnly " +
    "TimeOnly TimeSpan Uri Version DayOfWeek Nullable`1",
  "System.Collections.Generic":
    "List`1 IList`1 IEnumerable`1 IAsyncEnumerable`1 ICollection`1 IReadOnlyList`1 IReadOnlyCollection`1 HashSet`1 " +
    "ISet`1 SortedSet`1 Queue`1 Stack`1 Dictionary`2 IDictionary`2 IReadOnlyDictionary`2 SortedDictionary`2 KeyValuePair`2",
  "System.Collections.ObjectModel": "Collection`1 ReadOnlyCollection`1",
  "System.Collections.Immutable": "ImmutableArray`1 ImmutableList`1 ImmutableDictionary`2",
  "System.IO": "Stream",
  "System.Linq": "IQueryable`1",
  "System.Threading": "CancellationToken",
  "System.Threading.Tasks": "Task Task`1 ValueTask ValueTask`1",
  "Microsoft.AspNetCore.Http": "IFormFile IFormFileCollection HttpValidationProblemDetails",
  "Microsoft.AspNetCore.Mvc": "ActionResult`1 ProblemDetails ValidationProblemDetails",
};

export const FRAMEWORK_NAMES: ReadonlyMap<string, string> = new Map([
  ...KEYWORDS.split(" ").map((pair) => pair.replace(":", ":System.").split(":") as [string, string]),
  ...Object.entries(NAMESPACES).flatMap(([namespace, names]) =>
    names.split(" ").map((name): [string, string] => [name, `${namespace}.${name}`]),
  ),
]);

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
    if (type.definition === "System.Nullable`1" && args[0]) type = { ...args[0], isNullable: true };
    for (; /^[?[]/.test(tokens[at] ?? ""); at++)
      type = tokens[at] === "?" ? { ...type, isNullable: true } : { definition: ARRAY, args: [type] };
    return type;
  };
  const type = read(0);
  return at === tokens.length ? type : undefined;
}
