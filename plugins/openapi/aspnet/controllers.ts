/** The endpoints of an assembly's MVC controllers. */
import { type Element, type Location, type Report, isConstruct, structureOf } from "../../../src/plugin.js";
import { type Binding, bindParameters } from "./binding.js";
import type { Endpoint } from "./endpoint.js";
import { type Action, type Controller, controllerOf } from "./controllers-lineage.js";
import { type Mark, isDeclared, marksNamed } from "./marks.js";
import { responsesOf } from "./results.js";
import { combineRoutes, isAbsolute, replaceTokens } from "./routes.js";
import { versionIn } from "./versions.js";

type Project = Pick<Binding, "types" | "isService">;

const VERB_MARK = /^Http(Get|Put|Post|Delete|Patch|Head|Options)$/;

/** An action whose route or verb the source does not settle. */
class Undecided extends Error {}

/** One of the ways to an action. */
interface Selector {
  verbs: string[];
  template: string | undefined;
  name?: string | undefined;
}

/** `isTagged` tells the methods whose tags describe them already. */
export function controllerEndpoints(
  assembly: Element,
  project: Project,
  isTagged: (method: Element) => boolean,
  report: Report,
): Endpoint[] {
  const seen = new Set<string | undefined>();
  const classes = structureOf(assembly, "file").flatMap(classesIn);
  return classes.flatMap((declared) => {
    if (seen.has(declared.attributes.id)) return [];
    seen.add(declared.attributes.id);
    const controller = controllerOf(declared, project.types);
    if (!controller) return [];
    return controller.actions.flatMap((action) => {
      if (isTagged(action.method) || isHidden(action, controller)) return [];
      try {
        return endpointsOf(action, controller, project, report);
      } catch (error) {
        if (!(error instanceof Undecided)) throw error;
        const subject = `${declared.attributes.name}.${action.method.attributes.name}`;
        report("warning", "invalid-operation", `${subject} is left out: ${error.message}`, action.where);
        return [];
      }
    });
  });
}

/** Nested classes are never controllers. */
function classesIn(parent: Element): Element[] {
  return parent.children.filter(isConstruct).flatMap((child) => (child.name === "class" ? [child] : classesIn(child)));
}

function isHidden(action: Action, controller: Controller): boolean {
  const [settings] = marksNamed([...action.marks, ...controller.marks], "ApiExplorerSettings");
  return (
    settings?.option("IgnoreApi") === "true" ||
    marksNamed(action.marks, "NonAction").length > 0 ||
    marksNamed([...action.marks, ...controller.marks], "ExcludeFromDescription", "SwaggerIgnore").length > 0
  );
}

function endpointsOf(action: Action, controller: Controller, project: Project, report: Report): Endpoint[] {
  const marks = [...action.marks, ...controller.marks];
  const first = (name: string): Mark | undefined => marksNamed(marks, name)[0];
  const isApiController = first("ApiController") !== undefined;
  const swagger = first("SwaggerOperation");
  const tags = marksNamed(marks, "Tags").flatMap(({ texts }) => texts);
  const responses = responsesOf(action.returned, marks, "controller", {
    isDeclared: (type) => isDeclared(type, project.types),
    hasProblems: isApiController,
  });
  for (const mark of marks) checkStatus(mark, action.where, report);
  return routesOf(action, controller, isApiController).flatMap(({ verbs, template: route = "", name }) =>
    verbs.map((verb): Endpoint => ({
      kind: "controller",
      verb,
      route,
      parameters: bindParameters([...action.inputs, ...controller.inputs], {
        ...project,
        kind: "controller",
        verb,
        route,
        isApiController,
      }),
      accepts: first("Consumes")?.texts,
      responses,
      tags: tags.length > 0 ? tags : [controller.name],
      name: swagger?.option("OperationId") ?? first("EndpointName")?.texts[0] ?? name,
      summary: first("EndpointSummary")?.texts[0] ?? swagger?.option("Summary") ?? swagger?.texts[0],
      description: first("EndpointDescription")?.texts[0] ?? swagger?.option("Description") ?? swagger?.texts[1],
      deprecated: action.isDeprecated || controller.isDeprecated,
      handler: action.commented,
      versions: versionsOf(action, controller),
      where: action.where,
    })),
  );
}

