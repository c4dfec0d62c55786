/** What the `With…` and `Produces…` calls on an endpoint and its groups say. */
import type { Response } from "../endpoint.js";
import { frameworkType } from "../marks.js";
import type { TypeRef } from "../types.js";
import { versionIn } from "../versions.js";
import { type Builder, type Convention, chainOf } from "./builders.js";
import { fieldOf } from "./code.js";
import type { Names } from "./names.js";

const PROBLEMS = new Map([
  ["ProducesProblem", "Microsoft.AspNetCore.Mvc.ProblemDetails"],
  ["ProducesValidationProblem", "Microsoft.AspNetCore.Http.HttpValidationProblemDetails"],
]);

const statusIn = (value: string): string | undefined =>
  /^(?:[\w.]*\bStatus)?([1-5]\d\d)(?:[A-Z]\w*)?$/.exec(value)?.[1];
const textsOf = ({ values }: Convention): string[] => values.flatMap(({ text }) => text ?? []);
const contentTypesOf = (convention: Convention): string[] => textsOf(convention).filter((text) => text.includes("/"));

export class Conventions {
  /** Those of the outermost group come first. */
  readonly #all: Convention[];

  constructor(
    builder: Builder,
    private readonly names: Names,
  ) {
    this.#all = chainOf(builder).flatMap(({ conventions }) => conventions);
  }

  named(...names: string[]): Convention[] {
    return this.#all.filter(({ call }) => names.includes(call.name));
  }

  texts(name: string): string[] {
    return this.named(name).flatMap(textsOf);
  }

  /** `onUnknown` is given each call whose status is not a constant. */
  responses(onUnknown: (convention: Convention) => void): Response[] {
    return this.named("Produces", ...PROBLEMS.keys()).flatMap((convention) => {
      const { call, values } = convention;
      const stated = values.find(({ name }, place) => (name ?? (place === 0 && "statusCode")) === "statusCode");
      const usual = call.name === "Produces" ? "200" : "400";
      const status = stated ? statusIn(stated.text ?? stated.code.text) : usual;
      if (status === undefined) {
        onUnknown(convention);
        return [];
      }
      const problem = PROBLEMS.get(call.name);
      const type = problem ? frameworkType(problem) : this.#typeIn(convention);
      const own = contentTypesOf(convention);
      const usualTypes = type ? [problem ? "application/problem+json" : "application/json"] : [];
      return [{ status, type, contentTypes: own.length > 0 ? own : usualTypes }];
    });
  }

  accepted(): { type: TypeRef | undefined; contentTypes: string[]; isOptional: boolean } | undefined {
    const convention = this.named("Accepts").at(-1);
    if (!convention) return undefined;
    const isOptional = convention.values.some(({ code }) => code.text === "true");
    return { type: this.#typeIn(convention), contentTypes: contentTypesOf(convention), isOptional };
  }

  /** Such as `v1` and `v2.1`. */
  versions(): string[] {
    const mapped = this.named("MapToApiVersion");
    const stated = mapped.length > 0 ? mapped : this.named("HasApiVersion", "HasDeprecatedApiVersion");
    const versions = stated.flatMap(
      ({ values }) => versionIn(values.map(({ text, code }) => text ?? code.text).join(",")) ?? [],
    );
    return [...new Set(versions)];
  }

  #typeIn({ call, values }: Convention): TypeRef | undefined {
    const typeOf = values.find(({ code }) => code.kind === "typeof_expression")?.code;
    return this.names.type(call.typeArguments[0] ?? fieldOf(typeOf, "type"));
  }
}
