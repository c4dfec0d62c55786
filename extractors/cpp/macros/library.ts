/** The macros of all files of a run, and which of several definitions a file sees. */
import { posix } from "node:path";
import { LIMITS, addTo } from "../../../src/plugin.js";
import { evaluate } from "../syntax/conditions.js";
import type { Branch, Definition, Macro } from "./definitions.js";

const SOURCE_FILE = /\.c(?:c|pp|xx|\+\+)?$/i;
const CPP_VERSION = "202002";

/** How likely a branch is compiled. `unlikely` needs a symbol that nothing sets; `never` is such as `#if 0`. */
const Odds = { never: 0, unlikely: 1, likely: 2 } as const;

export class Definitions {
  /** By file, and then by name. */
  readonly own = new Map<string, Map<string, Definition[]>>();
  /** By name, those that other files can see: of headers that do not `#undef` them again. */
  readonly shared = new Map<string, Definition[]>();
  /** Those that are undefined again, by their name and the base name of a file that is included meanwhile. */
  readonly #lent = new Map<string, { definition: Definition; path: string }[]>();

  /** The definitions that hold where a file is included, and no longer. */
  lentTo(file: string, name: string): Definition[] {
    const all = this.#lent.get(`${name} ${posix.basename(file)}`) ?? [];
    return all.filter(({ path }) => `/${file}`.endsWith(`/${path}`)).map(({ definition }) => definition);
  }

  add(file: string, definitions: readonly Definition[]): void {
    const own = new Map<string, Definition[]>();
    this.own.set(file, own);
    for (const definition of definitions) addTo(own, definition.name, definition);
    if (SOURCE_FILE.test(file)) return;
    for (const definition of definitions) {
      for (const written of definition.includes ?? []) {
        const path = written.replace(/^(?:\.\.?\/)+/, "");
        addTo(this.#lent, `${definition.name} ${posix.basename(path)}`, { definition, path });
      }
    }
    for (const [name, all] of own) {
      const lastEnd = all.findLastIndex(({ body, branch }) => body === undefined && isWithin(all[0]?.branch, branch));
      for (const each of all.slice(lastEnd + 1)) if (each.body !== undefined) addTo(this.shared, name, each);
    }
  }
}

function isWithin(inner: Branch | undefined, outer: Branch | undefined): boolean {
  for (let depth = 0; inner && inner !== outer && depth < LIMITS.nesting; depth++) inner = inner.outer;
  return inner === outer;
}

/** The definitions under one set of given macros. */
export class Library {
  readonly #givenValues: ReadonlyMap<string, string>;
  readonly #odds = new Map<Branch, number>();
  /** By folder and name. */
  readonly #nearest = new Map<string, Definition | undefined>();
  #depth = 0;

  constructor(
    readonly definitions: Definitions,
    readonly given: ReadonlyMap<string, Macro>,
  ) {
    this.#givenValues = new Map([...given].map(([name, { body = "" }]) => [name, body]));
  }

  /** What a name means in a file, from its top to its end. Another file's macro has no line, which may move freely. */
  meaningsOf(name: string, file: string): Macro[] {
    const given = this.given.get(name);
    if (given) return [given];
    const own = this.#likeliest(this.definitions.own.get(file)?.get(name) ?? []);
    const meanings: Macro[] = own.map(({ parameters, body, comments, line }) => ({
      name,
      parameters,
      body,
      comments,
      line,
    }));
    const shared =
      this.#likeliest(this.definitions.lentTo(file, name))[0] ?? this.#sharedWith(name, posix.dirname(file));
    if (!shared || shared.file === file) return meanings;
    // An `#ifndef` fallback yields to the macro that it asks about.
    const isOverruled = own.every(({ branch }) => this.#oddsOf(branch, file) < Odds.likely);
    const keepsOwn = !isOverruled || this.#oddsOf(shared.branch, shared.file) < Odds.likely;
    return [
      { name, parameters: shared.parameters, body: shared.body, comments: shared.comments },
      ...(keepsOwn ? meanings : []),
    ];
  }

  /** Of the likeliest, the one whose file is nearest. Two libraries in a run may use one name. */
  #sharedWith(name: string, folder: string): Definition | undefined {
    const all = this.definitions.shared.get(name);
    if (!all) return undefined;
    const key = `${folder}/${name}`;
    if (!this.#nearest.has(key)) {
      const candidates = this.#likeliest(all);
      const closeness = ({ file }: Definition): number =>
        posix.dirname(file) === folder ? Infinity : commonFolders(file, folder);
      const first = candidates.reduce(
        (best, each) => (best && closeness(best) >= closeness(each) ? best : each),
        candidates[0],
      );
      this.#nearest.set(
        key,
        candidates.findLast(({ file }) => file === first?.file),
      );
    }
    return this.#nearest.get(key);
  }

