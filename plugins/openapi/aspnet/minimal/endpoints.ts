/** The endpoints that an assembly maps with `MapGet` and its like. */
import { type Element, type Report, loadGrammar, structureOf, textOf } from "../../../../src/plugin.js";
import { type Binding, bindParameters } from "../binding.js";
import type { Endpoint, Parameter } from "../endpoint.js";
import { isDeclared, marksNamed, marksOf } from "../marks.js";
import { responsesOf } from "../results.js";
import { type Mapping, routeOf } from "./builders.js";
import { type Code, codeOf, locationOf } from "./code.js";
import { Conventions } from "./conventions.js";
import { constructorInputs, handlerOf, returnsOk } from "./handlers.js";
import { Names } from "./names.js";
import { StartUp } from "./start-up.js";

type Project = Pick<Binding, "types" | "isService">;

const REGISTRATION = /\.Add(?:Singleton|Scoped|Transient|DbContext\w*|HttpClient)<([\w.]+)/g;

/** `isTagged` tells the methods whose tags describe them already. */
export async function minimalEndpoints(
  assembly: Element,
  project: Project,
  isTagged: (method: Element) => boolean,
  report: Report,
): Promise<Endpoint[]> {
  const files = await parseRouting(assembly, report);
  if (files.length === 0) return [];
  const names = new Names(project.types);
  const services = new Set(
    files.flatMap((file) => [...file.text.matchAll(REGISTRATION)].map(([, name = ""]) => name.split(".").at(-1))),
  );
  const isService: Binding["isService"] = (type) =>
    services.has(type.definition.split(".").at(-1)) || (project.isService?.(type) ?? false);
  const reader = { project: { ...project, isService }, names, isTagged, report, tag: assembly.attributes.name ?? "" };
  return new StartUp(files, (name) => names.constant(name)).mappings.flatMap((each) => endpointsOf(each, reader));
}

async function parseRouting(assembly: Element, report: Report): Promise<Code[]> {
  const kept = structureOf(assembly, "file").flatMap((file) =>
    structureOf(file, "routing").map((routing) => ({ file, source: textOf(routing) })),
  );
  if (!kept.some(({ source }) => /\.Map(Get|Post|Put|Delete|Patch|Methods)\b/.test(source))) return [];
  const parse = await loadGrammar("c_sharp");
  const onFault = (code: Code): void => {
    if (/\bMap[A-Z]/.test(code.text))
      report("warning", "invalid-operation", "routes here are left out: the code cannot be parsed", locationOf(code));
  };
  return kept.map(({ file, source }) => parse(source, (root) => codeOf(root, source, file, onFault)));
}

interface Reader {
  project: Project;
  names: Names;
  isTagged: (method: Element) => boolean;
  report: Report;
  /** For a handler that is in no class. */
  tag: string;
}

function endpointsOf(mapping: Mapping, { project, names, isTagged, report, tag }: Reader): Endpoint[] {
  const conventions = new Conventions(mapping.builder, names);
  const handler = mapping.handler && handlerOf(mapping.handler, names);
  const marks = marksOf(handler?.attributes ?? []);
  const isHidden = conventions.named("ExcludeFromDescription")[0] ?? marksNamed(marks, "ExcludeFromDescription")[0];
  if (isHidden || (handler?.method && isTagged(handler.method))) return [];

  const where = locationOf(mapping.site);
  const route = routeOf(mapping.builder);
  const verbs = mapping.verbs.flatMap((verb) => verb?.toLowerCase() ?? []);
  if (route === undefined || !handler || verbs.length < mapping.verbs.length) {
    const message = `this endpoint is left out: only run-time code can decide ${undecidedIn(mapping)}`;
    report("warning", "invalid-operation", message, where);
    return [];
  }

  const stated = conventions.responses(({ call }) =>
    report(
      "warning",
      "invalid-operation",
      "a response is left out: its status is not a known constant",
      locationOf(call.site),
    ),
  );
  const implied = responsesOf(handler.returned, marks, "minimal", {
    isDeclared: (type) => isDeclared(type, project.types),
  });
  // A bare 200 is only what is assumed when nothing is known.
  const isAssumed =
    implied.length === 1 && implied[0]?.status === "200" && !implied[0].type && !returnsOk(handler.returned);
  // The return type has the last word over attributes, and the calls over both.
  const typed = responsesOf(handler.returned, [], "minimal", { isDeclared: (type) => isDeclared(type, project.types) });
  const responses = [
    ...(isAssumed && stated.length > 0 ? [] : implied),
    ...typed.filter(({ type, status }) => type && status !== "200"),
    ...stated,
  ];
  const textsOf = (call: string, mark: string): string[] => [
    ...marksNamed(marks, mark).flatMap(({ texts }) => texts),
    ...conventions.texts(call),
  ];
  const tags = [textsOf("WithTags", "Tags"), conventions.texts("NewVersionedApi")].find(({ length }) => length > 0);
  const accepted = conventions.accepted();
  const inputs = handler.inputs.flatMap((input) => constructorInputs(input, names));
  return verbs.map((verb) => {
    const parameters = bindParameters(inputs, { ...project, kind: "minimal", verb, route });
    return {
      kind: "minimal",
      verb,
      route,
      parameters: [...parameters, ...acceptedBody(accepted, parameters)],
      accepts: accepted?.contentTypes ?? marksNamed(marks, "Consumes")[0]?.texts,
      responses,
      tags: tags ?? [handler.className ?? tag],
      name: textsOf("WithName", "EndpointName").at(-1),
      summary: textsOf("WithSummary", "EndpointSummary").at(-1),
      description: textsOf("WithDescription", "EndpointDescription").at(-1),
      deprecated: marksNamed(marks, "Obsolete").length > 0 || handler.method?.attributes.deprecated === "true",
      handler: handler.method,
      versions: conventions.versions(),
      where,
    };
  });
}

function undecidedIn({ builder, verbs }: Mapping): string {
  if (builder.pattern === undefined) return "its route";
  if (routeOf(builder) === undefined) return "the prefix of its group";
  return verbs.includes(undefined) ? "its verbs" : "its handler";
}

/** The body of a handler that reads the request itself. */
function acceptedBody(accepted: ReturnType<Conventions["accepted"]>, bound: readonly Parameter[]): Parameter[] {
  if (!accepted?.type || bound.some(({ source }) => source === "body" || source === "form")) return [];
  const { type, isOptional } = accepted;
  return [{ name: "", key: "", source: "body", type, attributes: [], isRequired: !isOptional }];
}
