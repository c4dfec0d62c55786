/** The responses that a handler's return type and attributes state. */
import type { Endpoint, Response } from "./endpoint.js";
import { type Mark, classNameOf, frameworkType, marksNamed } from "./marks.js";
import type { TypeRef } from "./types.js";

const JSON_TYPE = "application/json";
const PROBLEM_TYPE = "application/problem+json";
/** Those of MVC's default output formatters. */
const MVC_TYPES = ["text/plain", JSON_TYPE, "text/json"];
const PROBLEM = frameworkType("Microsoft.AspNetCore.Mvc.ProblemDetails");

const TYPED_RESULTS = new Map(
  Object.entries({
    Ok: "200",
    Created: "201",
    CreatedAtRoute: "201",
    Accepted: "202",
    AcceptedAtRoute: "202",
    NoContent: "204",
    BadRequest: "400",
    NotFound: "404",
    Conflict: "409",
    UnprocessableEntity: "422",
    InternalServerError: "500",
  }),
);
/** Their status and body are chosen when they run. */
const OPAQUE_RESULT =
  /^(void|Void|Task|ValueTask|I?(Action)?Result|IConvertToActionResult|\w+HttpResult|(\w*Object|Json|Content|\w*File\w*|StatusCode|Ok|NoContent|NotFound|BadRequest|Unauthorized|Conflict|Created\w*|Accepted\w*|\w*Redirect\w*|\w*View\w*|Page|Empty|Challenge|Forbid|Sign(In|Out))Result)$/;

/** `isDeclared` tells the project's own `Result` or `Created` from the framework's. */
export function responsesOf(
  returned: TypeRef | undefined,
  marks: readonly Mark[],
  kind: Endpoint["kind"],
  { isDeclared, hasProblems = false }: { isDeclared: (type: TypeRef) => boolean; hasProblems?: boolean },
): Response[] {
  const result = returned && awaited(returned);
  const typed = result && !isDeclared(result) ? typedResponsesOf(result) : undefined;
  const body = typed || (result && !isDeclared(result) && OPAQUE_RESULT.test(classNameOf(result))) ? undefined : result;
  const [produces] = marksNamed(marks, "Produces");
  const usualTypesOf = (type: TypeRef | undefined): string[] => {
    if (!type) return [];
    if (produces?.texts.length) return produces.texts;
    if (kind === "controller") return MVC_TYPES;
    return [type.definition === "System.String" ? "text/plain" : JSON_TYPE];
  };

  // The nearest attribute comes first in `marks`, and must come last here.
  const stated = [...marks].reverse().flatMap((mark): Response[] => {
    const status = statusStatedBy(mark);
    if (status === undefined) return [];
    const isError = status === "default" || status.startsWith("4");
    const implied = /^20[01]$/.test(status) ? body : isError && hasProblems ? PROBLEM : undefined;
    const type = mark.type && /^void$/i.test(classNameOf(mark.type)) ? undefined : (mark.type ?? implied);
    const [text, ...rest] = mark.texts;
    const isSwagger = mark.name === "SwaggerResponse";
    const own = isSwagger ? rest : mark.texts;
    const contentTypes = type && own.length > 0 ? own : usualTypesOf(type);
    return [{ status, type, contentTypes, text: mark.option("Description") ?? (isSwagger ? text : undefined) }];
  });
  const plain: Response = { status: "200", type: body, contentTypes: usualTypesOf(body) };
  if (typed?.length) return [...typed, ...stated];
  // To MVC, stated responses are all that there are.
  const isStated = kind === "controller" ? stated.length > 0 : stated.length > 0 && !body;
  return isStated ? stated : [plain, ...stated];
}

function statusStatedBy(mark: Mark): string | undefined {
  if (mark.name === "ProducesDefaultResponseType") return "default";
  if (mark.name === "Produces") return mark.type && "200";
  return /^(ProducesResponseType|SwaggerResponse)$/.test(mark.name) ? mark.status : undefined;
}

function awaited(type: TypeRef): TypeRef {
  const [inner] = type.args;
  return inner && /^(Task|ValueTask|ActionResult)$/.test(classNameOf(type)) ? awaited(inner) : type;
}

/** Undefined for a type that is not one of `TypedResults`. */
function typedResponsesOf(result: TypeRef): Response[] | undefined {
  const name = classNameOf(result);
  if (name === "Results") return result.args.flatMap((each) => typedResponsesOf(each) ?? []);
  if (name === "ValidationProblem") {
    const type = frameworkType("Microsoft.AspNetCore.Http.HttpValidationProblemDetails");
    return [{ status: "400", type, contentTypes: [PROBLEM_TYPE] }];
  }
  const [status, [type]] = [TYPED_RESULTS.get(name), result.args];
  return status === undefined ? undefined : [{ status, type, contentTypes: type ? [JSON_TYPE] : [] }];
}
