/** Expands the commands that a Doxyfile's `ALIASES` define. */
import { type CommentLine, type Source, addTo } from "../../../src/plugin.js";
import { CodeMap } from "./code-map.js";

const DEEPEST = 32;
/** The characters that aliases may add to one comment. */
const MOST_ADDED = 100_000;
const MOST_ARGUMENT_LINES = 50;
const COMMAND = /(?<![\w@\\])[@\\]([A-Za-z_]\w*)((?:-\w+)*)/g;
const LINE_BREAK = /\^\^|(?<!\\)\\n(?![a-z])/g;
const LITERAL = /^(?:code|verbatim|dot|msc)$/;

interface Alias {
  arity: number;
  separator: string;
  text: string;
}

/** The forms of each name, those with the most arguments first. */
type Aliases = ReadonlyMap<string, Alias[]>;

const tables = new WeakMap<object, Aliases>();

function tableOf(written: Record<string, string>): Aliases {
  const known = tables.get(written);
  if (known) return known;
  const table = new Map<string, Alias[]>();
  for (const [head, text] of Object.entries(written)) {
    const [, name = head, arity = "0", separator] = /^(.*?)\{(\d+)(.*)\}$/.exec(head) ?? [];
    addTo(table, name, { arity: Number(arity), separator: separator || ",", text: text.replace(LINE_BREAK, "\n") });
  }
  for (const forms of table.values()) forms.sort((a, b) => b.arity - a.arity);
  tables.set(written, table);
  return table;
}

/** The lines that an alias makes all have the number of the line that calls it. */
export function withAliases(lines: CommentLine[], { options, report }: Source): CommentLine[] {
  const aliases = options?.aliases && tableOf(options.aliases);
  if (!aliases?.size) return lines;
  const code = new CodeMap(lines);
  const expander = new Expander(aliases);
  const result: CommentLine[] = [];
  for (let index = 0, line; (line = lines[index]); index++) {
    const below = (): string | undefined => lines[++index]?.text;
    const ahead = (): string[] => lines.slice(index + 1, index + MOST_ARGUMENT_LINES).map(({ text }) => text);
    let whole = line.text;
    for (let more = expander.linesNeeded(whole, ahead); more > 0; more--) whole += `\n${below()}`;
    const start = line;
    const text = expander.expand(whole, [], (from) => code.findInProse(COMMAND, { ...start, text: whole }, from));
    if (expander.takeFault())
      report("warning", "limit-exceeded", "an alias here calls itself or expands too far, and is left as it is", line);
    if (text === line.text) result.push(line);
    else for (const each of linesOf(text, line)) result.push(each);
  }
  return result;
}

/** A blank line at either end would end a paragraph that the author did not end. */
function linesOf(text: string, { line, column }: CommentLine): CommentLine[] {
  const texts = text.split("\n");
  if (!texts.at(-1)?.trim()) texts.pop();
  if (!texts[0]?.trim()) texts.shift();
  let next = column;
  return texts.map((each) => ({ text: each, line, column: (next += each.length + 1) - each.length - 1 }));
}

class Expander {
  #room = MOST_ADDED;
  #endOfLiteral: string | undefined;
  #hasFault = false;

  constructor(private readonly aliases: Aliases) {}

  takeFault(): boolean {
    const hadFault = this.#hasFault;
    this.#hasFault = false;
    return hadFault;
  }

  /** How many more lines the arguments that start in a line take. */
  linesNeeded(text: string, ahead: () => string[]): number {
    let whole: string | undefined;
    let end = 0;
    for (const { 0: call, index } of text.matchAll(COMMAND)) {
      const open = index + call.length;
      if (open < end || text[open] !== "{" || !this.aliases.get(call.slice(1))?.[0]?.arity) continue;
      whole ??= [text, ...ahead()].join("\n");
      end = closeOf(whole, open) ?? Infinity;
    }
    return whole && end < Infinity ? whole.slice(0, end).split("\n").length - 1 : 0;
  }

  expand(text: string, active: readonly Alias[], find = (from: number) => commandIn(text, from)): string {
    let [result, end] = ["", 0];
    for (let from = 0, match; (match = find(from));) {
      const [, word = "", hyphenated = ""] = match;
      const name = this.aliases.has(word + hyphenated) ? word + hyphenated : word;
      from = match.index + 1 + name.length;
      if (this.#isLiteral(name)) continue;
      const call = this.#callOf(name, text, from);
      if (!call) continue;
      const { alias, values } = call;
      if (active.includes(alias) || active.length >= DEEPEST || this.#room < 0) {
        this.#hasFault = true;
        continue;
      }
      // Only the alias's own text can call it without end; an argument may well use it again.
      const expanded = values.map((value) => this.expand(value, [...active, { ...alias }]));
      const body = alias.text.replace(/\\(\d+)/g, (written, number: string) => {
        const value = this.#room < 0 ? written : (expanded[Number(number) - 1] ?? written);
        this.#room -= value.length;
        return value;
      });
      this.#room -= alias.text.length + 1;
      result += text.slice(end, match.index) + this.expand(body, [...active, alias]);
      from = end = call.end;
    }
    return result + text.slice(end);
  }

  #isLiteral(name: string): boolean {
    if (name === this.#endOfLiteral) this.#endOfLiteral = undefined;
    else if (LITERAL.test(name)) this.#endOfLiteral ??= `end${name}`;
    return this.#endOfLiteral !== undefined;
  }

  /** Surplus arguments go to the last parameter. */
  #callOf(name: string, text: string, open: number): { alias: Alias; values: string[]; end: number } | undefined {
    const forms = this.aliases.get(name) ?? [];
    const close = forms[0]?.arity && text[open] === "{" ? closeOf(text, open) : undefined;
    for (const alias of forms) {
      const { arity, separator } = alias;
      if (arity === 0) return { alias, values: [], end: open };
      if (close === undefined) continue;
      const values = split(text.slice(open + 1, close), separator);
      if (values.length < arity) continue;
      values.push(values.splice(arity - 1).join(separator));
      return { alias, values: values.map((value) => value.replaceAll(`\\${separator}`, separator)), end: close + 1 };
    }
    return undefined;
  }
}

function commandIn(text: string, from: number): RegExpExecArray | undefined {
  COMMAND.lastIndex = from;
  const match = COMMAND.exec(text);
  // `matchAll` would start where this search ended.
  COMMAND.lastIndex = 0;
  return match ?? undefined;
}

const LONGEST_ARGUMENTS = 5000;

function closeOf(text: string, open: number): number | undefined {
  const limit = Math.min(text.length, open + LONGEST_ARGUMENTS);
  for (let at = open, depth = 0; at < limit; at++) {
    if (text[at] === "\\") at++;
    else if (text[at] === "{") depth++;
    else if (text[at] === "}" && --depth === 0) return at;
  }
  return undefined;
}

function split(list: string, separator: string): string[] {
  const values: string[] = [];
  let start = 0;
  for (let at = 0; at < list.length; at++) {
    if (list[at] === "\\") at++;
    else if (list[at] === "{") at = closeOf(list, at) ?? at;
    else if (list.startsWith(separator, at)) {
      values.push(list.slice(start, at));
      start = at + separator.length;
    }
  }
  return [...values, list.slice(start)];
}
