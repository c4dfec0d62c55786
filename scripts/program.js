// The bundle's entry. It hands the built-ins from the library entry down to the launcher.
import { launcher } from "../src/cli/launch/launcher.js";
import { BUILT_INS } from "../src/index.js";

export * as library from "../src/index.js";
export * as plugin from "../src/plugin-entry.js";
export const { main, tuneEngine, threads } = launcher(BUILT_INS);
