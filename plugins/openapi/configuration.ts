/** The plugin's options, and its configuration XML: the tag that makes document variants, and annotations that operations share. */
import { type Attributes, type Element, type PluginContext, copyOf, elementsOf, textOf } from "../../src/plugin.js";

export interface OpenApiOptions {
  /** The configuration XML. */
  config?: string | undefined;
  syntax?: "json" | "yaml" | undefined;
  /** The version of OpenAPI itself. Default: 3.0. */
  spec?: "3.0" | "3.1" | undefined;
  /** Whether an assembly with operations gets a page that lists them. Default: it does. */
  page?: boolean | undefined;
  title?: string | undefined;
  version?: string | undefined;
  description?: string | undefined;
  camelCase?: boolean | undefined;
  /** Old compilers wrote `x-api-key` as `x-api-key-api-key`. */
  mendNames?: boolean | undefined;
}

export interface Configuration {
  variantTag: string | undefined;
  /** The attributes that the file gives each variant. */
  variantOptions: Map<string, Attributes>;
  /** `group` is undefined for one that applies to every operation. */
  annotations: { group: string | undefined; tags: Element[] }[];
}

export function readConfiguration(path: string | undefined, context: PluginContext): Configuration {
  if (path === undefined) return { variantTag: undefined, variantOptions: new Map(), annotations: [] };
  const { root, file } = context.readXml(path);
  if (root.name !== "configuration") throw new Error(`${file} must have the root <configuration>, not <${root.name}>`);
  const below = (parents: readonly Element[], ...names: string[]): readonly Element[] =>
    names.reduce((found, name) => found.flatMap((parent) => elementsOf(parent, name)), parents);

  const variants = below([root], "document", "variant");
  const [name, ignored] = below(variants, "name");
  if (ignored)
    context.report("warning", "openapi-config", "only the first variant's name is used", { file, ...ignored.data });
  return {
    variantTag: name && (textOf(name).trim() || undefined),
    variantOptions: new Map(
      below(variants.slice(0, 1), "options", "option").map((option) => [textOf(option).trim(), option.attributes]),
    ),
    annotations: below([root], "operation", "annotation").map((annotation) => ({
      group: annotation.attributes.tag?.trim().toLowerCase() || undefined,
      tags: elementsOf(annotation).map((tag) => copyOf(tag, file)),
    })),
  };
}
