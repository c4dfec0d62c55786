/** Classes, enums, aliases and concepts. */
import type { Element } from "../../../src/plugin.js";
import { NONE, extended } from "../lists.js";
import { type Declared, type FileView, type Scope, append, constructOf, typeParametersOf } from "./constructs.js";
import { partsOf, readDeclarator } from "./declarator.js";
import { type Head, afterName, deprecationIn } from "./head.js";
import type { Code, Range } from "./code.js";
import { EnumeratorValues } from "./enumerator-values.js";
import { parametersOf } from "./parameters.js";
import { Gap } from "./tokens.js";
import { CLASS_KEYS, setOf } from "./words.js";

export interface TypeHead {
  key: string;
  /** `ref`, `value`, `interface`, or `enum` for a scoped enum. */
  flavour: string | undefined;
  name: Range | undefined;
  modifiers: readonly string[];
  bases: readonly Range[];
  /** The index of its `{`, or of the `;` of a forward declaration. */
  open: number;
}

const EARLY_MODIFIERS = setOf("typedef static const volatile extern friend constexpr inline partial");
const LATE_MODIFIERS = setOf("final sealed abstract");
const FLAVOURS = setOf("ref value interface enum");

/** Undefined if what follows the head neither defines a type nor merely announces one. */
export function typeHeadOf(code: Code, head: Head, limit: number): TypeHead | undefined {
  let at = head.to;
  let word = code.text(at);
  while (EARLY_MODIFIERS.has(word) || (at > head.to && code.spelling(at).role === "annotation"))
    word = code.text((at = code.afterCall(at)));
  const afterModifiers = at;
  const hasFlavour = FLAVOURS.has(word) && (code.text(at + 1) === "class" || code.text(at + 1) === "struct");
  const flavour = hasFlavour ? word : undefined;
  if (hasFlavour) word = code.text(++at);
  const isComInterface = word === "interface" && code.isWord(at + 1);
  if (!CLASS_KEYS.has(word) && !isComInterface) return undefined;
  const key = flavour === "enum" ? flavour : word;
  const modifiers = code.spellings
    .slice(head.to, afterModifiers)
    .flatMap(({ text }) => (EARLY_MODIFIERS.has(text) ? text : []));
  let names: Range[] | undefined;
  for (at++; at < limit;) {
    const { text, isWord, role, macroScore } = code.spelling(at);
    if (text === "{" || text === ":" || text === ";") break;
    if (text === "[" && code.text(at + 1) === "[") at = code.after(at);
    else if (role === "annotation" || (macroScore > 0 && code.text(at + 1) === "(")) at = code.afterCall(at);
    else if (names && LATE_MODIFIERS.has(text)) modifiers.push(code.text(at++));
    else if (isWord || text === "::") names = extended(names, { from: at, to: (at = afterName(code, at)) });
    else return undefined;
  }
  const open = code.find(at, limit, "{", ";");
  // `struct stat info;` is a variable.
  if (
    names &&
    names.length > 1 &&
    code.text(open) !== "{" &&
    (code.spelling(names[0]?.from ?? 0).macroScore < 3 || modifiers.includes("typedef"))
  )
    return undefined;
  const name = names?.findLast(({ from }) => code.spelling(from).macroScore < 2) ?? names?.at(-1);
  return { key, flavour, name, modifiers, bases: code.split(at + 1, open), open };
}

/** A type without its members. `alias` is the index of the name that a typedef gives it. */
export function readType(file: FileView, scope: Scope, head: Head, type: TypeHead, alias: number | undefined): Element {
  const { code } = file;
  const { key, flavour, open } = type;
  const parts = type.name && partsOf(code, type.name);
  const nameAt = alias ?? parts?.at ?? head.to;
  const name = alias === undefined ? (parts?.short ?? `(unnamed ${key})`) : code.text(alias);
  const isManaged =
    flavour === "enum"
      ? head.access !== undefined || scope.owner?.attributes.managed === "true"
      : flavour !== undefined;
  const generics = typeParametersOf(code, head);
  const specialisation = parts && type.name ? code.show(parts.at + 1, type.name.to) : "";
  const bases = type.bases.map(({ from, to }) => {
    while ((code.spelling(from).isAccess && code.text(from + 1) !== "::") || code.text(from) === "virtual") from++;
    return code.show(from, to);
  });
  const managedKind = flavour === "value" ? "struct" : flavour === "ref" ? "class" : flavour;
  const written = `${head.access ? `${head.access} ` : ""}${code.show(head.to, open)}`;
  const declared: Declared = {
    construct: "class",
    name,
    nameAt,
    kind: managedKind ?? key.replace("__", ""),
    head,
    signature: alias === undefined ? written : `${written} { … } ${name}`,
    modifiers: type.modifiers.filter((modifier) => LATE_MODIFIERS.has(modifier)),
    deprecation: deprecationIn(code, head.from, type.name?.from ?? open, nameAt),
    access: isManaged && !scope.owner ? (head.access ?? "private") : undefined,
  };
  const construct = constructOf(file, scope, declared, {
    title: name + (specialisation || generics.list),
    type: key === "enum" ? bases.join(", ") : undefined,
    base: key === "enum" ? undefined : bases.join(", "),
    managed: isManaged ? "true" : undefined,
    scoped: flavour === "enum" ? "true" : undefined,
    qualifier: parts?.qualifier,
  });
  append(construct, generics.elements);
  return construct;
}

