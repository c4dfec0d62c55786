import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./support/folder.js";

/** The bundler sees no module that is loaded through `createRequire`, so an installation must bring it along. */
const LOADED =
  /\b(?:createRequire\(import\.meta\.url\)|require)(?:\.resolve)?\(["`](?!node:|\.)((?:@[\w-]+\/)?[\w.-]+)/g;

test("every package that is loaded at run time is a dependency", () => {
  const { dependencies } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const sources = ["src", "extractors", "handlers", "plugins"]
    .flatMap((folder) => readdirSync(join(ROOT, folder), { recursive: true }).map((name) => join(ROOT, folder, name)))
    .filter((path) => path.endsWith(".ts"))
    .map((path) => readFileSync(path, "utf8"))
    .filter((source) => source.includes("createRequire"));
  const loaded = sources.flatMap((source) => [...source.matchAll(LOADED)].map(([, name]) => name));
  expect(loaded).toContain("temml");
  expect(loaded.filter((name) => !(name in dependencies))).toEqual([]);
});
