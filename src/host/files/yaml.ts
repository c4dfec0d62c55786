import { ParseError } from "../../model/diagnostics/errors.js";
import { LIMITS } from "../../model/limits.js";

/**
 * Parses one YAML document; undefined if it is empty. With `asText`, every scalar stays a string, so that `1.10` is
 * not `1.1`. Throws a ParseError.
 */
export async function parseYaml(source: string, asText: boolean): Promise<unknown> {
  const { CORE_SCHEMA, FAILSAFE_SCHEMA, YAMLException, loadAll } = await import("js-yaml");
  try {
    const value = loadAll(source, { schema: asText ? FAILSAFE_SCHEMA : CORE_SCHEMA })[0] ?? undefined;
    if (source.includes("*")) checkExpansion(value, source.length + LIMITS.expansionNodes);
    return value;
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    throw new ParseError(error.reason, (error.mark?.line ?? 0) + 1, (error.mark?.column ?? 0) + 1);
  }
}

/** Aliases of aliases let a few lines stand for billions of values. */
function checkExpansion(value: unknown, most: number): void {
  const pending = [value];
  for (let count = 0; pending.length > 0;) {
    const next = pending.pop();
    for (const child of typeof next === "object" && next !== null ? Object.values(next) : []) {
      if (++count > most) throw new ParseError(`its aliases expand to more than ${LIMITS.expansionNodes} values`, 1, 1);
      pending.push(child);
    }
  }
}

export function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The line on which a top-level key stands, or 1. */
export function lineOfKey(source: string, key: string): number {
  const isItsLine = (line: string): boolean =>
    line
      .split(":")[0]
      ?.trimEnd()
      .replace(/^["']|["']$/g, "") === key;
  return Math.max(0, source.split("\n").findIndex(isItsLine)) + 1;
}
