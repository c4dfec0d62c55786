/** Takes apart the text of a call or a subscript. */
import { hideLiterals } from "./literals.js";

/** A dotted name, and the items in the brackets after it. */
export interface Application {
  name: string;
  items: string[];
}

const KEYWORD_ARGUMENT = /^(\w+) ?=(?!=) ?(.*)/s;

/** The parts of a text between commas that stand outside all brackets and strings. */
export function itemsIn(list: string): string[] {
  const items: string[] = [];
  let [depth, from] = [0, 0];
  for (const { 0: mark, index } of hideLiterals(list).mask.matchAll(/[()[\]{},]/g)) {
    if (mark !== ",") depth += "([{".includes(mark) ? 1 : -1;
    else if (depth === 0) {
      items.push(list.slice(from, index));
      from = index + 1;
    }
  }
  return [...items, list.slice(from)].map((item) => item.trim()).filter(Boolean);
}

/** Reads `name`, `name(…)` and `name[…]`. */
export function applicationOf(code: string): Application {
  const open = code.search(/[([]/);
  return open < 0
    ? { name: code, items: [] }
    : { name: code.slice(0, open).trim(), items: itemsIn(code.slice(open + 1, -1)) };
}

/** A call's arguments by their keywords; the others by their positions, as `"0"`. */
export function argumentsOf({ items }: Application): Map<string, string> {
  return new Map(
    items.map((item, position) => {
      const [, keyword = String(position), value = item] = KEYWORD_ARGUMENT.exec(item) ?? [];
      return [keyword, value];
    }),
  );
}
