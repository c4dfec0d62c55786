/** What a template's variables stand for, as far as that can be told without running CMake. */
import { dirname, join } from "node:path";
import { type SetupContext, disk, foldersUpFrom } from "../../src/plugin.js";

interface Command {
  name: string;
  words: { text: string; isQuoted: boolean }[];
}

/** Stands for a value that is not known. No text that was read holds it. */
export const UNKNOWN = "\0";

const TOKEN = /#\[(=*)\[[^]*?(?:\]\1\]|$)|#.*|"(?:\\[^]|[^"\\])*"?|[()]|(?:\\.|[^\s()"#\\])+/g;
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", "\n": "" };
/** Loops within loops, and values that double, would otherwise have no end. */
const [MOST_STEPS, LONGEST_VALUE, DEEPEST_LOOP] = [20_000, 200_000, 8];

/** Reads the project's CMakeLists.txt and then the template's own. Conditions are not weighed: the last value counts. */
export function templateVariables(template: string, context: SetupContext): (name: string) => string | undefined {
  const above = foldersUpFrom(dirname(template));
  const lists = above
    .slice(0, above.indexOf(context.root) + 1)
    .filter((folder) => disk.exists(join(folder, "CMakeLists.txt")))
    .map((folder) => ({ folder, commands: commandsIn(context.readText(join(folder, "CMakeLists.txt")) ?? "") }));
  const project = lists.find(({ commands }) => commands.some(({ name }) => name === "project"));
  const script = new Script(project?.folder ?? context.root, dirname(template));
  for (const list of new Set([project, lists[0]])) if (list) script.run(list.commands, list.folder);
  return (name) => script.valueOf(name);
}

function commandsIn(source: string): Command[] {
  const commands: Command[] = [];
  let [depth, previous] = [0, ""];
  for (const [token] of source.matchAll(TOKEN)) {
    if (token.startsWith("#")) continue;
    const isQuoted = token.startsWith('"');
    if (token === "(") {
      if (depth++ === 0) commands.push({ name: previous.toLowerCase(), words: [] });
    } else if (token === ")") depth = Math.max(0, depth - 1);
    else if (depth > 0) commands.at(-1)?.words.push({ text: isQuoted ? token.slice(1, -1) : token, isQuoted });
    previous = token;
  }
  return commands;
}

class Script {
  readonly #values = new Map<string, string>();
  #steps = 0;

  constructor(
    private readonly projectFolder: string,
    private currentFolder: string,
  ) {}

  valueOf(name: string): string | undefined {
    if (this.#values.has(name)) return this.#values.get(name);
    if (/^(CMAKE_CURRENT_(SOURCE|LIST)_DIR|(abs_)?srcdir)$/.test(name)) return this.currentFolder;
    return /(^|_)(source_?(dir|root)|top_srcdir)$/i.test(name) ? this.projectFolder : undefined;
  }

  run(commands: readonly Command[], folder: string, depth = 0): void {
    this.currentFolder = folder;
    for (let at = 0; at < commands.length && this.#steps++ < MOST_STEPS; at++) {
      const command = commands[at] as Command;
      if (!["foreach", "function", "macro"].includes(command.name)) {
        this.#obey(command.name, this.#argumentsOf(command));
        continue;
      }
      const body = commands.slice(at + 1, endOf(commands, at));
      at += body.length + 1;
      // Finding the end is work too, and is done again for each turn of an outer loop.
      this.#steps += body.length;
      if (command.name !== "foreach" || depth >= DEEPEST_LOOP) continue;
      const [variable = "", ...rest] = this.#argumentsOf(command);
      for (const item of this.#itemsOf(rest)) {
        if (this.#steps++ >= MOST_STEPS) break;
        this.#values.set(variable, item);
        this.run(body, folder, depth + 1);
      }
    }
  }

  #argumentsOf({ words }: Command): string[] {
    return words.flatMap(({ text, isQuoted }) => {
      const value = text.replace(/\\([^])|\$(ENV)?\{([^{}]*)\}/g, (_, escaped?: string, env?: string, name = "") =>
        escaped === undefined
          ? ((env ? undefined : this.valueOf(name as string)) ?? UNKNOWN)
          : (ESCAPES[escaped] ?? escaped),
      );
      return isQuoted ? value : value.split(";").filter(Boolean);
    });
  }

  #itemsOf(words: string[]): string[] {
    if (words[0] !== "IN") return words;
    return words[1] === "LISTS" ? words.slice(2).flatMap((name) => this.#list(name)) : words.slice(2);
  }

  #list(name: string): string[] {
    return (this.valueOf(name) ?? "").split(";").filter(Boolean);
  }

  #obey(name: string, words: string[]): void {
    const [first = "", second = "", ...rest] = words;
    const action = `${name} ${first}`;
    if (name === "project") this.#set("PROJECT_NAME", first).#set("CMAKE_PROJECT_NAME", first);
    else if (name === "set") {
      const end = words.findIndex((word) => word === "CACHE" || word === "PARENT_SCOPE");
      this.#set(first, words.slice(1, end < 0 ? undefined : end).join(";"));
    } else if (action === "list APPEND") this.#set(second, [...this.#list(second), ...rest].join(";"));
    else if (action === "list JOIN") this.#set(rest[1] ?? "", joined(this.#list(second), rest[0]));
    else if (action === "string APPEND") this.#set(second, (this.valueOf(second) ?? "") + rest.join(""));
    else if (action === "string REPLACE")
      this.#set(rest[1] ?? "", joined(rest.slice(2).join("").split(second), rest[0]));
  }

  #set(name: string, value: string): this {
    this.#values.set(name, value.length > LONGEST_VALUE ? UNKNOWN : value);
    return this;
  }
}

/** Measured first, since the result could be too long for a string. */
function joined(parts: readonly string[], between = ","): string {
  return (parts.length - 1) * between.length > LONGEST_VALUE ? UNKNOWN : parts.join(between);
}

function endOf(commands: readonly Command[], start: number): number {
  const opener = commands[start]?.name;
  let depth = 0;
  for (let at = start; at < commands.length; at++) {
    if (commands[at]?.name === opener) depth++;
    else if (commands[at]?.name === `end${opener}` && --depth === 0) return at;
  }
  return commands.length;
}
