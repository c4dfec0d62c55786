import { LIMITS } from "../../model/limits.js";
import { type Attributes, type Node, text } from "../../model/tree.js";
import { isXmlName } from "../../model/xml/serialise.js";
import { isMapping } from "../files/yaml.js";

/** Checks what a plugin returned and gives it as nodes. Throws an error that says what is wrong with it. */
export function checkContent(value: unknown, depth = 0): Node[] {
  if (depth > 4 * LIMITS.nesting) throw new Error("its result is nested too deeply, or contains itself");
  if (typeof value === "string") return [text(value)];
  if (Array.isArray(value)) return value.flatMap((item) => checkContent(item, depth + 1));
  if (isMapping(value) && value.type === "text" && typeof value.value === "string") return [text(value.value)];
  if (!isMapping(value) || value.type !== "element") {
    if (value instanceof Promise) value.catch(() => undefined);
    throw new Error(`it returned ${describe(value)} where a node, a string or an array of them belongs`);
  }

  const { name, attributes = {}, children = [], data } = value;
  if (typeof name !== "string" || !isXmlName(name)) throw new Error(`it made an element named ${describe(name)}`);
  if (!isMapping(attributes)) throw new Error(`the attributes of its <${name}> are ${describe(attributes)}`);
  const checked: Attributes = {};
  for (const [key, attribute] of Object.entries(attributes)) {
    if (attribute === undefined || attribute === null) continue;
    const isScalar = typeof attribute === "string" || typeof attribute === "number" || typeof attribute === "boolean";
    if (!isScalar || !isXmlName(key))
      throw new Error(`its <${name}> has the attribute "${key}" set to ${describe(attribute)}`);
    checked[key] = String(attribute);
  }
  const origin = isMapping(data) && typeof data.line === "number" ? { data } : {};
  return [
    { type: "element", name, attributes: checked, children: checkContent(children, depth + 1), ...origin } as Node,
  ];
}

function describe(value: unknown): string {
  if (value instanceof Promise) return "a promise";
  if (typeof value === "function") return "a function";
  if (typeof value === "object" && value !== null) return "an object";
  return typeof value === "string" ? JSON.stringify(value) : String(value);
}
