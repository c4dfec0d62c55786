/** Walks the namespaces and classes of a file, one declaration at a time. */
import { type Element, LIMITS, element } from "../../../src/plugin.js";
import { lastNameIn } from "../binding/spelling.js";
import { CONDITIONAL, hiddenNote } from "../comments/hiding.js";
import type { FileView, Scope } from "./constructs.js";
import { type Head, readHead } from "./head.js";
import { headerFileIn } from "./headers.js";
import { type Interruption, interruptionAfter, interruptionOf } from "./interruptions.js";
import { SCOPE_WORD, isChosenType, markMacroCalls } from "./macro-calls.js";
import { readMembers } from "./members.js";
import { statementOf } from "./statements.js";
import type { Code } from "./code.js";
import { ALTERNATIVE, Gap } from "./tokens.js";
import { type TypeHead, readAlias, readEnumerators, readType, typeHeadOf } from "./types.js";
import { noteUsedNames } from "./using-declarations.js";
import { CLAUSE_WORDS, setOf } from "./words.js";

/** What starts a statement that declares no function, variable or class. `template` is here an instantiation. */
const OTHER_STATEMENTS = setOf("using concept static_assert _Static_assert asm template");
const NO_SEMICOLON = "a semicolon is missing after this";
const AFTER_TYPED_NAME = setOf("( ; = ::");
const AFTER_DECLARATOR = new Set([";", ",", "[", "=", ")", ""]);

export function readScope(file: FileView, scope: Scope, from: number, to: number): void {
  if (scope.depth > LIMITS.nesting) return file.complain("declarations are nested too deeply, and are left out", from);
  const { members } = scope;
  // Another branch of an `#if` often declares the same thing again. Keys are made only once there is such a branch.
  const earlier: Element[] = [];
  let seen: Set<string> | undefined;
  for (let at = from; at < to;) {
    const count = members.length;
    scope.isInPrivateSection = file.startsPrivateSection(at) ?? scope.isInPrivateSection ?? false;
    const isAlternative = (file.code.flags(at) & ALTERNATIVE) !== 0;
    at = Math.max(at + 1, readNext(file, scope, at, to));
    const added = members.length === count + 1 ? members[count] : undefined;
    if (added?.type !== "element") continue;
    if (isAlternative && isBare(added)) {
      seen ??= new Set();
      for (const each of earlier.splice(0)) seen.add(keyOf(each));
      if (seen.has(keyOf(added))) members.pop();
    }
    earlier.push(added);
  }
}

function keyOf({ name, attributes }: Element): string {
  return `${name} ${attributes.title ?? attributes.name} ${attributes.qualifiers}`;
}

/** Whether a construct has neither a comment nor members. */
function isBare({ children }: Element): boolean {
  return children.every((child) => child.type === "element" && !child.data && !child.attributes.linenum);
}

/** Reads what starts at an index, and gives the index after it. */
function readNext(file: FileView, scope: Scope, from: number, limit: number): number {
  const { code } = file;
  const first = code.text(from);
  if (first === "}") file.complain("this brace closes nothing", from);
  if (first === "}" || first === ";") return from + 1;
  markMacroCalls(code, from, scope.owner?.attributes.name);
  const skipped = afterLabel(code, scope, from) ?? afterLoneMacro(code, scope, from, limit);
  if (skipped !== undefined) {
    if (code.gap(skipped) !== Gap.blankLine) code.setLeading(skipped, code.leading(from));
    return skipped;
  }
  const head = readHead(code, from);
  const interruption = interruptionOf(code, head, limit, scope.owner?.attributes.name);
  if (!interruption) return readDeclaration(file, scope, head, limit);
  readUnfinished(file, scope, head, interruption);
  return interruption.at;
}

function readUnfinished(file: FileView, scope: Scope, head: Head, { at, unfinished }: Interruption): void {
  const { code } = file;
  if (unfinished === "broken" || code.text(head.to) === "namespace" || typeHeadOf(code, head, at)) {
    file.complain("this declaration is not finished, and is left out", head.from);
    // An unfinished attribute or template clause stands between a comment and its declaration.
    if (hasOpenClause(code, head)) code.setLeading(at, code.leading(head.from));
    return;
  }
  if (unfinished === "whole") file.complain(NO_SEMICOLON, at - 1);
  readDeclaration(file, scope, head, at);
}

/** Whether a head stops short at an attribute or a template clause that is not closed. */
function hasOpenClause(code: Code, { to }: Head): boolean {
  return code.text(to - 1) === "[" || (code.text(to + 1) === "<" && CLAUSE_WORDS.has(code.text(to)));
}

