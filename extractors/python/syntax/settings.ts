/** Sphinx projects declare their settings in the manual and name them with `:data:`. The code has them only as keys. */

const KEY = /["']([A-Z][A-Z\d_]{2,60})["'][:\]]/g;

/** The upper-case keys that a file's dictionaries and subscripts have, between spaces; undefined if there are none. */
export function settingsIn(code: string): string | undefined {
  return [...new Set(Array.from(code.matchAll(KEY), ([, key]) => key))].join(" ") || undefined;
}