export function readEnumerators(file: FileView, scope: Scope, from: number, to: number): void {
  const { code } = file;
  const values = new EnumeratorValues(scope.owner);
  let previous = from - 1;
  for (let start = from, end = from, next; start < to; start = end = next) {
    // Values hold shifts and comparisons more often than templates.
    while (end < to && code.text(end) !== "," && !lacksComma(code, start, end))
      end = code.gap(end + 1) !== Gap.none ? code.after(end) : code.next(end);
    end = Math.min(end, to);
    next = end < to && code.text(end) === "," ? end + 1 : end;
    if (next === end && end < to) file.complain("a comma is missing after this", end - 1);
    let nameAt = start;
    while (code.text(nameAt) === "[") nameAt = code.after(nameAt);
    if (nameAt >= end || !code.isWord(nameAt) || code.text(nameAt + 1) === "(") {
      values.loseCount();
      continue;
    }
    const equals = code.find(nameAt, end, "=");
    const declared: Declared = {
      construct: "const",
      name: code.text(nameAt),
      nameAt,
      kind: "enumerator",
      head: undefined,
      signature: code.show(nameAt, end),
      modifiers: NONE,
      deprecation: deprecationIn(code, start, equals, nameAt),
      access: undefined,
    };
    const value = code.show(equals + 1, end);
    // A word on a line of its own before another is a macro that holds a list.
    if (nameAt + 1 < equals && code.gap(nameAt + 1) >= Gap.lineBreak) values.loseCount();
    const number = values.add(declared.name, value, code.source.slice(code.start(previous), code.start(nameAt)));
    previous = nameAt;
    const construct = constructOf(file, scope, declared, { value, number });
    file.take(code.comments(start, next), construct.children);
    scope.members.push(construct);
  }
}

/** Whether a comment shows that another enumerator starts. A word without one may be a macro that holds a list. */
function lacksComma(code: Code, start: number, at: number): boolean {
  if (at === start || !code.isWord(at) || code.gap(at) < Gap.lineBreak) return false;
  if (!code.leading(at) && !code.trailing(at - 1)) return false;
  const isEnumerator = code.leading(start) ?? code.trailing(at - 1) ?? code.text(start + 1) === "=";
  return Boolean(isEnumerator) && code.text(start + 1) !== "(" && /^[\w')]/.test(code.text(at - 1));
}

/** `using Name = …`, `concept Name = …`, or a `using Base::name` that has a comment. */
export function readAlias(file: FileView, scope: Scope, head: Head, end: number, next: number): Element | undefined {
  const { code } = file;
  const equals = code.find(head.to, end, "=");
  const comments = code.comments(head.from, next);
  if (equals === end && comments.length === 0) return undefined;
  const used = equals === end ? partsOf(code, { from: head.to + 1, to: end }) : undefined;
  const nameAt = used?.at ?? head.to + 1;
  const name = used?.short ?? code.text(nameAt);
  const generics = typeParametersOf(code, head);
  const isConcept = code.text(head.to) === "concept";
  const declared: Declared = {
    construct: "class",
    name,
    nameAt,
    kind: isConcept ? "concept" : "alias",
    head,
    signature: code.show(head.to, end),
    modifiers: NONE,
    deprecation: deprecationIn(code, head.from, equals, nameAt),
    access: undefined,
  };
  const construct = constructOf(file, scope, declared, {
    title: name + generics.list,
    type: isConcept ? undefined : code.show(used ? head.to + 1 : equals + 1, end),
  });
  append(construct, generics.elements);
  if (!used && !isConcept && code.find(equals, end, "(") < end) {
    const { args, notes } = parametersOf(file, readDeclarator(code, equals + 1, end, "parameter").parameters);
    append(construct, args.concat(notes));
  }
  file.take(comments, construct.children);
  return construct;
}
