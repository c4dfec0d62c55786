/** The variables that a statement declares. */
import { isDottedName } from "../names.js";
import type { Variable } from "./constructs.js";
import { unquoted } from "./header.js";
import type { Scanner, Statement } from "./scanner.js";

/** Names are as written, so an attribute is `self.x`. */
export function variablesIn(scanner: Scanner, { start, end }: Statement): Variable[] {
  const parts = scanner.split(start, end, "=");
  const last = parts.length > 1 ? parts.pop() : undefined;
  const value = last && scanner.show(last.start, last.end);
  const targets = parts.map((part) => scanner.show(part.start, part.end));
  const first = targets[0] ?? "";

  const alias = /^type ([^\s[:]+)/.exec(first)?.[1];
  if (alias && value) return [{ name: alias, value, alias: scanner.show(start, end) }];
  const annotated = /^([^\s:]+) ?: ?(.+)/s.exec(first);
  if (annotated?.[1] && isDottedName(annotated[1]))
    return [{ name: annotated[1], type: unquoted(annotated[2]), value }];
  if (value === undefined) return [];

  const variables: Variable[] = [];
  for (const target of targets) {
    const names = target.replace(/^[([](.*)[)\]]$/, "$1").split(/, ?\*?/);
    // What follows is no longer a target, but the inside of a lambda.
    if (/^lambda\b/.test(target)) break;
    if (!names.every((name) => name === "" || isDottedName(name))) continue;
    for (const name of names) if (name) variables.push({ name, value: names.length === 1 ? value : undefined });
  }
  return variables;
}
