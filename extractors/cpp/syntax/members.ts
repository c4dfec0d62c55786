/** Functions, variables, typedefs, and C++/CLI's properties, events and delegates. */
import type { Element } from "../../../src/plugin.js";
import { NONE } from "../lists.js";
import { type Declared, type FileView, type Scope, append, constructOf, typeParametersOf } from "./constructs.js";
import { type Declarator, partsOf, readDeclarator } from "./declarator.js";
import type { DocComment } from "./doc-comments.js";
import { deprecationIn, emptyHead } from "./head.js";
import { oldStyleParametersOf, parametersOf } from "./parameters.js";
import { type Statement, statementOf } from "./statements.js";
import type { Code } from "./code.js";
import { Gap } from "./tokens.js";
import { setOf } from "./words.js";

const LINE_WIDTH = 100;
const QUALIFIERS = setOf("const volatile & &&");
const LATE_MODIFIERS = setOf("override final sealed abstract new");
const BRACKETS = setOf("< > ) ]");
const CONST_TYPE = /^const\b[^*&^]*$|\bconst$/;

/** The type that several declarators share. */
export interface Shared {
  type: string;
  written: string;
  modifiers: readonly string[];
}

/** One declarator of a statement. It starts as a variable, and is changed into what it turns out to be. */
interface Member extends Declared {
  statement: Statement;
  declarator: Declarator;
  qualifier: string | undefined;
  /** The index of its `=`, else that of its end. */
  equals: number;
  stop: number;
}

/** Adds the constructs that a statement declares to a scope. `shared` is the type, if a class's definition gave it. */
export function readMembers(file: FileView, scope: Scope, statement: Statement, shared?: Shared): void {
  const { code } = file;
  const { head, to, end } = statement;
  const owner = scope.owner?.attributes.name;
  let sharedDeprecation: string | undefined;
  let sharedComments: readonly DocComment[] | undefined;
  for (let from = head.to; from < to;) {
    const declarator = readDeclarator(code, from, to, shared ? "further" : "first", owner);
    const { name, meaning, parameters } = declarator;
    if (scope.owner && isPadding(code, from, declarator, shared)) {
      const type = code.show(from, declarator.end);
      shared ??= { type, written: type, modifiers: NONE };
      from = code.find(declarator.end, to, ",") + 1;
      continue;
    }
    const hasLoneBracket = declarator.end < to && isLoneBracket(code, declarator.end);
    if (!name || !declarator.hasType || meaning === "broken" || hasLoneBracket) {
      const isMacroUse = code.spelling(from).macroScore > 0 || (name !== undefined && meaning !== "broken");
      if (hasLoneBracket || !isMacroUse) file.complain("this declaration cannot be parsed, and is left out", from);
      break;
    }
    if (parameters && parameters.to < parameters.from) file.complain("this bracket is not closed", parameters.to);
    const isFunction =
      meaning !== "variable" && !declarator.modifiers.includes("typedef") && !shared?.modifiers.includes("typedef");
    const stop = isFunction ? to : code.find(declarator.end, to, ",");
    const equals = code.find(declarator.end, stop, "=");
    if (shared) {
      declarator.type = `${shared.type}${/^[\w(]/.test(declarator.type) ? " " : ""}${declarator.type}`;
      declarator.modifiers = shared.modifiers;
    }
    const opening = shared?.written ?? head.access;
    const { short, at: nameAt, qualifier } = partsOf(code, name);
    if (from === head.to) sharedDeprecation = deprecationIn(code, head.from, name.from, nameAt);
    const isFriend = declarator.modifiers.includes("friend");
    const member: Member = {
      construct: scope.owner ? "field" : "var",
      name: short,
      nameAt,
      kind: scope.owner ? "field" : "variable",
      head,
      signature: opening ? `${opening} ${code.show(from, stop)}` : code.show(from, stop),
      modifiers: declarator.modifiers,
      deprecation: sharedDeprecation ?? deprecationIn(code, declarator.end, equals, -1),
      // A friend function belongs to the namespace, whatever label it stands under.
      access: isFriend ? (head.access ?? "public") : undefined,
      statement,
      declarator,
      qualifier,
      equals,
      stop,
    };
    const construct = isFunction ? functionOf(file, scope, member) : dataOf(file, scope, member);

    let comments = code.comments(from, stop < to ? stop + 1 : end);
    if (from > head.to) {
      sharedComments ??= code.comments(head.from, head.to + 1).filter(isLeading);
      if (!comments.some(isLeading)) comments = sharedComments.concat(comments);
    } else if (head.from < from) comments = code.comments(head.from, from).filter(isLeading).concat(comments);
    file.take(comments, construct.children);
    const isMention = isFriend && statement.body === undefined && comments.length === 0;
    if (!isMention) scope.members.push(construct);
    if (stop < to) shared ??= sharedBy(code, from, declarator);
    from = stop + 1;
  }
}

