/** One OpenAPI document, filled an operation at a time. */
import { type RoutedApi, shapeOf } from "./aspnet/operations-assembly.js";
import { PayloadReader, objectOf } from "./content.js";
import type { Contracts } from "./contracts.js";
import { type Annotated, operationsOf } from "./operation.js";
import { placeholdersIn } from "./routes.js";
import { type Json, Schemas } from "./schemas.js";
import { type Security, requirementOf } from "./security.js";
import { OperationFault } from "./tags.js";

export class Document {
  readonly #schemas: Schemas;
  readonly #paths = new Map<string, Json>();
  /** Paths that differ only in their parameters' names are one to a client. */
  readonly #routes = new Set<string>();
  readonly #operationIds = new Set<string>();
  readonly #security: Security[] = [];

  /** Only the whole document has examples on its components. */
  constructor(
    private readonly contracts: Contracts,
    private readonly isWhole: boolean,
    private readonly mendsNames: boolean,
  ) {
    this.#schemas = new Schemas(contracts);
  }

  /** Throws an OperationFault, and then the document is as it was. */
  add(annotated: Annotated): void {
    const payloads = new PayloadReader(this.#schemas, this.contracts);
    const routeOf = (verb: string, path: string): string => `${verb} ${path.replace(/\{[^}]*\}/g, "{}")}`;
    const { verb, byPath, security } = this.#schemas.attempt(() => {
      const operations = operationsOf(annotated, payloads, this.mendsNames);
      const taken = [...operations.byPath.keys()].find((path) => this.#routes.has(routeOf(operations.verb, path)));
      if (taken !== undefined)
        throw new OperationFault(
          `${operations.verb.toUpperCase()} ${taken} is a duplicate of an earlier operation`,
          annotated.url,
        );
      return operations;
    });

    for (const [path, operation] of byPath) {
      const operationId = claim(String(operation.operationId), this.#operationIds);
      this.#routes.add(routeOf(verb, path));
      this.#paths.set(path, { ...this.#paths.get(path), [verb]: { ...operation, operationId } });
    }
    this.#security.push(...security);
    for (const [component, example] of this.isWhole ? payloads.componentExamples : []) component.example = example;
  }

  /** Comes after every `add`, because tagged operations keep their paths, IDs and schema keys. */
  addRouted({ operations, components }: RoutedApi): void {
    const keys = new Set([...this.#schemas.components.keys(), ...components.keys()]);
    const clashing = [...components.keys()].filter((key) => this.#schemas.components.has(key));
    const renamed = new Map(clashing.map((key) => [key, claim(key, keys)]));
    const withKeys = (json: Json): Json =>
      JSON.parse(
        JSON.stringify(json).replace(/(?<="#\/components\/schemas\/)[^"]+/g, (key) => renamed.get(key) ?? key),
      ) as Json;
    for (const [key, schema] of components) this.#schemas.components.set(renamed.get(key) ?? key, withKeys(schema));

    const tagged = new Set([...this.#routes].map(shapeOf));
    const spellings = new Map([...this.#paths.keys()].map((path) => [shapeOf(path), path]));
    for (const { verb, path: own, operation, endpoint } of operations) {
      if (tagged.has(`${verb} ${shapeOf(own)}`)) continue;
      const path = spellings.get(shapeOf(own)) ?? own;
      spellings.set(shapeOf(own), path);
      const operationId = endpoint.name && claim(endpoint.name, this.#operationIds);
      const added = { ...respelled(withKeys(operation), own, path), operationId };
      this.#paths.set(path, { ...this.#paths.get(path), [verb]: added });
    }
  }

  /** `security` is that of the types, which holds for the whole document. */
  finish(info: Json, servers: readonly string[], security: readonly Security[]): Json {
    const schemes = new Map<string, Json>();
    for (const { key, scheme } of [...this.#security, ...security]) schemes.set(key, schemes.get(key) ?? scheme);
    return {
      openapi: "3.0.1",
      info,
      servers: servers.length > 0 ? servers.map((url) => ({ url })) : undefined,
      paths: Object.fromEntries(this.#paths),
      components: { schemas: objectOf(this.#schemas.components), securitySchemes: objectOf(schemes) },
      security: requirementOf(security),
    };
  }
}

/** The name itself if it is free, else with the first number that makes it so. */
function claim(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = `${wanted}${number}`;
  taken.add(name);
  return name;
}

/** OpenAPI forbids two paths that differ only in their parameters' names, so the later takes those of the earlier. */
function respelled(operation: Json, own: string, path: string): Json {
  const [from, to] = [placeholdersIn(own), placeholdersIn(path)];
  const parameters = (operation.parameters as Json[] | undefined)?.map((parameter) =>
    parameter.in === "path" ? { ...parameter, name: to[from.indexOf(String(parameter.name))] } : parameter,
  );
  return { ...operation, parameters };
}
