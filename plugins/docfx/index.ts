/** `tagloom build docfx.json`. */
import type { Plugin } from "../../src/plugin.js";

export const docfx: Plugin = {
  name: "docfx",
  setups: [
    {
      tool: "DocFX",
      isSetup: (name) => /(^|[._-])docfx([._-][\w-]+)?\.json$/.test(name),
      read: async (path, context) =>
        context.isNamed ? (await import("./setup.js")).readDocfx(path, context) : undefined,
    },
  ],
};
