/** The first pass over a run: gives each file the macros that its code can reach, and no others. */
import { LIMITS, type SurveyedFile } from "../../../src/plugin.js";
import { type Macro, NOT_CODE, definitionsIn, givenMacros, isConstant } from "./definitions.js";
import { Definitions, Library } from "./library.js";

const WORD = /[A-Za-z_$][\w$]*/g;
/** A word that may be pasted to the front of another: `LIST_ ## n`, or `JOIN(LIST_, n)`. */
const STEM = /(?<![\w$])[\w$]{3,}(?= ?##|(?<=_) ?,)/g;

export function surveyMacros(files: readonly SurveyedFile[]): (Macro[] | undefined)[] {
  const definitions = new Definitions();
  for (const { name, text } of files) if (!definitions.own.has(name)) definitions.add(name, definitionsIn(name, text));
  const starters = new Set<string>();
  for (const own of definitions.own.values())
    for (const [name, all] of own) if (all.some(mayMatter)) starters.add(name);
  const pastedFrom = stemSearch(starters);
  const libraries = new Map<SurveyedFile["defines"], Library>();
  return files.map(({ name, text, defines }) => {
    const library = libraries.get(defines) ?? new Library(definitions, givenMacros(defines));
    libraries.set(defines, library);
    if (starters.size === 0 && library.given.size === 0) return undefined;
    const used = namesUsedIn(text, (word) => starters.has(word) || library.given.has(word));
    const macros = reachedFrom(used, (word) => library.meaningsOf(word, name), pastedFrom);
    return macros.length > 0 ? macros : undefined;
  });
}

/** A call that makes nothing may stand between a comment and its declaration. */
const mayMatter = (macro: Macro): boolean => (macro.body ? !isConstant(macro) : macro.parameters !== undefined);

/** The macros in a file's code that may declare something, and the words in their arguments. */
function namesUsedIn(text: string, isStarter: (word: string) => boolean): Set<string> {
  const names = new Set<string>();
  const pattern = new RegExp(`${NOT_CODE}|${WORD.source}`, "gm");
  let callEnd = 0;
  for (let match; (match = pattern.exec(text));) {
    const [word] = match;
    if (match.index < callEnd) names.add(word);
    else if (isStarter(word)) {
      names.add(word);
      callEnd = endOfArguments(text, pattern.lastIndex);
    }
  }
  return names;
}

function endOfArguments(text: string, from: number): number {
  let at = text[from] === " " ? from + 1 : from;
  if (text[at] !== "(") return from;
  for (let depth = 0; at < text.length; at++) {
    if (text[at] === "(") depth++;
    else if (text[at] === ")" && --depth === 0) break;
  }
  return at;
}

function reachedFrom(
  names: Set<string>,
  meaningsOf: (name: string) => Macro[],
  pastedFrom: (stem: string) => readonly string[],
): Macro[] {
  const macros: Macro[] = [];
  let level = [...names];
  // One level more than is expanded, so that the limit is seen to be passed.
  for (let depth = 0; level.length > 0 && depth <= LIMITS.nesting + 1; depth++) {
    const found = level.flatMap(meaningsOf);
    level = [];
    for (const macro of found) {
      macros.push(macro);
      const { body = "" } = macro;
      for (const word of [...(body.match(WORD) ?? []), ...(body.match(STEM) ?? []).flatMap(pastedFrom)]) {
        if (!names.has(word)) level.push(word);
        names.add(word);
      }
    }
  }
  return macros;
}

/** Gives a search for the names that start with a stem. */
function stemSearch(names: ReadonlySet<string>): (stem: string) => string[] {
  let sorted: string[] | undefined;
  return (stem) => {
    sorted ??= [...names].sort();
    let from = 0;
    for (let to = sorted.length; from < to;) {
      const middle = (from + to) >> 1;
      if ((sorted[middle] as string) < stem) from = middle + 1;
      else to = middle;
    }
    let end = from;
    while (sorted[end]?.startsWith(stem)) end++;
    return sorted.slice(from, end);
  };
}
