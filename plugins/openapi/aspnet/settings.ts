/** What an assembly's start-up code plainly sets for the whole API. */
import { type Element, type Location, structureOf, textOf } from "../../../src/plugin.js";
import type { Endpoint, Parameter } from "./endpoint.js";

/** A policy is the name of one of `JsonNamingPolicy`'s, or undefined for names as they are written. */
export interface JsonSettings {
  propertyPolicy: string | undefined;
  /** The converters that write enums as names. Without `only`, one takes every enum. */
  enumConverters: { only: string | undefined; policy: string | undefined }[];
}

export interface Settings {
  /** MVC and minimal APIs have separate options. */
  json: Record<Endpoint["kind"], JsonSettings>;
  versionReader: Pick<Parameter, "source" | "key" | "isRequired"> | undefined;
  /** Where code changes the routes of controllers. */
  routeChanges: Location[];
}

const STRING_OR_COMMENT = /@"(?:[^"]|"")*"|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)'|\/\/.*|\/\*[^]*?(?:\*\/|$)/g;
const ENUM_CONVERTER = /\bnew\s+[\w.]*JsonStringEnumConverter(?:<(?:[\w.]*\.)?(\w+)>)?\(([^)]*)/g;
const ROUTE_CHANGE =
  /\.AttributeRouteModel\s*=[^=]|\bnew\s+RouteTokenTransformerConvention\(|\.MapGroup\([^()]*\)\s*\.MapControllers\(/;

const withoutComments = (code: string): string =>
  code.replace(STRING_OR_COMMENT, (found) => (found.startsWith("/") ? found.replace(/[^\n]+/g, " ") : found));
const policyIn = (code: string): string | undefined => /\bJsonNamingPolicy\.(\w+)/.exec(code)?.[1];

export function settingsOf(assembly: Element): Settings {
  const files = structureOf(assembly, "file").flatMap((file) =>
    structureOf(file, "routing").map((kept) => ({
      file: file.attributes.name ?? "",
      code: withoutComments(textOf(kept)),
    })),
  );
  const argumentsOf = (call: RegExp): string[] => files.flatMap(({ code }) => argumentsIn(code, call));
  const configured = files.flatMap(({ code }) => {
    const isMvc = /\bMvc\.JsonOptions\b/.test(code) || !/\bHttp\.Json\b/.test(code);
    return argumentsIn(code, /\.Configure<[\w.]*JsonOptions>\(/g).map((options) => ({ isMvc, options }));
  });
  const jsonFor = (call: RegExp, isMvc: boolean): JsonSettings =>
    jsonSettingsIn(
      [...argumentsOf(call), ...configured.flatMap((each) => (each.isMvc === isMvc ? each.options : []))].join(";"),
    );
  return {
    json: {
      controller: jsonFor(/\.AddJsonOptions\(/g, true),
      minimal: jsonFor(/\.ConfigureHttpJsonOptions\(/g, false),
    },
    versionReader: argumentsOf(/\.AddApiVersioning\(/g).map(versionReaderIn)[0],
    routeChanges: files.flatMap(({ file, code }) => {
      const at = code.search(ROUTE_CHANGE);
      return at < 0 ? [] : [{ file, line: code.slice(0, at).split("\n").length, column: 1 }];
    }),
  };
}

/** What stands between the parentheses of each call. `call` ends with the opening one. */
function argumentsIn(code: string, call: RegExp): string[] {
  return [...code.matchAll(call)].map(({ 0: head, index }) => {
    const rest = code.slice(index + head.length);
    let depth = 1;
    for (const { 0: token, index: end } of rest.matchAll(/"(?:[^"\\\n]|\\.)*"|[()]/g)) {
      if (token === "(") depth++;
      else if (token === ")" && --depth === 0) return rest.slice(0, end);
    }
    return rest;
  });
}

function jsonSettingsIn(code: string): JsonSettings {
  const stated = /\bPropertyNamingPolicy\s*=\s*(null\b|[\w.]*JsonNamingPolicy\.\w+)/.exec(code)?.[1];
  return {
    propertyPolicy: stated === undefined ? "CamelCase" : policyIn(stated),
    enumConverters: [...code.matchAll(ENUM_CONVERTER)].map(([, only, given = ""]) => ({
      only,
      policy: policyIn(given),
    })),
  };
}

/** Asp.Versioning reads `api-version` in the query unless it is given another reader. */
function versionReaderIn(options: string): Settings["versionReader"] {
  // A named method can set any reader.
  if (options.trim() !== "" && !options.includes("=>")) return undefined;
  const readers = [...options.matchAll(/\bnew\s+(\w+)ApiVersionReader\(\s*(?:"([^"]+)"|(\)))?/g)];
  const isRequired = readers.length < 2 && !/\bAssumeDefaultVersionWhenUnspecified\s*=\s*true\b/.test(options);
  if (!options.includes("ApiVersionReader")) return { source: "query", key: "api-version", isRequired };
  for (const [, kind, name, isDefault] of readers) {
    if (kind === "QueryString" && (name ?? isDefault))
      return { source: "query", key: name ?? "api-version", isRequired };
    if (kind === "Header" && name) return { source: "header", key: name, isRequired };
  }
  return undefined;
}
