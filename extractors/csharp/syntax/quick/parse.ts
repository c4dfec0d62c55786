/**
 * Reads an ordinary, correct file in one pass over its source, many times as fast as tree-sitter. At the first thing that
 * it does not know, and at any fault, it gives up.
 */
import { LIMITS, type Source } from "../../../../src/plugin.js";
import { KEYWORD_TYPES } from "../../../dotnet/ids.js";
import { isIdentifier } from "../../words.js";
import { Outline, type ParsedFile, type Variable } from "../outline.js";
import { Scanner } from "../scanner.js";
import { tidy } from "../spelling.js";
import {
  NAME,
  anyOf,
  constraintsOf,
  marksOf,
  modifiersOf,
  parametersOf,
  qualifiedName,
  runOf,
  skipDot,
  skipTypeArguments,
  sticky,
  typeOf,
  typeParametersOf,
} from "./clauses.js";
import { Cursor, Unusual } from "./cursor.js";

const MODIFIERS =
  runOf(`abstract async const extern file internal new override partial private protected public readonly
  required sealed static unsafe virtual volatile`);
/** What tells a declaration's form, after its modifiers. */
const KEYWORD = sticky(
  String.raw`${anyOf("class struct interface enum record delegate event implicit explicit extension")}|ref(?: partial)?(?=\s+struct\b)`,
);
const CLASS_OR_STRUCT = /(?:class|struct)\b/y;
const GLOBAL_ATTRIBUTE = /\[\s*(?:assembly|module)\s*:/y;
const USING = /(?:global\s+)?using\s+(?:static\s+|@?[A-Za-z_]\w*\s*=\s*|(?=[@\w]))/y;
const NAMESPACE = /namespace\b/y;
/** Type arguments with a dot after them. A round bracket among them can only open a tuple. */
const QUALIFYING_ARGUMENTS = /<(?:[^;{(]|\((?<=[<,]\s*\())*?>\s*\./y;
const THIS = /this\b/y;
const THIS_OR_BASE = /(?:this|base)\b/y;
const OPERATOR_KEYWORD = /operator\b/y;
const CHECKED = /checked\b/y;
const OPERATOR = /\+\+|--|(?:<<|>>>?|[-+*/%&|^!<>])=?|==|~|(?:true|false)\b/y;
const ACCESSOR = /(?:get|set|init|add|remove)\b/y;
const GETTER = ["get"];

function giveUp(): never {
  throw new Unusual();
}

const same = (offset: number): number => offset;

export function parseQuickly(text: string, defines: Source["defines"]): ParsedFile | undefined {
  const scanner = new Scanner({ text, defines, report: giveUp });
  try {
    const outlines = membersOf(new Cursor(scanner), namespaceMember, 0);
    scanner.preprocessor.finish();
    return { outlines, scanner, sourceOffset: same };
  } catch (error) {
    if (error instanceof Unusual) return undefined;
    throw error;
  }
}

type Reader = (cursor: Cursor, outline: Outline, level: number) => void;

/** All that a file holds, at level 0, or else a pair of braces. */
function membersOf(cursor: Cursor, read: Reader, level: number): Outline[] {
  if (level > 0) cursor.expect("{");
  const members: Outline[] = [];
  while (level > 0 ? !cursor.skip("}") : cursor.next !== "") {
    if (level > LIMITS.nesting) giveUp();
    if (cursor.next === "[" && cursor.sees(GLOBAL_ATTRIBUTE)) {
      cursor.skipCode();
      cursor.expect("]");
    } else if (!cursor.skip(";")) {
      const outline = new Outline(cursor.at);
      read(cursor, outline, level);
      outline.end = cursor.end;
      members.push(outline);
    }
  }
  return members;
}

function namespaceMember(cursor: Cursor, outline: Outline, level: number): void {
  if (cursor.take(USING)) {
    typeOf(cursor);
    cursor.expect(";");
    outline.form = "using";
    outline.name = cursor.since(outline.start);
  } else if (cursor.take(NAMESPACE)) {
    outline.name = qualifiedName(cursor);
    outline.form = cursor.skip(";") ? "file-scoped namespace" : "namespace";
    if (outline.form === "namespace") outline.members = membersOf(cursor, namespaceMember, level + 1);
  } else {
    declaration(cursor, outline, level);
    if (outline.form !== "type") giveUp();
  }
}

function declaration(cursor: Cursor, outline: Outline, level: number): void {
  outline.marks = marksOf(cursor);
  outline.modifiers = modifiersOf(cursor, MODIFIERS);
  const keyword = cursor.read(KEYWORD);
  if (keyword === "" && cursor.skip("~")) {
    outline.form = "finalizer";
    addName(cursor, outline);
    callable(cursor, outline);
  } else if (keyword === "" || keyword === "event") {
    outline.keyword = keyword;
    member(cursor, outline);
  } else if (keyword === "implicit" || keyword === "explicit") {
    addOperatorKeyword(cursor, outline);
    outline.name = keyword;
    outline.type = typeOf(cursor);
    callable(cursor, outline);
  } else if (keyword === "delegate") {
    outline.keyword = keyword;
    outline.type = typeOf(cursor);
    addName(cursor, outline);
    callable(cursor, outline);
  } else if (keyword === "extension") {
    giveUp();
  } else {
    typeDeclaration(cursor, outline, keyword, level);
  }
}

function addName(cursor: Cursor, outline: Outline): void {
  outline.nameAt = cursor.at;
  outline.name = cursor.need(NAME);
}

function typeDeclaration(cursor: Cursor, outline: Outline, keyword: string, level: number): void {
  if (keyword.startsWith("ref")) {
    outline.modifiers = `${outline.modifiers} ${keyword}`.trimStart();
    outline.keyword = cursor.need(CLASS_OR_STRUCT);
  } else {
    outline.keyword = keyword === "record" ? `record ${cursor.read(CLASS_OR_STRUCT)}`.trimEnd() : keyword;
  }
  addName(cursor, outline);
  outline.typeParameters = typeParametersOf(cursor);
  if (cursor.next === "(") outline.parameters = parametersOf(cursor);
  if (cursor.skip(":")) {
    const bases: string[] = [];
    do {
      bases.push(typeOf(cursor));
      if (cursor.next === "(") skipArguments(cursor);
    } while (cursor.skip(","));
    outline.bases = bases;
  }
  outline.constraints = constraintsOf(cursor);
  if (!cursor.skip(";")) outline.members = membersOf(cursor, keyword === "enum" ? enumerator : declaration, level + 1);
}

/** Those for a base class or another constructor. */
function skipArguments(cursor: Cursor): void {
  if (cursor.next !== "(") giveUp();
  cursor.skipCode();
  cursor.expect(")");
}

function enumerator(cursor: Cursor, outline: Outline): void {
  outline.form = "enumerator";
  outline.marks = marksOf(cursor);
  addName(cursor, outline);
  cursor.skipInitialiser(outline.nameAt, "all");
  if (cursor.next !== "}") cursor.expect(",");
}

/** One that starts with a type, or with a constructor's name. */
function member(cursor: Cursor, outline: Outline): void {
  outline.nameAt = cursor.at;
  const type = typeOf(cursor);
  if (cursor.next === "(" && outline.keyword === "" && isIdentifier(type) && !KEYWORD_TYPES.has(type)) {
    outline.form = "constructor";
    outline.name = type;
    return callable(cursor, outline);
  }
  outline.type = type;
  addQualifiedName(cursor, outline);
  if (outline.name === "" && cursor.take(THIS)) {
    outline.form = "indexer";
    outline.parameters = parametersOf(cursor, "[", "]");
    outline.accessors = accessorsOf(cursor, outline);
  } else if (outline.name === "") {
    addOperatorKeyword(cursor, outline);
    outline.name = cursor.need(OPERATOR);
    callable(cursor, outline);
  } else if (cursor.next === "(" || cursor.next === "<") {
    outline.form = "method";
    callable(cursor, outline);
  } else if (cursor.next === "{" || cursor.isAtArrow) {
    outline.form = outline.keyword === "event" ? "event" : "property";
    outline.accessors = accessorsOf(cursor, outline);
  } else {
    variables(cursor, outline);
  }
}

/** The name stays empty if a keyword stands in its place. */
function addQualifiedName(cursor: Cursor, outline: Outline): void {
  const start = cursor.at;
  let qualifierEnd = start;
  for (;;) {
    outline.nameAt = cursor.at;
    outline.name = cursor.read(NAME);
    if (outline.name === "") break;
    if (cursor.next === "<" && cursor.sees(QUALIFYING_ARGUMENTS)) {
      skipTypeArguments(cursor);
      cursor.expect(".");
    } else if (!skipDot(cursor)) break;
    qualifierEnd = cursor.end;
  }
  if (qualifierEnd > start) outline.qualifier = tidy(cursor.since(start, qualifierEnd));
}

function variables(cursor: Cursor, outline: Outline): void {
  if (outline.qualifier !== "") giveUp();
  const all: Variable[] = [];
  for (;;) {
    all.push({ name: outline.name, nameAt: outline.nameAt });
    cursor.skipInitialiser(outline.nameAt, "declarators");
    if (!cursor.skip(",")) break;
    addName(cursor, outline);
  }
  cursor.expect(";");
  outline.form = "variables";
  outline.variables = all;
}

function addOperatorKeyword(cursor: Cursor, outline: Outline): void {
  outline.form = "operator";
  outline.nameAt = cursor.at;
  cursor.need(OPERATOR_KEYWORD);
  outline.keyword = cursor.take(CHECKED) ? "operator checked" : "operator";
}

/** All that follows the name. */
function callable(cursor: Cursor, outline: Outline): void {
  outline.typeParameters = typeParametersOf(cursor);
  outline.parameters = parametersOf(cursor);
  if (outline.form === "constructor" && cursor.skip(":")) {
    cursor.need(THIS_OR_BASE);
    skipArguments(cursor);
  }
  outline.constraints = constraintsOf(cursor);
  cursor.skipBody();
}

function accessorsOf(cursor: Cursor, { nameAt }: Outline): readonly string[] {
  if (cursor.isAtArrow) {
    cursor.skipBody();
    return GETTER;
  }
  const accessors: string[] = [];
  cursor.expect("{");
  while (!cursor.skip("}")) {
    marksOf(cursor);
    accessors.push(cursor.read(ACCESSOR) || `${modifiersOf(cursor, MODIFIERS)} ${cursor.need(ACCESSOR)}`);
    cursor.skipBody();
  }
  if (cursor.next === "=") {
    cursor.skipInitialiser(nameAt, "none");
    cursor.expect(";");
  }
  return accessors;
}
