/** Nested declarators and deduction guides. */
import { LIMITS, type SyntaxNode } from "../../../../src/plugin.js";
import type { Code } from "../code.js";
import { parseDeclaration } from "./grammar.js";
import { preparedAt } from "./prepared.js";

export type Meaning = "function" | "variable" | "broken";

/** What a shape such as `(*n())[]` declares, given what stands before and after the name. */
export function meaningByGrammar(prefix: string, suffix: string): Meaning {
  if (prefix.length + suffix.length > LIMITS.nesting) return "broken";
  return parseDeclaration(`extern int ${prefix}n${suffix};`, meaningOf) ?? "broken";
}

/** Whatever binds tightest to the name decides. */
function meaningOf(declaration: SyntaxNode): Meaning {
  let tightest = "";
  for (let node = declaration.childForFieldName("declarator"); node && node.type !== "identifier";) {
    const isGroup = node.type === "parenthesized_declarator";
    if (!isGroup) tightest = node.type;
    node = isGroup ? node.lastNamedChild : node.childForFieldName("declarator");
  }
  return tightest === "function_declarator" ? "function" : "variable";
}

/** Whether a name, its parameters and the tokens from `trailers` to `to` are a deduction guide. */
export function isDeductionGuide(code: Code, name: string, trailers: number, to: number): boolean {
  let text = `${name}()`;
  for (let at = trailers; at < to; at = code.next(at)) text += preparedAt(code, at);
  // The grammar has no rule for guides, but with a body one reads as a constructor with a result.
  const deduced = parseDeclaration(`${text} {}`, (definition) => {
    const parts = definition.childForFieldName("declarator")?.namedChildren;
    const result = parts?.find(({ type }) => type === "trailing_return_type");
    return result?.descendantsOfType("template_type")[0]?.childForFieldName("name")?.text;
  });
  return deduced === name;
}
