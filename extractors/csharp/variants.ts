/** The target frameworks of a project, as the variants that `--framework all` reads. */
import type { Variant } from "../../src/plugin.js";

const CONDITION = /^[^\S\n]*#[^\S\n]*(?:if|elif)\b(.*)/gm;
const SYMBOL = /[\p{L}\p{N}_]+/gu;

export interface Target {
  framework: string;
  symbols: ReadonlySet<string>;
  /** The files that only the project's other targets compile. */
  lacks: Set<string>;
}

/** Each gives a file only the symbols that its conditions test, so that most files are read once for all. */
export function variantsOf(targets: readonly Target[]): Variant[] {
  let latest = { text: "", tested: new Set<string>() };
  return targets.map(({ framework, symbols, lacks }) => ({
    name: framework,
    definesFor(path, text) {
      if (lacks.has(path)) return undefined;
      if (latest.text !== text) latest = { text, tested: testedIn(text) };
      return Object.fromEntries([...latest.tested].filter((name) => symbols.has(name)).map((name) => [name, "1"]));
    },
  }));
}

function testedIn(text: string): Set<string> {
  return new Set([...text.matchAll(CONDITION)].flatMap(([, condition = ""]) => condition.match(SYMBOL) ?? []));
}
