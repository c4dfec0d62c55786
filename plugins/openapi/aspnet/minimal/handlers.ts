/** The lambda, local function or method that a `Map…` call is given. */
import { type Element, structureOf } from "../../../../src/plugin.js";
import type { Input } from "../endpoint.js";
import { classNameOf } from "../marks.js";
import type { Attribute, TypeRef } from "../binding-types.js";
import { type Code, enclosing, fieldOf, initialiserOf, nameOf, parametersOf, partsOf } from "./code.js";
import type { Names } from "./names.js";
import { returnedBy } from "./returned.js";

export interface Handler {
  inputs: Input[];
  returned: TypeRef | undefined;
  attributes: readonly Attribute[];
  method?: Element;
  className?: string | undefined;
}

/** Undefined for a delegate that only run-time code can tell. */
export function handlerOf(code: Code, names: Names): Handler | undefined {
  const inner = /^(cast|parenthesized)_expression$/.test(code.kind) ? code.children.at(-1) : undefined;
  if (inner) return handlerOf(inner, names);
  const written = /^(lambda|anonymous_method)_expression$/.test(code.kind) ? code : localFunction(code);
  if (written) return writtenHandler(written, names);
  const { method, className } = names.method(code) ?? {};
  if (!method) return undefined;
  const inputs = structureOf(method, "arg").flatMap((parameter): Input[] => {
    const { name = "", type: text = "", default: value } = parameter.attributes;
    const type = names.types.resolveType(text, method);
    return type ? [{ name, type, default: value, attributes: names.types.attributesOf(method, name) }] : [];
  });
  const returned = names.types.resolveType(method.attributes.type ?? "void", method);
  return { inputs, returned, attributes: names.types.attributesOf(method), method, className };
}

function writtenHandler(code: Code, names: Names): Handler {
  const inputs = parametersOf(code).flatMap((parameter): Input[] => {
    const type = names.type(fieldOf(parameter, "type"));
    const attributes = names.attributes(parameter);
    return type ? [{ name: nameOf(parameter), type, attributes, default: initialiserOf(parameter)?.text }] : [];
  });
  const returned = names.type(fieldOf(code, "type")) ?? returnedBy(code, names);
  return { inputs, returned, attributes: names.attributes(code) };
}

/** Whether the 200 that a handler gives is stated, and not just assumed. */
export function returnsOk(type: TypeRef | undefined): boolean {
  return type !== undefined && (classNameOf(type) === "Ok" || type.args.some(returnsOk));
}

/** Also a lambda in a variable. */
function localFunction(name: Code): Code | undefined {
  const BLOCK = /^(block|compilation_unit)$/;
  for (let block = enclosing(name, BLOCK); block; block = enclosing(block, BLOCK)) {
    for (const statement of block.children.flatMap((each) =>
      each.kind === "global_statement" ? each.children : each,
    )) {
      if (statement.kind === "local_function_statement" && nameOf(statement) === name.text) return statement;
      const variables = partsOf(partsOf(statement, "variable_declaration")[0], "variable_declarator");
      const [lambda] = partsOf(
        variables.find((each) => nameOf(each) === name.text),
        "lambda_expression",
      );
      if (lambda) return lambda;
    }
  }
  return undefined;
}