function readDeclaration(file: FileView, scope: Scope, head: Head, limit: number): number {
  const { code } = file;
  if (hasOpenClause(code, head)) {
    file.complain("this declaration cannot be parsed, and is left out", head.from);
    return statementOf(code, head, limit).end;
  }
  const at = code.text(head.to) === "inline" ? head.to + 1 : head.to;
  const word = code.text(at);
  if (word === "namespace") return readNamespace(file, scope, head, at, limit);
  const open = word === "extern" && code.text(at + 1).startsWith('"') ? at + 2 : word === "export" ? at + 1 : at;
  if (code.text(open) === "{") {
    const close = closeOf(file, open, limit);
    readScope(file, { ...scope, depth: scope.depth + 1 }, open + 1, close);
    return close + 1;
  }
  const isModuleLine = (word === "import" || word === "module") && !scope.owner && scope.namespace === "";
  if (OTHER_STATEMENTS.has(word) || isModuleLine || (word === "extern" && code.text(at + 1) === "template")) {
    const end = code.find(at, limit, ";");
    if (word === "using" && code.text(at + 1) === "namespace") file.addImport(code.show(at + 2, end), at);
    else if (word === "using" || word === "concept") {
      noteUsing(code, scope, at, end);
      const alias = readAlias(file, scope, head, end, Math.min(end + 1, limit));
      if (alias) scope.members.push(alias);
      else noteUsedNames(file, scope, at, end);
    }
    return end + 1;
  }
  const type = typeHeadOf(code, head, limit);
  if (type) return readClass(file, scope, head, type, limit);
  const statement = statementOf(code, head, limit);
  const isFriendType = word === "friend" && code.find(at, statement.to, "(") === statement.to;
  if (!isFriendType) readMembers(file, scope, statement);
  return statement.end;
}

/** Notes on a class the names that `using Base::name` brings back for its callers. */
function noteUsing(code: Code, { owner, access }: Scope, keyword: number, end: number): void {
  if (!owner || access === "private" || code.find(keyword, end, "=") < end) return;
  for (const { from, to } of code.split(keyword + 1, end)) {
    const name = lastNameIn(code.show(from, to));
    for (const key of access === "protected" ? ["using", "protected-using"] : ["using"])
      owner.attributes[key] = owner.attributes[key] ? `${owner.attributes[key]} ${name}` : name;
  }
}

function closeOf(file: FileView, open: number, limit: number): number {
  const close = file.code.after(open) - 1;
  if (close > open) return close;
  file.complain("this brace is not closed", open);
  return limit;
}

/** Obeys a label such as `public:`, `public protected:` or Qt's `public slots:`. */
function afterLabel(code: Code, scope: Scope, at: number): number | undefined {
  if (!scope.owner) return undefined;
  const first = code.spelling(at);
  const second = code.spelling(at + 1);
  const colon = second.text === ":" ? at + 1 : first.isAccess && code.text(at + 2) === ":" ? at + 2 : undefined;
  if (colon === undefined) return undefined;
  if (first.isAccess) scope.access = second.isAccess ? `${first.text} ${second.text}` : first.text;
  else if (first.text === "signals" || first.text === "Q_SIGNALS") scope.access = "public";
  else if (first.macroScore > 1) scope.access = first.text.includes("PRIVATE") ? "private" : scope.access;
  else return undefined;
  scope.isInPrivateSection = false;
  return colon + 1;
}

