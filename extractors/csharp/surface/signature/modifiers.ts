/** The modifiers and accessors that matter outside the assembly. */
import type { Element } from "../../../../src/plugin.js";

const OF_IMPLEMENTATION = new Set(["async", "partial", "unsafe", "extern"]);
const ACCESS = new Set(["public", "protected", "internal", "private", "file"]);
const MAY_DIFFER = /async|partial|unsafe|extern|internal/;
const RESTRICTED = /private|internal/;

export function mayHaveOtherModifiers({ attributes: { modifiers, accessors } }: Element): boolean {
  return (
    (modifiers !== undefined && MAY_DIFFER.test(modifiers)) || (accessors !== undefined && RESTRICTED.test(accessors))
  );
}

/** Those of all the parts. From another assembly, `protected internal` is `protected`. */
export function callersModifiers(parts: readonly Element[]): string[] {
  const all = new Set<string>();
  for (const { attributes } of parts) for (const modifier of attributes.modifiers?.split(" ") ?? []) all.add(modifier);
  if (all.has("protected") && parts[0]?.attributes.view !== "internal") all.delete("internal");
  const kept = [...all].filter((modifier) => !OF_IMPLEMENTATION.has(modifier));
  return parts.length === 1 ? kept : kept.sort((a, b) => Number(ACCESS.has(b)) - Number(ACCESS.has(a)));
}

/** An internal property has no outside callers, so it keeps them all. */
export function callersAccessors({ attributes: { accessors, access = "", view } }: Element): string[] {
  const all = accessors ? accessors.split(",") : [];
  if (view === "internal") return all;
  return all.flatMap((accessor) => {
    const isProtected = accessor.includes("protected") && !accessor.includes("private");
    if (!isProtected) return RESTRICTED.test(accessor) ? [] : accessor;
    return accessor.replace(access.startsWith("protected") ? /protected |internal /g : "internal ", "");
  });
}
