/** Requires-clauses with a requires-expression, whose braces look like a body. */
import { LIMITS, type SyntaxNode } from "../../../../src/plugin.js";
import type { Code } from "../code.js";
import { setOf } from "../words.js";
import { parseDeclaration } from "./grammar.js";
import { preparedAt } from "./prepared.js";

const JOINERS = setOf("&& | and or ::");

/** The index after the clause that starts at a `requires`; undefined if the grammar finds none. */
export function afterClauseByGrammar(code: Code, keyword: number): number | undefined {
  let clause = "";
  for (let at = keyword + 1, count = 0; count < LIMITS.nesting; count++) {
    const text = code.text(at);
    if (text === ";" || text === "}" || text === "") break;
    clause += preparedAt(code, at);
    at = code.next(at);
    // What follows the clause may hold macros, so the grammar is asked at each place where the clause could end.
    const mayEnd = !JOINERS.has(text) && !JOINERS.has(code.text(at));
    if (mayEnd && text !== "requires" && parseDeclaration(`void n() requires ${clause};`, endsInClause)) return at;
  }
  return undefined;
}

function endsInClause(declaration: SyntaxNode): boolean {
  return declaration.childForFieldName("declarator")?.lastNamedChild?.type === "requires_clause";
}