function versionsOf(action: Action, controller: Controller): string[] {
  const own = marksNamed(action.marks, "MapToApiVersion", "ApiVersion");
  const stated = own.length > 0 ? own : marksNamed(controller.marks, "ApiVersion");
  return stated.flatMap((mark) => versionIn([...mark.texts, ...mark.unknown("")].join(",")) ?? []);
}

function checkStatus(mark: Mark, where: Location, report: Report): void {
  if (mark.name !== "ProducesResponseType" || mark.status !== undefined) return;
  report("warning", "invalid-operation", "a response is left out: its status is not a known constant", where);
}

/** With whole templates. None for an action that is no part of an API, such as one that gives a view. */
function routesOf(action: Action, controller: Controller, isApiController: boolean): Selector[] {
  const prefixes = controller.routeMarks.map(templateOf);
  const selectors = selectorsOf(action.routeMarks);
  const methodName = action.method.attributes.name ?? "";
  const tokens = new Map([
    ["controller", controller.name],
    ["action", marksNamed(action.marks, "ActionName")[0]?.texts[0] ?? methodName.replace(/(?<=.)Async$/, "")],
    ["area", marksNamed([...action.marks, ...controller.marks], "Area")[0]?.texts[0]],
  ]);
  return selectors.flatMap(({ verbs, template, name }) => {
    const isRouted = template !== undefined || prefixes.length > 0;
    if (!isRouted || verbs.length === 0) {
      if (!isApiController && !controller.isWithoutViews) return [];
      throw new Undecided(
        isRouted
          ? "it answers every verb; state one, as with [HttpGet], or mark it [NonAction]"
          : "start-up code decides its route; state it with [Route]",
      );
    }
    return (prefixes.length === 0 || isAbsolute(template ?? "") ? [""] : prefixes).map((prefix) => {
      const { text, unknown } = replaceTokens(combineRoutes(prefix ?? "", template ?? ""), tokens);
      if (unknown.length > 0) throw new Undecided(`only run-time code can fill in ${unknown.join(", ")} in its route`);
      return { verbs, template: text, name: name && replaceTokens(name, tokens).text };
    });
  });
}

/** A verb without a template of its own applies to each `[Route]`, or else to the controller's route. */
function selectorsOf(marks: readonly Mark[]): Selector[] {
  const all = marks.map((mark) => ({ verbs: verbsOf(mark), template: templateOf(mark), name: mark.option("Name") }));
  const loose = all.filter(({ template }) => template === undefined);
  const routed = all.filter(({ template }) => template !== undefined);
  if (all.length === 0) return [{ verbs: [], template: undefined }];
  if (routed.every(({ verbs }) => verbs.length > 0)) return all;
  const looseVerbs = loose.flatMap(({ verbs }) => verbs);
  return routed.map((each) => (each.verbs.length > 0 ? each : { ...each, verbs: looseVerbs }));
}

function verbsOf({ name, texts }: Mark): string[] {
  return (name === "AcceptVerbs" ? texts : (VERB_MARK.exec(name)?.slice(1) ?? [])).map((verb) => verb.toLowerCase());
}

function templateOf(mark: Mark): string | undefined {
  if (mark.name !== "Route" && mark.name !== "AcceptVerbs" && !VERB_MARK.test(mark.name))
    throw new Undecided(`the code of [${mark.name}] decides its route`);
  const [unknown] = mark.unknown("Route");
  if (unknown !== undefined) throw new Undecided(`${unknown} in [${mark.name}] is not a constant in the sources`);
  return mark.name === "AcceptVerbs" ? mark.option("Route") : mark.texts[0];
}