/** Steps over a macro that has a line to itself, and is no part of the declaration below. */
function afterLoneMacro(code: Code, scope: Scope, at: number, limit: number): number | undefined {
  const { text: word, mayDecorate } = code.spelling(at);
  if (!mayDecorate) return undefined;
  const owner = scope.owner?.attributes.name;
  if (word === owner) return undefined;
  const end = code.afterCall(at);
  if (end >= limit) return end;
  const next = code.spelling(end);
  if (next.isAccess && code.text(end + 1) === ":") return end;
  if (code.gap(end) < Gap.lineBreak || /^[{:;*&(]$/.test(next.text)) return undefined;
  if (/DEPRECATED/i.test(code.show(at, end)) && !code.leading(end)) return undefined;
  if (code.leading(end) || (code.gap(end) === Gap.blankLine && !isChosenType(code, at))) return end;
  // In `HRESULT` above `Open();` the word is the function's type.
  const isType =
    code.isWord(end) && next.text !== owner && next.macroScore < 2 && AFTER_TYPED_NAME.has(code.text(end + 1));
  return !isType && (end > at + 1 || SCOPE_WORD.test(word)) ? end : undefined;
}

function readNamespace(file: FileView, scope: Scope, head: Head, keyword: number, limit: number): number {
  const { code } = file;
  const open = code.find(keyword, limit, "{", ";");
  if (code.text(open) !== "{") return open + 1;
  let name = "";
  for (let at = keyword + 1; at < open; at = code.after(at)) {
    if (code.isWord(at) && (name === "" || code.text(at - 1) === "::")) name = within(name, code.text(at));
  }
  // Users do not write the name of an inline namespace.
  const isInline = keyword > 0 && code.text(keyword - 1) === "inline";
  const namespace = isInline || name === "" ? scope.namespace : within(scope.namespace, name);
  const comment = name && namespace ? file.take(code.comments(head.from, open), []) : [];
  if (comment.length > 0) {
    const linenum = file.lineAt(keyword + 1);
    // The namespace may be opened elsewhere too, so only this comment is hidden.
    const content = file.isHiddenAt(keyword)
      ? hiddenNote(CONDITIONAL, comment, { line: Number(linenum), column: 1 })
      : comment;
    scope.members.push(element("section", { name: namespace, kind: "namespace", linenum }, content));
  }
  const close = closeOf(file, open, limit);
  const inner = { ...scope, namespace, isHidden: scope.isHidden || name === "", depth: scope.depth + 1 };
  readScope(file, inner, open + 1, close);
  return close + 1;
}

function within(namespace: string, name: string): string {
  return namespace === "" ? name : `${namespace}::${name}`;
}

function readClass(file: FileView, scope: Scope, head: Head, type: TypeHead, limit: number): number {
  const { code } = file;
  const { open, key, flavour, modifiers } = type;
  const comments = code.comments(head.from, open);
  const isDefined = code.text(open) === "{";
  if (!isDefined && (comments.length === 0 || modifiers.includes("friend"))) return open + 1;
  const close = isDefined ? closeOf(file, open, limit) : open - 1;
  const hasDeclarators = AFTER_DECLARATOR.has(code.text(close + 2)) || code.gap(close + 1) < Gap.lineBreak;
  const fresh =
    isDefined && close < limit
      ? interruptionAfter(code, close, hasDeclarators ? limit : Math.min(limit, close + 2))
      : undefined;
  const cut = hasDeclarators || fresh === close + 1 ? fresh : undefined;
  if (cut !== undefined) file.complain(NO_SEMICOLON, cut - 1);
  const end = cut ?? (hasDeclarators || code.text(close + 1) === ";" ? code.find(close + 1, limit, ";") : close);
  const next = cut ?? end + 1;
  const isTypedef = modifiers.includes("typedef");
  const isNamedBelow =
    isTypedef &&
    close + 1 < end &&
    code.isWord(close + 1) &&
    (cut === close + 2 || /^[;,]$/.test(code.text(close + 2)));
  const rest = isNamedBelow ? close + 3 : close + 1;
  const isVariable = !isTypedef && rest < end;
  // The members of an anonymous union or enum are reached as if they stood outside it.
  const isTransparent = !type.name && !isTypedef && !isVariable && comments.length === 0;
  const construct = readType(file, scope, head, type, isNamedBelow ? close + 1 : undefined);
  if (!type.name && isVariable && code.isWord(rest)) construct.attributes.name = `(type of ${code.text(rest)})`;
  const trailing = isVariable ? [] : code.comments(close + 1, next);
  const isForVariable = isVariable && !type.name;
  if (!isForVariable) file.take([...comments, code.trailing(open), ...trailing], construct.children);
  const header = headerFileIn(comments);
  if (header) construct.attributes.header = header;
  if (!isTransparent) scope.members.push(construct);
  const inner: Scope = isTransparent
    ? { ...scope, depth: scope.depth + 1 }
    : {
        namespace: scope.namespace,
        owner: construct,
        access: key === "class" && flavour !== "interface" ? "private" : "public",
        isHidden: construct.attributes.view === "internal",
        depth: scope.depth + 1,
        members: construct.children,
      };
  if (key === "enum") readEnumerators(file, inner, open + 1, close);
  else readScope(file, inner, open + 1, close);
  if (rest < end) {
    const name = type.name || isNamedBelow ? (construct.attributes.name ?? "") : `${key} { … }`;
    const shared = { type: name, written: [...modifiers, name].join(" "), modifiers };
    const statement = { head: { ...head, from: rest, to: rest }, to: end, body: undefined, end: next };
    const count = scope.members.length;
    readMembers(file, scope, statement, shared);
    if (isForVariable) file.take(comments, ((scope.members[count] as Element | undefined) ?? construct).children);
  }
  return next;
}
