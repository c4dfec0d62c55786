/** DocFX takes keys in any letter case, and one value where it wants a list. */

export function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : value === undefined || value === null ? [] : [value];
}

export function textsOf(value: unknown): string[] {
  return listOf(value).filter((item): item is string => typeof item === "string" && item !== "");
}

export function keysOf(map: unknown): string[] {
  return typeof map === "object" && map !== null && !Array.isArray(map) ? Object.keys(map) : [];
}

export function valueAt(map: unknown, key: string): unknown {
  const written = keysOf(map).find((each) => each.toLowerCase() === key.toLowerCase());
  return written === undefined ? undefined : (map as Record<string, unknown>)[written];
}

export function textAt(map: unknown, key: string): string | undefined {
  return textsOf(valueAt(map, key))[0];
}
