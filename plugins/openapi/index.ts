/** OpenAPI from doc comments: a plugin like any other, which ships with tagloom. docs/openapi.md is its manual. */
import type { Plugin, PluginContext } from "../../src/plugin.js";
import { type OpenApiOptions, readConfiguration } from "./configuration.js";
import { writeEndpoints } from "./listing.js";
import { openApiHandlers } from "./pages.js";

export type { OpenApiOptions };

export function openApi(options: OpenApiOptions, context: PluginContext): Plugin {
  const configuration = readConfiguration(options.config, context);
  return {
    name: "openapi",
    handlers: openApiHandlers(configuration.variantTag),
    topics: options.page === false ? [] : [{ name: "http-endpoints", write: writeEndpoints }],
    renderers: [
      {
        format: "openapi",
        render: async (run) => (await import("./render.js")).renderOpenApi(run, options, configuration),
      },
    ],
  };
}
