/** ASP.NET Core's route templates. */
import type { Json } from "../schemas.js";

export interface RouteParameter {
  name: string;
  /** As written, such as `int` and `range(1,9)`. */
  constraints: string[];
}

export interface Route {
  /** As OpenAPI has it: without constraints, defaults and marks. */
  path: string;
  parameters: RouteParameter[];
}

/** A doubled brace is a literal one, inside a parameter as well as outside. */
const PART = /\{\{|\}\}|\{((?:[^{}]|\{\{|\}\})*)\}|[{}]/g;
const CONSTRAINT = /:(\w+(?:\(.*?\)(?=[:=]|\??$))?)/gy;

/** Undefined if ASP.NET Core would refuse the template. */
export function parseRoute(template: string): Route | undefined {
  const parameters: RouteParameter[] = [];
  let isValid = true;
  const path = template.replace(PART, (part, inner?: string) => {
    if (inner === undefined && part.length === 2) return encodeURIComponent(part.charAt(0));
    const [, name = "", rest = ""] = /^\*{0,2}([^:=?/*]*)(.*)$/s.exec(inner ?? "") ?? [];
    if (name === "" || parameters.some((known) => known.name.toLowerCase() === name.toLowerCase())) isValid = false;
    const constraints = [...rest.matchAll(CONSTRAINT)].map(([, each = ""]) => each.replace(/([{}])\1/g, "$1"));
    parameters.push({ name, constraints });
    return `{${name}}`;
  });
  if (!isValid || path.includes("?")) return undefined;
  return { path: `/${path.split("/").filter(Boolean).join("/")}`, parameters };
}

export function isAbsolute(template: string): boolean {
  return /^~?\//.test(template);
}

/** A controller's template and an action's. */
export function combineRoutes(prefix: string, template: string): string {
  const parts = isAbsolute(template) ? [template] : [prefix, template];
  return parts.map((part) => part.replace(/^~\//, "")).join("/");
}

/** Fills in `[controller]` and its like. `unknown` has those without a value. */
export function replaceTokens(
  template: string,
  values: ReadonlyMap<string, string | undefined>,
): { text: string; unknown: string[] } {
  const unknown: string[] = [];
  const text = template.replace(/\[\[|\]\]|\[([^[\]]*)\]/g, (part, token?: string) => {
    const value = token === undefined ? part.charAt(0) : values.get(token.toLowerCase());
    if (value === undefined) unknown.push(part);
    return value ?? part;
  });
  return { text, unknown };
}

const TYPES = new Map<string, Json>([
  ["int", { type: "integer", format: "int32" }],
  ["long", { type: "integer", format: "int64" }],
  ["bool", { type: "boolean" }],
  ["guid", { type: "string", format: "uuid" }],
  ["datetime", { type: "string", format: "date-time" }],
  ["float", { type: "number", format: "float" }],
  ["double", { type: "number", format: "double" }],
  ["decimal", { type: "number", format: "double" }],
]);

/** The schema of a route parameter that the handler does not take. */
export function typeOfConstraints(constraints: readonly string[]): Json {
  return constraints.map((each) => TYPES.get(each.toLowerCase())).find(Boolean) ?? { type: "string" };
}

export function limitsOfConstraints(constraints: readonly string[]): Json {
  const limitsOf = (constraint: string): Json => {
    const [, name = "", argument = ""] = /^(\w+)(?:\((.*)\))?$/s.exec(constraint) ?? [];
    if (name.toLowerCase() === "regex") return { pattern: argument };
    const [least, most = least] = argument.split(",").map((number) => Number.parseInt(number, 10));
    if (Number.isNaN(least) || Number.isNaN(most)) return {};
    const limits = new Map<string, Json>([
      ["min", { minimum: least }],
      ["max", { maximum: most }],
      ["range", { minimum: least, maximum: most }],
      ["minlength", { minLength: least }],
      ["maxlength", { maxLength: most }],
      ["length", { minLength: least, maxLength: most }],
    ]);
    return limits.get(name.toLowerCase()) ?? {};
  };
  return Object.fromEntries(constraints.flatMap((constraint) => Object.entries(limitsOf(constraint))));
}
