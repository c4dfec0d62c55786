/** Two API versions can share a path, which one document cannot show. */
import type { Endpoint } from "./endpoint.js";
import { frameworkType } from "./marks.js";
import { parseRoute } from "./routes.js";
import type { Settings } from "./settings.js";

const VERSION_SLOT = /\{\w+:apiVersion\}/i;

/** `v1` or `v2.1`, from the arguments that state a version. */
export function versionIn(written: string): string | undefined {
  const [, major, minor = "0"] = /^(?:new\s*(?:ApiVersion)?\()?(\d+)(?:[.,]\s*(\d+))?(?![\d-])/.exec(written) ?? [];
  return major && `v${major}${minor === "0" ? "" : `.${minor}`}`;
}

/** Adds the parameter that asks for a version, unless the route has it. */
export function withVersionParameter(endpoint: Endpoint, reader: Settings["versionReader"]): Endpoint {
  if (!reader || !endpoint.versions?.length || VERSION_SLOT.test(endpoint.route)) return endpoint;
  const type = frameworkType("System.String");
  const parameter = { ...reader, name: reader.key, type, attributes: [], text: "The version of the API." };
  return { ...endpoint, parameters: [...endpoint.parameters, parameter] };
}

/** `whole` has the lowest version of each verb and path. */
export function byVersion(all: readonly Endpoint[]): { whole: Endpoint[]; versions: Map<string, Endpoint[]> } {
  const names = [...new Set(all.flatMap(({ versions = [] }) => versions))].sort((a, b) =>
    a.localeCompare(b, "en", { numeric: true }),
  );
  const keyOf = ({ verb, route }: Endpoint): string =>
    `${verb} ${parseRoute(route)
      ?.path.replace(/\{[^}]*\}/g, "{}")
      .toLowerCase()}`;
  const lowestOf = ({ versions = [] }: Endpoint): number => names.findIndex((name) => versions.includes(name));
  const lowest = new Map<string, number>();
  for (const each of all) lowest.set(keyOf(each), Math.min(lowestOf(each), lowest.get(keyOf(each)) ?? Infinity));
  const endpointsIn = (name: string): Endpoint[] =>
    all
      .filter(({ versions = [] }) => versions.length === 0 || versions.includes(name))
      .map((each) => ({ ...each, route: each.route.replace(VERSION_SLOT, name.slice(1)) }));
  return {
    whole: all.filter((each) => lowestOf(each) === lowest.get(keyOf(each))),
    versions: new Map(names.map((name) => [name, endpointsIn(name)])),
  };
}
