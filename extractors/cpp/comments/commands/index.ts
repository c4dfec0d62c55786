/** Doxygen's block commands by name. A new one is a row in the table of its family. */
import type { CommentLine, Position } from "../../../../src/plugin.js";
import { type Block, paragraph } from "./command.js";
import { DROPPED, OTHER_FORMATS } from "./dropped.js";
import { PARTS } from "./parts.js";
import { REFERENCES } from "./references.js";
import { SAMPLES } from "./samples.js";
import { SIGN_NAMES } from "./signs.js";
import { STRUCTURE } from "./structure.js";

const COMMANDS = new Map(
  [...PARTS, ...REFERENCES, ...SAMPLES, ...STRUCTURE, ...DROPPED].flatMap(([names, command]) =>
    names.split(" ").map((name) => [name, command] as const),
  ),
);

/** What ends each command whose text is taken as it stands. */
export const VERBATIM = new Map([
  ...["code", "verbatim", "dot", "msc", ...OTHER_FORMATS].map((name) => [name, `end${name}`] as const),
  ["startuml", "enduml"],
  ["f[", "f]"],
  ["f{", "f}"],
]);

/** Commands that start no block, and escapes such as `\u00e9`. */
const INLINE = /^(.|em|ref|anchor|subpage|link|endlink|li|arg|[uUx][\dA-FX]{2,8}|[ux][\da-f]{2,4})$/;

/** Doxygen's commands that need what only Doxygen knows. They are reported as any tag that nothing claims. */
const UNSUPPORTED = new Set(["diafile", "doxyconfig", "fileinfo", "showdate"]);

export function isBlockCommand(name: string): boolean {
  return COMMANDS.has(name) || UNSUPPORTED.has(name) || VERBATIM.has(name);
}

/** A command that is not Doxygen's becomes a tag of its name, for a plugin to claim. Undefined for an inline one. */
export function startBlock(name: string, line: CommentLine, at: Position): Block | undefined {
  if (INLINE.test(name) || SIGN_NAMES.includes(name)) return undefined;
  const isCommon = /^(brief|param|tparam|returns?|throws?|see|note|warning|deprecated|todo)$/i.test(name);
  return (COMMANDS.get(isCommon ? name.toLowerCase() : name) ?? paragraph(name))(line, at);
}
