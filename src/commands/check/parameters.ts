/** Compares the parameters that a comment speaks of with those that the code declares. */
import type { Declaration } from "../../model/declarations.js";
import type { Code } from "../../model/diagnostics/catalogue.js";
import { type Element, commentOf, eachTag, structureOf, textOf } from "../../model/tree.js";
import { isCallable } from "../../model/vocabulary.js";

/** Reports at a written tag, or without one at the declaration. */
export type Finding = (code: Code, message: string, tag?: Element) => void;

interface Kind {
  noun: string;
  declaredAs: "arg" | "typearg";
  tags: readonly string[];
  reference: string;
  codes: Record<"unknown" | "undocumented" | "repeated" | "reference", Code>;
}

const KINDS: Kind[] = [
  {
    noun: "parameter",
    declaredAs: "arg",
    tags: ["param", "arg"],
    reference: "paramref",
    codes: {
      unknown: "unknown-parameter",
      undocumented: "undocumented-parameter",
      repeated: "repeated-parameter",
      reference: "unknown-paramref",
    },
  },
  {
    noun: "type parameter",
    declaredAs: "typearg",
    tags: ["typeparam", "typearg"],
    reference: "typeparamref",
    codes: {
      unknown: "unknown-type-parameter",
      undocumented: "undocumented-type-parameter",
      repeated: "repeated-type-parameter",
      reference: "unknown-typeparamref",
    },
  },
];

const nameOf = ({ attributes }: Element): string => attributes.name?.replace(/^@/, "") ?? "";
const isNamed = (name: string): boolean => /[\p{L}\p{N}_]/u.test(name);

/** `comment` is the declaration's own tags, includes expanded; `inherits` tells whether it asks for more. */
export function checkParameters(
  declaration: Declaration,
  comment: readonly Element[],
  inherits: boolean,
  report: Finding,
): void {
  const { construct } = declaration;
  // An HTTP operation's parameters are those of its request.
  const isOperation = comment.some(({ name }) => name === "url");
  const isPython = declaration.file.attributes.language === "python";
  const isPartial = inherits || (isPython && isTemplate(comment));
  for (const kind of KINDS) {
    const holder = kind.declaredAs === "arg" ? parameterHolder(construct) : construct;
    const declared = new Set(holder ? structureOf(holder, kind.declaredAs).map(nameOf) : []);
    const takesAny = !holder || (kind.declaredAs === "arg" && (isOperation || takesOtherNames(holder)));
    const documented = new Set<string>();

    for (const tag of comment.filter(({ name }) => kind.tags.includes(name))) {
      const name = nameOf(tag);
      // `None` is NumPy's way to say that there are none.
      if (isPython && !declared.has(name) && (name === "None" || isTakenByCall(name, construct))) continue;
      if (!declared.has(name) && !takesAny) {
        report(kind.codes.unknown, noSuchName(tag, kind), tag);
      } else if (documented.has(name) && !isOperation) {
        report(kind.codes.repeated, `the ${kind.noun} ${name} is documented twice`, tag);
      }
      documented.add(name);
    }
    // A constructor that is made from fields has their texts.
    const inPlace = holder !== construct && holder?.attributes.implied ? commentOf(holder) : [];
    const hasSome = comment.some((tag) => kind.tags.includes(tag.name) && isDescription(tag));
    for (const tag of inPlace) if (tag.type === "element") documented.add(nameOf(tag));
    // As for the compiler, documenting none of them is a choice, and leaving out some is a slip.
    for (const name of hasSome && !isPartial && !isOperation ? declared : []) {
      if (documented.has(name) || !isNamed(name) || (takesAny && holder && isRest(holder, name))) continue;
      if (isPython && isExcused(name, comment)) continue;
      report(kind.codes.undocumented, `the ${kind.noun} ${name} is not documented, although others are`);
    }
    eachTag(comment, (tag) => {
      const name = nameOf(tag);
      if (tag.name !== kind.reference || declared.has(name) || takesAny || isInScope(name, kind, declaration)) return;
      report(kind.codes.reference, noSuchName(tag, kind), tag);
    });
  }
}

/** A tag that was made from a type, or that only marks a parameter as deprecated, is not its author's description. */
function isDescription({ attributes, children }: Element): boolean {
  const [first] = children;
  const isMark = children.length === 1 && first?.type === "element" && first.attributes.title === "Deprecated";
  return !attributes.implied && !isMark;
}

/** A docstring with a place such as `%(mode)s` is completed when its module is imported. */
function isTemplate(comment: readonly Element[]): boolean {
  return comment.some((tag) => /%\(\w+\)s/.test(`${nameOf(tag)} ${textOf(tag)}`));
}

/** Whether a Python parameter is private, or has an entry such as `name : type` under a title of the author's own. */
function isExcused(name: string, comment: readonly Element[]): boolean {
  return /^_(?!_)/.test(name) || comment.some((tag) => textOf(tag).includes(`${name} : `));
}

/** The docstring of a class whose instances are called may describe that call. */
function isTakenByCall(name: string, construct: Element): boolean {
  const call = structureOf(construct, "method").find((method) => nameOf(method) === "__call__");
  return call !== undefined && structureOf(call, "arg").some((arg) => nameOf(arg) === name);
}

function noSuchName(tag: Element, { noun }: Kind): string {
  const name = nameOf(tag);
  return name === "" ? `this <${tag.name}> has no name` : `there is no ${noun} named ${name}`;
}

/** What declares the parameters that a construct's comment may document; undefined if the code does not show. */
function parameterHolder(construct: Element): Element | undefined {
  if (isCallable(construct) || structureOf(construct, "arg").length > 0) return construct;
  // Where a language has no access modifiers, as in Python, a class's comment also serves its initialiser.
  if (construct.name === "class" && construct.attributes.access === undefined) {
    const hasFactory = structureOf(construct, "method").some((method) => nameOf(method) === "__new__");
    return hasFactory ? undefined : structureOf(construct, "ctor").at(-1);
  }
  // A Python property's comment includes its setter's, which has a parameter.
  if (/^@.*\.setter$/m.test(textOf(structureOf(construct, "decl")))) return undefined;
  // A variable or an alias may be of a function's type.
  const isFunctionLike =
    construct.attributes.kind !== "property" && /\(.*\)/s.test(textOf(structureOf(construct, "decl")));
  return isFunctionLike && construct.attributes.kind !== "delegate" && construct.attributes.kind !== "record"
    ? undefined
    : construct;
}

/** Keyword arguments, `...` and unnamed parameters can be documented under any name. */
function takesOtherNames(holder: Element): boolean {
  return structureOf(holder, "arg").some((arg) => !isNamed(nameOf(arg)) || isRest(holder, nameOf(arg)));
}

function isRest({ attributes: { title = "" } }: Element, name: string): boolean {
  return title.split(/[(,) ]/).some((word) => word === `**${name}` || word === `*${name}`);
}

function isInScope(name: string, { declaredAs }: Kind, { construct, parent }: Declaration): boolean {
  const { kind, accessors = "" } = construct.attributes;
  if (declaredAs === "arg" && name === "value" && (kind === "event" || /\b(set|init)\b/.test(accessors))) return true;
  for (let outer = parent; outer; outer = outer.parent) {
    // Type parameters reach all the way in, but of parameters only a section's, such as an extension's receiver.
    const reaches = declaredAs === "typearg" || outer.construct.name === "section";
    if (reaches && structureOf(outer.construct, declaredAs).some((each) => nameOf(each) === name)) return true;
  }
  return false;
}
