/** The operations that an assembly's routes give, for its document and its page alike. */
import type { Element, Report } from "../../../src/plugin.js";
import type { Json } from "../schemas.js";
import { named, tagsOf } from "../tags.js";
import { controllerEndpoints } from "./controllers.js";
import type { Endpoint } from "./endpoint.js";
import { minimalEndpoints } from "./minimal/endpoints.js";
import { operationOf } from "./operations.js";
import { parseRoute } from "./routes.js";
import { Components } from "./components.js";
import { WebSchemas } from "./schemas.js";
import { type Settings, settingsOf } from "./settings.js";
import { byVersion, withVersionParameter } from "./versions.js";
import type { WebTypes } from "./types.js";

export interface RoutedOperation {
  /** In lower case. */
  verb: string;
  path: string;
  /** In OpenAPI 3.0's form. */
  operation: Json;
  endpoint: Endpoint;
}

export interface RoutedApi {
  operations: RoutedOperation[];
  /** The schemas that they refer to, by key. */
  components: ReadonlyMap<string, Json>;
}

const VERBS = /^(get|put|post|delete|options|head|patch|trace)$/;

/** Paths that differ only in case or in their parameters' names are one to ASP.NET Core. */
export const shapeOf = (path: string): string => path.replace(/\{[^}]*\}/g, "{}").toLowerCase();

function isTagged(method: Element): boolean {
  const tags = tagsOf(method);
  return named(tags, "url").length > 0 && named(tags, "verb").length > 0;
}

/** Leaves out the handlers that have `<url>` and `<verb>`. */
export async function routedApiOf(
  assembly: Element,
  types: WebTypes,
  report: Report,
): Promise<RoutedApi & { versions: Map<string, RoutedApi> }> {
  const settings = settingsOf(assembly);
  const controllers = controllerEndpoints(assembly, { types }, isTagged, report);
  for (const where of controllers.length > 0 ? settings.routeChanges : []) {
    const message =
      "this changes controllers' routes at start-up, and their paths are given without the change; state it in [Route]";
    report("warning", "invalid-operation", message, where);
  }
  const all = [...controllers, ...(await minimalEndpoints(assembly, { types }, isTagged, report))];
  const { whole, versions } = byVersion(all.map((each) => withVersionParameter(each, settings.versionReader)));
  const apiOf = (endpoints: Endpoint[]): RoutedApi => apiOfEndpoints(endpoints, types, settings, report);
  return { ...apiOf(whole), versions: new Map([...versions].map(([name, endpoints]) => [name, apiOf(endpoints)])) };
}

function apiOfEndpoints(
  endpoints: readonly Endpoint[],
  types: WebTypes,
  { json }: Settings,
  report: Report,
): RoutedApi {
  const components = new Components();
  const taken = new Set<string>();
  const operations = endpoints.flatMap((endpoint): RoutedOperation[] => {
    const { verb, route: template, handler, where } = endpoint;
    if (handler && isTagged(handler)) return [];
    const route = parseRoute(template);
    const leaveOut = (cause: string): [] => {
      const subject = `${verb.toUpperCase()} ${route?.path ?? template}`;
      report("warning", "invalid-operation", `${subject} is left out: ${cause}`, where);
      return [];
    };
    if (!route) return leaveOut("its route is not a valid template");
    if (!VERBS.test(verb)) return leaveOut("OpenAPI has no such verb");
    const key = `${verb} ${shapeOf(route.path)}`;
    if (taken.has(key)) return leaveOut("an earlier operation has the same verb and path");
    taken.add(key);
    const schemas = new WebSchemas(types, json[endpoint.kind], components);
    return [{ verb, path: route.path, operation: operationOf(endpoint, route, schemas), endpoint }];
  });
  return { operations, components: components.finish() };
}