  /** Those in likely branches, or else the first that can be compiled at all. */
  #likeliest(all: readonly Definition[]): Definition[] {
    const likely = all.filter(({ branch, file }) => this.#oddsOf(branch, file) === Odds.likely);
    if (likely.some(({ body }) => body !== undefined)) return likely;
    const first = all.find(({ body, branch, file }) => body !== undefined && this.#oddsOf(branch, file) > Odds.never);
    return first ? [first, ...likely].sort((a, b) => a.line - b.line) : [];
  }

  #oddsOf(branch: Branch | undefined, file: string): number {
    if (!branch) return Odds.likely;
    const known = this.#odds.get(branch);
    if (known !== undefined || this.#depth > LIMITS.nesting) return known ?? Odds.unlikely;
    // Conditions may ask about each other in a circle.
    this.#odds.set(branch, Odds.unlikely);
    this.#depth++;
    let odds = Math.min(this.#oddsOf(branch.outer, file), this.#oddsThat(branch, true, file));
    for (let { earlier } = branch, count = 0; earlier && count < LIMITS.nesting; earlier = earlier.earlier, count++)
      odds = Math.min(odds, this.#oddsThat(earlier, false, file));
    this.#depth--;
    this.#odds.set(branch, odds);
    return odds;
  }

  #oddsThat({ condition, line }: Branch, outcome: boolean, file: string): number {
    if (evaluate(condition, this.#givenValues) === !outcome) return Odds.never;
    const valueOf = (name: string): string | undefined => this.#valueAt(name, file, line);
    const settled = condition.replace(
      /\bdefined\b\s*(?:\(\s*(\w+)\s*\)|(\w+))|\b([A-Za-z_]\w*)(?:\s*\([^()]*\))?/g,
      (_, bracketed?: string, bare?: string, name?: string) => {
        if (name === undefined) return valueOf(bracketed ?? bare ?? "") === undefined ? "0" : "1";
        const value = valueOf(name) ?? name;
        return /^(?:\d\w*|true)$/.test(value) ? value : "0";
      },
    );
    return (evaluate(settled, this.#givenValues) ?? false) === outcome ? Odds.likely : Odds.unlikely;
  }

  /** As in Doxygen, a symbol that nothing defines is not set. */
  #valueAt(name: string, file: string, line: number): string | undefined {
    if (this.#givenValues.has(name)) return this.#givenValues.get(name);
    if (name === "__cplusplus") return CPP_VERSION;
    const isLikely = (each: Definition): boolean => this.#oddsOf(each.branch, each.file) === Odds.likely;
    const { own, shared } = this.definitions;
    const definition =
      own
        .get(file)
        ?.get(name)
        ?.findLast((each) => each.line < line && isLikely(each)) ??
      shared.get(name)?.find((each) => each.file !== file && isLikely(each));
    return definition?.body;
  }
}

function commonFolders(file: string, folder: string): number {
  const theirs = file.split("/");
  const ours = folder.split("/");
  const differing = ours.findIndex((part, index) => part !== theirs[index]);
  return differing < 0 ? ours.length : differing;
}
