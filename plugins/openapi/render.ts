/** A document for each assembly that has operations, and one for each of its variants. */
import { dump } from "js-yaml";
import {
  type Element,
  type OutputFile,
  type RenderContext,
  copyOf,
  isConstruct,
  safeFileName,
  structureOf,
  textOf,
} from "../../src/plugin.js";
import { type RoutedApi, routedApiOf } from "./aspnet/operations-assembly.js";
import { WebTypes } from "./aspnet/types.js";
import type { Configuration, OpenApiOptions } from "./configuration.js";
import { Contracts } from "./contracts.js";
import { completedTags } from "./declared.js";
import { Document } from "./document.js";
import type { Annotated } from "./operation.js";
import { addressOf } from "./routes.js";
import { type Security, securityOf } from "./security.js";
import { inSpec } from "./spec31.js";
import { OperationFault, named, tagsOf } from "./tags.js";

export async function renderOpenApi(
  { linked, report }: RenderContext,
  options: OpenApiOptions,
  configuration: Configuration,
): Promise<OutputFile[]> {
  const contracts = new Contracts(linked, options.camelCase ?? false);
  const types = new WebTypes(linked);
  const files: OutputFile[] = [];
  for (const assembly of structureOf(linked, "assembly")) {
    const { versions, ...routed } = await routedApiOf(assembly, types, report);
    files.push(...new AssemblyApi(assembly, contracts, options, configuration, report).files(routed, versions));
  }
  if (files.length === 0)
    report(
      "warning",
      "invalid-operation",
      "there is no OpenAPI document: no comment has both <url> and <verb>, and no ASP.NET Core route was found",
    );
  return files;
}

function constructsIn(parent: Element): Element[] {
  return parent.children.filter(isConstruct).flatMap((construct) => [construct, ...constructsIn(construct)]);
}

class AssemblyApi {
  /** By variant; the whole document has none. */
  readonly #documents = new Map<string | undefined, Document>();
  readonly #variantOptions: Configuration["variantOptions"];
  readonly #servers = new Set<string>();
  readonly #security: Security[] = [];

  constructor(
    private readonly assembly: Element,
    private readonly contracts: Contracts,
    private readonly options: OpenApiOptions,
    private readonly configuration: Configuration,
    private readonly report: RenderContext["report"],
  ) {
    this.#variantOptions = new Map(configuration.variantOptions);
  }

  files(routed: RoutedApi, versions: ReadonlyMap<string, RoutedApi>): OutputFile[] {
    for (const file of structureOf(this.assembly, "file")) {
      for (const construct of constructsIn(file)) this.#read(construct, file.attributes.name ?? "");
    }
    if (routed.operations.length > 0) this.#whole().addRouted(routed);
    for (const [version, api] of versions) {
      const document = this.#documents.get(version) ?? this.#newDocument(version);
      document.addRouted(api);
      this.#documents.set(version, document);
    }
    const { name = "" } = this.assembly.attributes;
    const { title = name, version = "1.0.0", description, syntax = "json" } = this.options;
    return [...this.#documents].map(([variant, document]) => {
      const json = JSON.stringify(
        inSpec(this.options.spec, document.finish({ title, description, version }, [...this.#servers], this.#security)),
        null,
        2,
      );
      return {
        path: `${safeFileName(variant === undefined ? name : `${name}.${variant}`)}.openapi.${syntax}`,
        content: syntax === "json" ? `${json}\n` : dump(JSON.parse(json), { lineWidth: -1 }),
      };
    });
  }

  #read(construct: Element, file: string): void {
    const written = tagsOf(construct);
    if (named(written, "url", "verb", "security").length === 0) return;
    const own = written.map((tag) => copyOf(tag, file));
    const [[url], [verb]] = [named(own, "url"), named(own, "verb")];
    for (const tag of construct.name === "class" ? named(own, "security") : []) {
      this.#attempt("this security scheme", () => this.#security.push(securityOf(tag)));
    }
    if (construct.name === "class" && !(url && verb)) return;

    this.#attempt("this operation", () => {
      const lone = url ?? verb;
      if (lone && !(url && verb))
        throw new OperationFault(`it has <${lone.name}> but no <${url ? "verb" : "url"}>`, lone);
      if (!url || !verb) return;
      this.#whole();
      this.#servers.add(addressOf(url).server);
      this.#add({
        url,
        verb,
        tags: this.#withShared(completedTags(own, construct, this.contracts, this.report)),
        isDeprecated: construct.attributes.deprecated === "true",
      });
    });
  }

  #withShared(own: Element[]): Element[] {
    const groups = named(own, "group").map((group) => textOf(group).trim().toLowerCase());
    const shared = this.configuration.annotations.filter(({ group }) => group === undefined || groups.includes(group));
    return [...own, ...shared.flatMap(({ tags }) => tags)];
  }

  /** An operation that is a duplicate in the whole document may be the only one of its kind in a variant. */
  #add(annotated: Annotated): void {
    const variants = named(annotated.tags, this.configuration.variantTag ?? "").filter(
      (tag) => textOf(tag).trim() !== "",
    );
    variants.forEach((tag) => this.#checkOptions(tag));
    for (const variant of new Set([undefined, ...variants.map((tag) => textOf(tag).trim())])) {
      this.#attempt("this operation", () => {
        // Names that differ only in case would be one file on some systems.
        const name =
          [...this.#documents.keys()].find((known) => known?.toLowerCase() === variant?.toLowerCase()) ?? variant;
        const document = this.#documents.get(name) ?? this.#newDocument(name);
        document.add(annotated);
        this.#documents.set(name, document);
      });
    }
  }

  /** The document that has every operation. The first call starts it. */
  #whole(): Document {
    const document = this.#documents.get(undefined) ?? this.#newDocument(undefined);
    this.#documents.set(undefined, document);
    return document;
  }

  #newDocument(variant: string | undefined): Document {
    return new Document(this.contracts, variant === undefined, this.options.mendNames ?? false);
  }

  #checkOptions(tag: Element): void {
    const variant = textOf(tag).trim();
    const spell = (attributes: Element["attributes"] = {}): string => JSON.stringify(Object.entries(attributes).sort());
    const [known, stated] = [spell(this.#variantOptions.get(variant)), spell(tag.attributes)];
    if (known === "[]") this.#variantOptions.set(variant, tag.attributes);
    else if (stated !== "[]" && stated !== known)
      this.report("warning", "openapi-config", `the variant ${variant} has other attributes elsewhere`, tag.data);
  }

  #attempt(subject: string, action: () => unknown): void {
    try {
      action();
    } catch (error) {
      if (!(error instanceof OperationFault)) throw error;
      this.report("warning", "invalid-operation", `${subject} is left out: ${error.message}`, error.tag.data);
    }
  }
}
