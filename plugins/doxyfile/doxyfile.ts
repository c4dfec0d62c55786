/** The values of a Doxyfile, with its variables replaced and its paths found. */
import { dirname } from "node:path";
import { type SetupContext, foldersUpFrom, locate } from "../../src/plugin.js";
import { UNKNOWN, templateVariables } from "./cmake.js";
import { type Setting, readSettings } from "./parse.js";

const VARIABLE = /\$\([\w.()-]+?\)|@([A-Za-z_]\w*)@|\$\{(\w+)\}/g;
/** Settings whose text reaches the pages, where no path of this machine may stand. */
const SHOWN = new Set(["PROJECT_NAME", "ALIASES", "PREDEFINED"]);

export class Doxyfile {
  /** Where Doxygen would have been run. */
  readonly base: string;
  /** The settings that were asked for and hold a variable whose value is not known. */
  readonly unresolved = new Set<string>();
  readonly #settings: ReadonlyMap<string, Setting>;
  readonly #bases: string[];
  readonly #unknown = new Map<string, Set<string>>();

  constructor(
    path: string,
    private readonly context: SetupContext,
  ) {
    let valueOf: ((name: string) => string | undefined) | undefined;
    const expand = (value: string, setting: string): string =>
      value.replace(VARIABLE, (written, between?: string, braced?: string) => {
        const name = between ?? braced;
        const known = name === undefined ? undefined : (valueOf ??= templateVariables(path, context))(name);
        const isUsable = known !== undefined && !(SHOWN.has(setting) && known.includes(context.root));
        // In an alias, `@a@b` is more likely two commands.
        if (!isUsable && setting === "ALIASES" && between !== undefined && /[a-z]/.test(between)) return written;
        if (!isUsable || known.includes(UNKNOWN))
          this.#unknown.set(setting, (this.#unknown.get(setting) ?? new Set<string>()).add(written));
        return !isUsable ? UNKNOWN : SHOWN.has(setting) ? known : known.replaceAll(";", " ");
      });
    this.#settings = readSettings(path, expand, context);

    const above = foldersUpFrom(dirname(path));
    const bases = new Set([dirname(path), context.root, ...above.slice(0, above.indexOf(context.root) + 1)]);
    const inputs = this.#settings.get("INPUT")?.words ?? [];
    const found = new Map([...bases].map((base) => [base, inputs.filter((word) => find(base, word)).length]));
    this.#bases = [...bases].sort((a, b) => (found.get(b) ?? 0) - (found.get(a) ?? 0));
    this.base = this.#bases[0] ?? dirname(path);
  }

  /** As written, with no account taken of unknown variables. */
  written(name: string): string[] {
    return this.#settings.get(name)?.words ?? [];
  }

  /** Less those that hang on an unknown variable. */
  words(name: string): string[] {
    this.#noteUnknown(name);
    return this.written(name).filter((word) => !word.includes(UNKNOWN));
  }

  isOn(name: string): boolean {
    return /^(yes|true|1)$/i.test(this.words(name)[0] ?? "");
  }

  /** The files and folders that a setting names. One that is missing gets a warning unless it `mayLack`. */
  paths(name: string, mayLack = false): string[] {
    this.#noteUnknown(name);
    return this.written(name).flatMap((word) => this.path(word, name, mayLack) ?? []);
  }

  path(word: string, setting: string, mayLack: boolean): string | undefined {
    const path = this.#bases.map((base) => find(base, word)).find(Boolean);
    if (path === undefined && !mayLack && !word.includes(UNKNOWN))
      this.warn(setting, `there is no such file or folder: ${word}`);
    return path !== undefined && this.context.admits(path) ? path : undefined;
  }

  unknownIn(name: string): string[] {
    return [...(this.#unknown.get(name) ?? [])];
  }

  warn(name: string, message: string): void {
    this.context.report("warning", "project-problem", `${name}: ${message}`, this.#settings.get(name)?.at);
  }

  #noteUnknown(name: string): void {
    for (const variable of this.unknownIn(name)) this.unresolved.add(`${variable} in ${name}`);
  }
}

/** What follows an unknown variable may still be a path from the base, as in `$(TOP)/include`. */
function find(base: string, word: string): string | undefined {
  if (!word.includes(UNKNOWN)) return locate(base, word);
  const rest = /^[/\\]+(.+)/.exec(word.slice(word.lastIndexOf(UNKNOWN) + 1))?.[1];
  return rest === undefined ? undefined : locate(base, rest);
}
