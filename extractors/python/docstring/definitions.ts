/** What a docstring defines for its own use: link targets, substitutions and the numbers of footnotes. */
import type { Position } from "../../../src/plugin.js";
import { type Line, endOfIndented } from "./lines.js";

export const TARGET = /^\.\.\s+_(`[^`]+`|(?:[^:\\]|\\.)+):(.*)|^__ (\S+)$/s;
export const SUBSTITUTION = /^\.\.\s+\|([^|]+)\|\s+([\w-]+)::(.*)/s;
export const FOOTNOTE = /^\.\.\s+\[([^\]]+)\]_?:?(.*)/s;
const EMBEDDED_TARGET = /`([^`<]+)\s<([^`<>]+)>`_(?!\w)/g;
const REFERENCE = /`([^`]+)`_|(?<![\w.-])([A-Za-z\d][\w.-]{0,100})_(?!\w)/g;
const SUBSTITUTED = /\|([^\s|][^|]{0,100})\|(?!\s+[\w-]+::)/g;
const FOOTNOTE_SYMBOLS = "*†‡§¶#♠♥♦♣";
/** Targets may name each other in a circle. */
const LONGEST_CHAIN = 10;

export interface Substitution {
  directive: string;
  argument: string;
  below: readonly Line[];
}

/** Names match whatever their case and white space. */
function keyOf(name: string): string {
  return name.replace(/[`\\]/g, "").trim().replace(/\s+/g, " ").toLowerCase();
}

/** Serves its values in turn. An entry for several names is read once for each, so a place keeps its value. */
class Series {
  readonly values: string[] = [];
  readonly #places = new Map<string, number>();

  at({ line, column }: Position): string | undefined {
    const place = `${line}:${column}`;
    if (!this.#places.has(place)) this.#places.set(place, this.#places.size);
    return this.values[this.#places.get(place) ?? 0];
  }
}

export class Definitions {
  readonly #targets = new Map<string, string>();
  readonly #anonymous = new Series();
  readonly #substitutions = new Map<string, Substitution>();
  readonly #labels = new Map<number, string>();
  readonly #namedNotes = new Map<string, string>();
  readonly #notes = { "#": new Series(), "*": new Series() };
  #used: Set<string> | undefined;

  constructor(
    lines: readonly Line[],
    private readonly text: string,
  ) {
    const footnotes: [label: string, line: number][] = [];
    // Targets without an address share that of the one right below them.
    let waiting: string[] = [];
    lines.forEach((line, at) => {
      if (line.kind === "blank") return;
      const target = line.kind === "explicit" ? TARGET.exec(line.text) : null;
      if (target) {
        const address = addressOf(target, ownLines(lines, at));
        waiting.push(keyOf(target[1] ?? "_"));
        if (address === "") return;
        for (const name of waiting)
          if (name === "_") this.#anonymous.values.push(address);
          else this.#targets.set(name, address);
      }
      if (waiting.length > 0) waiting = [];
      if (line.kind !== "explicit") return;
      const [, name, directive = "", argument = ""] = SUBSTITUTION.exec(line.text) ?? [];
      if (name) this.#substitutions.set(keyOf(name), { directive, argument, below: ownLines(lines, at) });
      const label = FOOTNOTE.exec(line.text)?.[1];
      if (label) footnotes.push([label, line.line]);
    });
    if (text.includes(">`_"))
      for (const [, name = "", address = ""] of text.matchAll(EMBEDDED_TARGET))
        if (!this.#targets.has(keyOf(name))) this.#targets.set(keyOf(name), address.replace(/\s/g, ""));
    this.#number(footnotes);
  }

  #number(footnotes: readonly [string, number][]): void {
    const taken = new Set(footnotes.map(([label]) => label));
    let number = 0;
    for (const [label, line] of footnotes) {
      let shown = label;
      if (label === "*") shown = FOOTNOTE_SYMBOLS.charAt(this.#notes["*"].values.length % FOOTNOTE_SYMBOLS.length);
      else if (label.startsWith("#"))
        do shown = String(++number);
        while (taken.has(shown));
      if (label === "*" || label === "#") this.#notes[label].values.push(shown);
      else this.#namedNotes.set(keyOf(label), shown);
      this.#labels.set(line, shown);
    }
  }

  /** Whether `name_` or `|name|` can mean anything here. */
  get hasNames(): boolean {
    return this.#targets.size + this.#substitutions.size + this.#anonymous.values.length > 0;
  }

  address(name: string): string | undefined {
    return this.follow(this.#targets.get(keyOf(name)));
  }

  anonymousAddress(at: Position): string | undefined {
    return this.follow(this.#anonymous.at(at));
  }

  /** An address such as `other_` stands for that of another target. */
  follow(address: string | undefined): string | undefined {
    for (let steps = 0; address && isAlias(address); steps++)
      address = steps < LONGEST_CHAIN ? this.#targets.get(keyOf(address.slice(0, -1))) : undefined;
    return address;
  }

  substitution(name: string): Substitution | undefined {
    return this.#substitutions.get(keyOf(name));
  }

  /** The label that the footnote on a line shows. */
  labelAt({ line }: Position): string | undefined {
    return this.#labels.get(line);
  }

  /** The label that a reference to a footnote shows. */
  labelFor(written: string, at: Position): string {
    const isUnnamed = written === "#" || written === "*";
    return (isUnnamed ? this.#notes[written].at(at) : this.#namedNotes.get(keyOf(written))) ?? written;
  }

  isUsed(name: string): boolean {
    if (!this.#used) {
      this.#used = new Set(this.text.includes("__") ? ["_"] : []);
      for (const [, phrase, word = ""] of this.text.matchAll(REFERENCE))
        this.#used.add(keyOf(phrase ? (/<([^<>]*)_>$/.exec(phrase)?.[1] ?? phrase) : word));
      for (const [, substituted = ""] of this.text.matchAll(SUBSTITUTED)) this.#used.add(keyOf(substituted));
    }
    return this.#used.has(keyOf(name));
  }
}

function ownLines(lines: readonly Line[], at: number): Line[] {
  return lines.slice(at + 1, endOfIndented(lines, at));
}

function isAlias(address: string): boolean {
  return address.endsWith("_") && !address.includes("/");
}

/** What follows the name in a match of `TARGET`. */
export function addressOf(target: RegExpExecArray, below: readonly Line[]): string {
  const written = [target[2] ?? target[3], ...below.map(({ text }) => text)].join(" ").trim();
  if (isAlias(written)) return written;
  const address = written.replace(/\s|\\(?=_)/g, "");
  return /^[\w.+-]+@[\w.-]+$/.test(address) ? `mailto:${address}` : address;
}
