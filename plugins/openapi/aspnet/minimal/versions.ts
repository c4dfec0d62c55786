/** Two API versions can share a path, which one document cannot show. */
import type { Endpoint } from "../endpoint.js";
import { parseRoute } from "../routes.js";

export interface VersionedEndpoint extends Endpoint {
  /** The API versions that it belongs to, such as `v2`. None means all. */
  versions?: string[];
}

const VERSION_SLOT = /\{\w+:apiVersion\}/i;

/** `whole` has the lowest version of each verb and path. */
export function byVersion(all: readonly VersionedEndpoint[]): { whole: Endpoint[]; versions: Map<string, Endpoint[]> } {
  const names = [...new Set(all.flatMap(({ versions = [] }) => versions))].sort((a, b) =>
    a.localeCompare(b, "en", { numeric: true }),
  );
  const keyOf = ({ verb, route }: Endpoint): string =>
    `${verb} ${parseRoute(route)
      ?.path.replace(/\{[^}]*\}/g, "{}")
      .toLowerCase()}`;
  const lowestOf = ({ versions = [] }: VersionedEndpoint): number => names.findIndex((name) => versions.includes(name));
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
