/** Comments that name what they describe, with `@class X` or `@fn f(…)`, and stand somewhere else. */
import { type Element, addTo, isConstruct, structureOf } from "../../../src/plugin.js";
import type { DocComment } from "./doc-comments.js";
import type { Scanner } from "./scanner.js";

export interface Subject {
  name: string;
  isType: boolean;
  isMacro?: boolean;
  /** How many parameters it has, if the comment says. */
  arity?: number;
}

const COMMAND = /^\s*[@\\](class|struct|union|enum|fn|def)\s+([^@\\]*)/;
const MAX_HEAD_LENGTH = 1000;
const MAX_OVERLOADS = 64;

function subjectOf({ lines }: DocComment): Subject | undefined {
  const [, command, rest = ""] =
    lines.map(({ text }) => COMMAND.exec(text.slice(0, MAX_HEAD_LENGTH))).find(Boolean) ?? [];
  if (command === undefined) return undefined;
  const [, called, list] = (command === "fn" && /\b(\w+) ?\(([^()]*)\)/.exec(rest)) || [];
  if (called !== undefined && list !== undefined)
    return { name: called, isType: false, arity: /^\s*(void\s*)?$/.test(list) ? 0 : list.split(",").length };
  const name = /^(?:\w+::)*(\w+)/.exec(rest)?.[1];
  if (name === undefined || (command === "fn" && rest.trim().includes(" "))) return undefined;
  return { name, isType: command !== "fn" && command !== "def", isMacro: command === "def" };
}

/** A name that the code never mentions is more likely misspelt, so its comment stays where it is. */
export function distantComments({ comments, code, macros, bodies }: Scanner): Map<DocComment, Subject> {
  const distant = new Map<DocComment, Subject>();
  const defined = new Set(macros.map(({ name }) => name));
  let names: Set<string> | undefined;
  for (const comment of comments.filter(({ mayHaveCommands, isTrailing }) => mayHaveCommands && !isTrailing)) {
    const subject = subjectOf(comment);
    if (!subject) continue;
    names ??= new Set([
      ...code.spellings.map(({ text }) => text),
      ...defined,
      ...(bodies?.skipped.join().match(/\w+/g) ?? []),
    ]);
    const [head = ""] = code.source.slice(comment.end, comment.end + MAX_HEAD_LENGTH).split(/[{;]|\/\*[*!]/, 1);
    // A macro is as often tested below its comment as defined there.
    const standsBelow = !subject.isMacro && head.split(/\W+/).includes(subject.name);
    if ((subject.isMacro ? defined : names).has(subject.name) && !standsBelow) distant.set(comment, subject);
  }
  return distant;
}

/** Gives a function that finds a subject among a file's constructs. */
export function subjectFinder(constructs: readonly Element[]): (subject: Subject) => Element | undefined {
  const byName = new Map<string | undefined, Element[]>();
  const add = (construct: Element): void => {
    addTo(byName, construct.attributes.name, construct);
    construct.children.filter(isConstruct).forEach(add);
  };
  constructs.forEach(add);
  return ({ name, isType, arity }) => {
    const named = (byName.get(name) ?? []).slice(0, MAX_OVERLOADS).filter((each) => isType === (each.name === "class"));
    return named.find((each) => structureOf(each, "arg").length === arity) ?? named[0];
  };
}
