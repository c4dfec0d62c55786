/** Reads Sphinx's inventory. */
import { inflateSync } from "node:zlib";
import { ParseError, causeOf } from "../../../model/diagnostics/errors.js";
import { type MapTarget, type SiteIndex, declared } from "./target.js";

const MARK = "# Sphinx inventory version ";
const HEAD = /^# Sphinx inventory version 2\r?\n(?:.*\r?\n){3}/;
const MAX_UNPACKED_BYTES = 256 * 1024 * 1024;

/** The name, which may have spaces, the domain, the type of object, a priority and the address. */
const LINE = /^(.+?) (py|c|cpp):(\S+) -?\d+ (\S*) /;

const PREFIXES = new Map([
  ...["class", "struct", "union", "enum", "type", "concept"].map((type) => [type, "T"] as const),
  ...["member", "var", "macro", "enumerator"].map((type) => [type, "F"] as const),
  ["function", "M"],
]);

export function isInventory(bytes: Buffer): boolean {
  return bytes.toString("latin1", 0, MARK.length) === MARK;
}

export function readInventory(bytes: Buffer): SiteIndex {
  const head = HEAD.exec(bytes.toString("latin1", 0, 4096))?.[0];
  if (head === undefined) throw new ParseError("an inventory must be of version 2, with its four opening lines", 1, 1);
  return { targets: unpack(bytes.subarray(head.length)).split("\n").flatMap(targetsOn) };
}

function unpack(packed: Buffer): string {
  try {
    return inflateSync(packed, { maxOutputLength: MAX_UNPACKED_BYTES }).toString();
  } catch (error) {
    throw new ParseError(`the inventory cannot be unpacked: ${causeOf(error)}`, 5, 1);
  }
}

function targetsOn(line: string): MapTarget[] {
  const [, name = "", domain, type = "", address = ""] = LINE.exec(line) ?? [];
  // `X` is the prefix of Python's outside names, whatever their kind.
  const prefix = domain === "py" ? "X" : PREFIXES.get(type);
  if (prefix === undefined) return [];
  return [declared(prefix, name, address.endsWith("$") ? address.slice(0, -1) + name : address)];
}
