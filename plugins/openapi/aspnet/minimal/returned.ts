/** The return type of a lambda that states none, where its code shows it without a compiler. */
import { classNameOf, frameworkType } from "../marks.js";
import type { TypeRef } from "../types.js";
import {
  type Call,
  type Code,
  callOf,
  fieldOf,
  findAll,
  initialiserOf,
  itemsOf,
  nameOf,
  parametersOf,
} from "./code.js";
import type { Names } from "./names.js";

const INNER_FUNCTION = /^(lambda_expression|local_function_statement|anonymous_method_expression)$/;
const LITERALS: readonly [RegExp, string][] = [
  [/^[$@]*"/, "String"],
  [/^\d+$/, "Int32"],
  [/^\d+\.\d+$/, "Double"],
  [/^(true|false)$/, "Boolean"],
];
const SEQUENCE = /(Enumerable|Queryable|List|Collection|Set|Array)$/;
const KEEPS_ITEMS =
  /^(Where|(Order|Then)By(Descending)?|Skip|Take|Distinct|Include|AsNoTracking|To(List|Array)(Async)?)$/;
const PICKS_ITEM = /^(First|Single|Last)(OrDefault)?(Async)?$/;
/** Where each of `TypedResults`' methods takes the body. */
const BODY_PLACES = new Map([
  ["Created", 1],
  ["Accepted", 1],
]);
const MAX_DEPTH = 40;

/** A task counts as its result, since handlers are awaited. */
export function returnedBy(lambda: Code, names: Names): TypeRef | undefined {
  const body = fieldOf(lambda, "body");
  if (!body) return undefined;
  const variables = [...parametersOf(lambda), ...findAll(body, /^variable_declarator$/, INNER_FUNCTION)];

  const typeOf = (code: Code | undefined, depth: number): TypeRef | undefined => {
    if (!code || depth > MAX_DEPTH) return undefined;
    const inner = (part: Code | undefined): TypeRef | undefined => typeOf(part, depth + 1);
    const call = callOf(code);
    if (call) return resultOf(call, inner, names);
    switch (code.kind) {
      case "await_expression":
      case "parenthesized_expression":
        return inner(code.children[0]);
      case "object_creation_expression":
      case "array_creation_expression":
      case "cast_expression":
        return names.type(fieldOf(code, "type"));
      case "implicit_array_creation_expression":
        return listOf(inner(itemsOf(code)?.[0]));
      case "conditional_expression":
        return inner(fieldOf(code, "consequence"));
      case "member_access_expression":
        return names.typeOfMember(inner(fieldOf(code, "expression")), nameOf(code));
      case "identifier": {
        const variable = variables.find((each) => nameOf(each) === code.text);
        const type = fieldOf(variable, "type") ?? fieldOf(variable?.parent, "type");
        if (!variable) return names.type(code);
        return type?.kind === "implicit_type" ? inner(initialiserOf(variable)) : names.type(type);
      }
      default: {
        const isLiteral = /_literal$|^interpolated_string/.test(code.kind);
        const name = isLiteral ? LITERALS.find(([pattern]) => pattern.test(code.text))?.[1] : undefined;
        return name === undefined ? undefined : frameworkType(`System.${name}`);
      }
    }
  };
  const results = body.kind === "block" ? findAll(body, /^return_statement$/, INNER_FUNCTION) : undefined;
  return (results?.map(({ children }) => children[0]) ?? [body]).map((code) => typeOf(code, 0)).find(Boolean);
}

function listOf(item: TypeRef | undefined): TypeRef | undefined {
  return item && { ...frameworkType("System.Collections.Generic.List`1"), args: [item] };
}

function resultOf(
  call: Call,
  typeOf: (code: Code | undefined) => TypeRef | undefined,
  names: Names,
): TypeRef | undefined {
  const { name, receiver, site } = call;
  if (receiver?.text === "TypedResults") {
    const body = call.arguments.find((each) => each.name === "value") ?? call.arguments[BODY_PLACES.get(name) ?? 0];
    const type = names.type(call.typeArguments[0]) ?? typeOf(body?.value);
    const suffix = /^(Ok|Created|Accepted|NoContent|BadRequest|NotFound|Conflict|Unproc|Internal|Validation)/.test(
      name,
    );
    const result = frameworkType(`Microsoft.AspNetCore.Http.HttpResults.${name}${suffix ? "" : "HttpResult"}`);
    return { ...result, args: type ? [type] : [] };
  }
  const owner = receiver ? typeOf(receiver) : names.typeAround(site);
  const [item] = owner && owner.args.length === 1 && SEQUENCE.test(classNameOf(owner)) ? owner.args : [];
  if (item && KEEPS_ITEMS.test(name)) return listOf(item);
  if (item && PICKS_ITEM.test(name)) return item;
  const result = names.typeOfMember(owner, name);
  return result && /^(Value)?Task$/.test(classNameOf(result)) ? result.args[0] : result;
}
