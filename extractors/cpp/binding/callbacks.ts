/** What an alias of a function, or of a pointer to one, returns. */
import type { Entity } from "./entities.js";

/** A bracket that groups a declarator, as in `(*const` or `(Owner::*`, up to the next bracket. */
const GROUP = /\( ?(?:[\w:]+::)?[*&^][^()]*/y;
const WRAPPER = /^(?:std|boost)::(?:\w+_)?function ?<(.*)>$/s;
const TYPE_OPERATOR = /(?:decltype|typeof(?:_unqual|__)?|_Atomic|_BitInt|__attribute__) ?$/;
const QUALIFIERS = /^(?: ?(?:const\b|volatile\b|&|(?:noexcept|throw)\b(?: ?\([^()]*\))?))*/;

/** A callback's `type` becomes its result, as a function's and a delegate's is. Its signature still shows the whole. */
export function noteCallbackResult({ kind, construct: { attributes } }: Entity): void {
  if (kind !== "alias" || !attributes.type?.includes("(")) return;
  attributes.type = resultOf(WRAPPER.exec(attributes.type)?.[1] ?? attributes.type) ?? attributes.type;
}

/** The type less the pointer and the parameters that are nearest to where the name would stand. */
function resultOf(type: string): string | undefined {
  let start = declaratorStart(type);
  let parameters = start;
  while (((GROUP.lastIndex = parameters), GROUP.test(type))) {
    const end = GROUP.lastIndex;
    if (type[end] === "(") start = parameters = end;
    else {
      parameters = end + (type[end + 1] === " " ? 2 : 1);
      break;
    }
  }
  if (type[parameters] !== "(") return undefined;
  const rest = type.slice(afterBrackets(type, parameters)).replace(QUALIFIERS, "").trim();
  return rest.startsWith("->") ? rest.slice(2).trim() : type.slice(0, start).trimEnd() + rest;
}

/** The first round bracket that is neither in a template's arguments nor part of a type's name. */
function declaratorStart(type: string): number {
  let [at, depth] = [0, 0];
  while (at < type.length) {
    if (type[at] === "(") {
      if (depth === 0 && !TYPE_OPERATOR.test(type.slice(Math.max(0, at - 16), at))) break;
      at = afterBrackets(type, at);
    } else {
      depth += Number(type[at] === "<") - Number(type[at] === ">");
      at++;
    }
  }
  return at;
}

function afterBrackets(type: string, open: number): number {
  let [at, depth] = [open + 1, 1];
  for (; at < type.length && depth > 0; at++) depth += Number(type[at] === "(") - Number(type[at] === ")");
  return at;
}
