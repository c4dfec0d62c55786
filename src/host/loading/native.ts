import { createRequire } from "node:module";
import { packageFile } from "../files/paths.js";

/** Node's own `import()`, of a URL or of one of tagloom's dependencies. */
export function importNatively(specifier: string): Promise<unknown> {
  const load = createRequire(import.meta.url)(packageFile("dist/src/host/loading/import.cjs")) as typeof importNatively;
  return load(specifier);
}