/** Whether a declarator is a bit-field without a name, as in `int : 32`. */
function isPadding(code: Code, from: number, { name, hasType, parameters, end }: Declarator, shared?: Shared): boolean {
  return code.text(end) === ":" && !(name && hasType) && !parameters && (end > from || shared !== undefined);
}

/** A declarator takes in the brackets that pair, so one after it has no partner. With a space, it may compare. */
function isLoneBracket(code: Code, at: number): boolean {
  return BRACKETS.has(code.text(at)) && (code.gap(at) === Gap.none || code.text(at) === ")");
}

const isLeading = (comment: DocComment): boolean => !comment.isTrailing;

function sharedBy(code: Code, from: number, { sharedEnd, modifiers }: Declarator): Shared {
  const { type } = readDeclarator(code, from, sharedEnd, "parameter");
  return { type, written: code.show(from, sharedEnd), modifiers };
}

function functionOf(file: FileView, scope: Scope, member: Member): Element {
  const { code } = file;
  const { name, declarator, equals, qualifier } = member;
  const { head, to, body, oldStyle } = member.statement;
  const { args, notes, types } =
    oldStyle && declarator.parameters
      ? oldStyleParametersOf(code, declarator.parameters, oldStyle)
      : parametersOf(file, declarator.parameters);
  const generics = typeParametersOf(code, head);
  const trailers = readTrailers(code, declarator.end, oldStyle?.from ?? equals);
  const { result, modifiers } = trailers;
  const inner = declarator.innerTrailers;
  const { qualifiers } = inner ? readTrailers(code, inner.from, inner.to) : trailers;
  if (modifiers.length > 0) member.modifiers = member.modifiers.concat(modifiers);
  const assigned = code.show(equals + 1, to);
  if (assigned === "0" && !member.modifiers.includes("abstract"))
    member.modifiers = member.modifiers.concat("abstract");

  const isDelegate = member.modifiers.includes("delegate");
  member.kind = isDelegate ? "delegate" : kindOfFunction(code, scope, member);
  member.construct = isDelegate ? "class" : !scope.owner ? "fn" : member.kind === "constructor" ? "ctor" : "method";
  if (isDelegate && !scope.owner) member.access = head.access ?? "private";
  if (member.signature.length > LINE_WIDTH && args.length > 1 && declarator.parameters) {
    const { from: open, to: close } = declarator.parameters;
    const lines = code.split(open, close).map((item) => code.show(item.from, item.to));
    member.signature = `${code.show(head.to, open)}\n    ${lines.join(",\n    ")}${code.show(close, to)}`;
  }
  const construct = constructOf(file, scope, member, {
    type: result || declarator.type || (name.startsWith("operator ") ? name.slice("operator ".length) : undefined),
    qualifier,
    // Joined, it is one object for the garbage collector to move, and not a tree of its pieces.
    title: isDelegate ? name + generics.list : [name, generics.list, "(", types, ")"].join(""),
    qualifiers,
    overrides: assigned === "" || /^(?:0|default|delete\b.*)$/.test(assigned) ? undefined : assigned,
    body: body === undefined && assigned !== "default" ? undefined : "true",
    managed: isDelegate ? "true" : undefined,
  });
  append(construct, generics.elements);
  append(construct, args);
  append(construct, notes);
  return construct;
}

interface Trailers {
  qualifiers: string;
  /** What follows `->`. */
  result: string;
  modifiers: readonly string[];
}

const NO_TRAILERS: Trailers = { qualifiers: "", result: "", modifiers: NONE };

/** What stands between a function's parameters and its `=` or body. */
function readTrailers(code: Code, from: number, to: number): Trailers {
  if (from >= to) return NO_TRAILERS;
  const arrow = code.find(from, to, "->");
  const modifiers: string[] = [];
  let qualifiers = "";
  for (let at = from; at < to; at = code.next(at)) {
    const word = code.text(at);
    if (word === "requires") break;
    if (at < arrow && QUALIFIERS.has(word)) qualifiers = qualifiers === "" ? word : `${qualifiers} ${word}`;
    else if (LATE_MODIFIERS.has(word)) modifiers.push(word);
  }
  const resultEnd = code.find(arrow, code.find(arrow, to, "requires"), "override", "final");
  return { qualifiers, result: code.show(arrow + 1, resultEnd), modifiers };
}

