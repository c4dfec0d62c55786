/** `tagloom build Doxyfile`. */
import type { Plugin } from "../../src/plugin.js";

/** `Doxyfile`, `Doxyfile.zh-cn.in`, `api.doxyfile`, `api_doxyfile`, `api.doxy`, `doxygen.cfg`; but no source or backup. */
const DOXYFILE =
  /((^|[._-])doxyfile([._-][\w-]+)?|\.doxy(gen)?|(^|[._-])doxy(gen)?\.(cfg|conf|config))(\.(in|cmake))*$/;
const OTHER_FILE = /\.(bak|old|orig|md|xml|xsd|py|c|cs|h|cpp|hpp|js|ts|sh)$/;

export const doxyfile: Plugin = {
  name: "doxyfile",
  setups: [
    {
      tool: "Doxygen",
      isSetup: (name) => DOXYFILE.test(name) && !OTHER_FILE.test(name),
      read: async (path, context) => (await import("./setup.js")).readDoxyfile(path, context),
    },
  ],
};
