/** DocFX's links by UID: the tag `<xref href="…"/>` and the address `xref:…`. */
import { type Content, type HandlerContext, type Node, type TagHandler, isBlank } from "../src/plugin.js";

const DISPLAYS = new Map(Object.entries({ fullName: "full", nameWithType: "qualified" }));
const SCHEME = /^xref:/i;

export const isXref = (address: string): boolean => SCHEME.test(address);

/** `address` is a UID, perhaps with a query and a fragment. `*` at its end means all the overloads. */
export function xrefTo(address: string, label: readonly Node[], context: HandlerContext): Content {
  const { element } = context;
  const [path = "", query = ""] = address.trim().replace(SCHEME, "").split("?");
  const options = new URLSearchParams(query.replace(/#.*/, ""));
  const uid = decoded(path);
  const text = isBlank(label) ? (options.get("text") ?? []) : label;
  const target = context.resolve(`xref:${uid}`);
  if (target === undefined) {
    context.report("warning", "unresolved-reference", `the xref "${uid}" names nothing that is known`);
    return text.length > 0 ? text : element("c", {}, uid);
  }
  const display = DISPLAYS.get(options.get("displayProperty") ?? "");
  return element("ref", { target, display, overloads: uid.endsWith("*") ? "true" : undefined }, text);
}

function decoded(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

export const xrefHandler: TagHandler = {
  tag: "xref",
  handle({ attributes: { href, uid = href, text, displayProperty, otherwise }, children }, context) {
    if (uid === undefined) return children;
    // A guide's `@Name` is a link only if it names something.
    if (otherwise !== undefined && context.resolve(`xref:@${uid}`) === undefined) return otherwise;
    const label: readonly Node[] = isBlank(children) && text ? [{ type: "text", value: text }] : children;
    const query = displayProperty === undefined || uid.includes("?") ? "" : `?displayProperty=${displayProperty}`;
    return xrefTo(uid + query, label, context);
  },
};