function kindOfFunction(code: Code, scope: Scope, { nameAt, declarator }: Member): string {
  const { text, isWord } = code.spelling(nameAt);
  if (text === "~") return "destructor";
  if (text === "!") return "finalizer";
  if (text === "operator") return "operator";
  if (isWord && declarator.type === "" && declarator.meaning !== "guide") return "constructor";
  return scope.owner ? "method" : "function";
}

function dataOf(file: FileView, scope: Scope, member: Member): Element {
  const { code } = file;
  const { modifiers, qualifier, declarator } = member;
  const { type } = declarator;
  if (modifiers.includes("typedef")) return aliasOf(file, scope, member);
  if (modifiers.includes("property")) return propertyOf(file, scope, member, "property");
  if (modifiers.includes("event")) return propertyOf(file, scope, member, "event");
  const value = code.show(member.equals + 1, member.stop);
  const isConstType = value !== "" && (!scope.owner || modifiers.includes("static")) && CONST_TYPE.test(type);
  if (!qualifier && (isConstType || modifiers.includes("literal") || modifiers.includes("constexpr"))) {
    member.construct = "const";
    member.kind = "constant";
  }
  const isShort = value.length <= LINE_WIDTH;
  if (!isShort) member.signature = `${member.signature.slice(0, -value.length)}…`;
  const construct = constructOf(file, scope, member, { type, qualifier, value: isShort ? value : undefined });
  append(construct, typeParametersOf(code, member.statement.head).elements);
  return construct;
}

function aliasOf(file: FileView, scope: Scope, member: Member): Element {
  const { args, notes } = parametersOf(file, member.declarator.parameters);
  member.construct = "class";
  member.kind = "alias";
  member.modifiers = NONE;
  const construct = constructOf(file, scope, member, { type: member.declarator.type, qualifier: member.qualifier });
  append(construct, args);
  append(construct, notes);
  return construct;
}

function propertyOf(file: FileView, scope: Scope, member: Member, kind: string): Element {
  const { code } = file;
  const { declarator, qualifier } = member;
  const { head, body } = member.statement;
  const open = declarator.name?.to ?? 0;
  const isIndexed = code.text(open) === "[";
  const indices = parametersOf(file, isIndexed ? { from: open + 1, to: code.after(open) - 1 } : undefined);
  let { args } = indices;
  let accessors = "";
  const modifiers = member.modifiers.filter((modifier) => modifier !== kind);
  const addModifier = (modifier: string): unknown => modifiers.includes(modifier) || modifiers.push(modifier);
  const comments: DocComment[] = [];
  const limit = body === undefined ? 0 : code.after(body) - 1;
  for (let at = (body ?? 0) + 1; at < limit;) {
    if (code.spelling(at).isAccess) {
      const end = code.find(at, limit, ":") + 1;
      accessors += `${code.show(at, end)} `;
      at = end;
      continue;
    }
    const { to, end } = statementOf(code, emptyHead(at), limit);
    const accessor = readDeclarator(code, at, to, "first");
    if (to > at) accessors += `${code.show(at, to)}; `;
    accessor.modifiers.forEach(
      (modifier) => (modifier === "static" || modifier === "virtual") && addModifier(modifier),
    );
    if (code.find(accessor.end, to, "override") < to) addModifier("override");
    // Only an accessor gives the indices their names.
    const named = isIndexed ? parametersOf(file, accessor.parameters).args.slice(0, args.length) : NONE;
    if (named.length === args.length && args.some(({ attributes }) => !attributes.name)) args = named;
    code.comments(at, end).forEach((comment) => comments.push(comment));
    at = Math.max(end, at + 1);
  }
  member.kind = kind;
  member.modifiers = modifiers;
  if (body !== undefined) member.signature += ` { ${accessors || " "}}`;
  const construct = constructOf(file, scope, member, {
    type: isIndexed ? readDeclarator(code, head.to, open, "first").type : declarator.type,
    qualifier,
    title: isIndexed ? `${member.name}[${indices.types}]` : undefined,
  });
  append(construct, args);
  file.take(comments, construct.children);
  return construct;
}
