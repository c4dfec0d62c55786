/**
 * Loads the program, which the build has joined into one script and compiled in advance. Finding and compiling its
 * hundreds of modules would take longer than many a whole run.
 */
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";
import type { Launcher } from "./launcher.js";

// The build makes this file CommonJS, which Node starts sooner than an ES module.
const path = join(__dirname, "../../../program.cjs");

export const COMPILED = join(path, "../program.compiled");

let loaded: { script: Script; program: Launcher } | undefined;

/** V8 ignores compiled code that another version of it made, or that was made under other flags. */
export function load(): NonNullable<typeof loaded> {
  if (loaded) return loaded;
  const script = new Script(readFileSync(path, "latin1"), {
    filename: path,
    cachedData: existsSync(COMPILED) ? readFileSync(COMPILED) : undefined,
  });
  const module = { exports: {} as Launcher };
  (script.runInThisContext() as (...values: unknown[]) => void)(module, createRequire(path), pathToFileURL(path).href);
  return (loaded = { script, program: module.exports });
}
