/** The lambda, local function or method that a `Map…` call is given. */
import { type Element, structureOf } from "../../../../src/plugin.js";
import type { Input } from "../endpoint.js";
import { classNameOf } from "../marks.js";
import type { Attribute, TypeRef } from "../types.js";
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
  const inputs = inputsOf(method, names);
  const returned = names.types.resolveType(method.attributes.type ?? "void", method);
  return { inputs, returned, attributes: names.types.attributesOf(method), method, className };
}

function inputsOf(callable: Element, { types }: Names): Input[] {
  return structureOf(callable, "arg").flatMap(({ attributes: { name = "", type: text = "", default: value } }) => {
    const type = types.resolveType(text, callable);
    return type ? [{ name, type, default: value, attributes: types.attributesOf(callable, name) }] : [];
  });
}

/** `[AsParameters]` binds the parameters of a type's only constructor, where it has some, and not its properties. */
export function constructorInputs(input: Input, names: Names): Input[] {
  const parts = input.attributes.some(({ name }) => name === "AsParameters") ? names.types.partsOf(input.type) : [];
  const [constructor, other] = parts.flatMap((part) => structureOf(part, "ctor"));
  const inputs = constructor && !other && input.type.args.length === 0 ? inputsOf(constructor, names) : [];
  return inputs.length > 0 ? inputs : [input];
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
