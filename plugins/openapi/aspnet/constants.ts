/** The values of the constant expressions that attributes and defaults are written with. */
export type Constant = string | number | boolean;

const STRING = /@"(?:[^"]|"")*"|\$?"(?:[^"\\]|\\.)*"/g;
const TERM = new RegExp(`(?:${STRING.source}|[^+"])+`, "g");
const ITEM = new RegExp(`(?:${STRING.source}|[^,"])+`, "g");
const NUMBER = /^-?(\d[\d_]*(\.\d+)?|\.\d+)(e[+-]?\d+)?[fdmlu]*$/i;
const COLLECTION = /^\[(.*)\]$|^new\s*\w*\[\]\s*\{(.*)\}$/s;
const CONTROLS = new Map(Object.entries({ n: "\n", r: "\r", t: "\t" }));
const MEDIA_TYPE = /\bMediaTypeNames\.(\w+)\.(\w+)$/;
const MEDIA_SUBTYPES = new Map(
  Object.entries({
    ProblemJson: "problem+json",
    Octet: "octet-stream",
    FormData: "form-data",
    FormUrlEncoded: "x-www-form-urlencoded",
    JsonPatch: "json-patch+json",
  }),
);

type Lookup = (name: string) => Constant | undefined;

/** Literals, `nameof`, the constants that `named` knows, and strings joined from them. */
export function evaluate(code: string, named: Lookup = () => undefined): Constant | undefined {
  const terms = NUMBER.test(code) ? [code] : (code.match(TERM) ?? []);
  const values = terms.map((term) => termOf(term.trim(), named));
  return values.length > 1 ? joined(values) : values[0];
}

/** The code of each item of a collection that is written out. */
export function itemsIn(code: string): string[] | undefined {
  const match = COLLECTION.exec(code);
  return match ? ((match[1] ?? match[2])?.match(ITEM) ?? []).map((item) => item.trim()).filter(Boolean) : undefined;
}

function joined(parts: readonly (Constant | undefined)[]): string | undefined {
  return parts.every((part) => typeof part === "string") ? parts.join("") : undefined;
}

function termOf(code: string, named: Lookup): Constant | undefined {
  if (code === "true" || code === "false") return code === "true";
  if (NUMBER.test(code)) return Number.parseFloat(code.replaceAll("_", ""));
  if (code.match(STRING)?.[0] === code) return stringOf(code, named);
  const [, kind, subtype = ""] = MEDIA_TYPE.exec(code) ?? [];
  if (kind) return `${kind}/${MEDIA_SUBTYPES.get(subtype) ?? subtype}`.toLowerCase();
  return /^nameof\((?:.*\.)?(\w+)\)$/.exec(code)?.[1] ?? named(code);
}

function stringOf(code: string, named: Lookup): string | undefined {
  if (code.startsWith("@")) return code.slice(2, -1).replaceAll('""', '"');
  const text = code
    .slice(code.indexOf('"') + 1, -1)
    .replace(/\\(u[\da-fA-F]{4}|.)/g, (_, escape: string) =>
      escape.length > 1 ? String.fromCharCode(Number.parseInt(escape.slice(1), 16)) : (CONTROLS.get(escape) ?? escape),
    );
  if (!code.startsWith("$")) return text;
  const pieces = text.match(/\{\{|\}\}|\{[^}]*\}|[^{}]+/g) ?? [];
  return joined(
    pieces.map((each) =>
      /^\{[^{]/.test(each) ? termOf(each.slice(1, -1).trim(), named) : each.replace(/^([{}])\1/, "$1"),
    ),
  );
}
