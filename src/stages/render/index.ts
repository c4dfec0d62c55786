import type { Renderer } from "../../model/api.js";
import { writeIntermediate } from "../../model/xml/intermediate.js";

/** Each is loaded only when its format is asked for. */
export const renderers: Renderer[] = [
  { format: "markdown", render: async (context) => (await import("./markdown/render.js")).renderMarkdown(context) },
  { format: "html", render: async (context) => (await import("./html/render.js")).renderHtml(context) },
  { format: "model", render: ({ model }) => [{ path: "model.xml", content: writeIntermediate(model) }] },
  { format: "xmldoc", render: async (context) => (await import("./xmldoc.js")).renderXmldoc(context) },
  { format: "xrefmap", render: async (context) => (await import("./maps/xrefmap.js")).renderXrefmap(context) },
  { format: "inventory", render: async (context) => (await import("./maps/inventory.js")).renderInventory(context) },
  { format: "tagfile", render: async (context) => (await import("./maps/tagfile.js")).renderTagfile(context) },
  { format: "llms", render: async (context) => (await import("./maps/llms.js")).renderLlms(context) },
];
