/** Gives each comment that names its declaration to that declaration, in whichever file it stands. */
import { type Declaration, type Report, addTo, element, isConstruct, structureOf } from "../../../src/plugin.js";
import { remove, takeOver } from "./merge.js";
import { namesIn } from "./spelling.js";

const MAX_NAMESAKES = 256;
const TYPE_COMMANDS = new Set(["class", "struct", "union", "interface", "enum", "concept"]);

const isHolder = ({ construct }: Declaration): boolean => construct.attributes.kind === "subject";
const lastNameOf = (name = ""): string => name.replace(/^.*::|\s/g, "").replace(/(?<=\w)(?<!operator)<.*/, "");

/** Gives the declarations that remain. */
export function attachNamedComments(declarations: Declaration[], report: Report): Declaration[] {
  const holders = declarations.filter(isHolder);
  if (holders.length === 0) return declarations;
  const byName = new Map<string, Declaration[]>();
  const namespaces = new Set<string>();
  for (const each of declarations) {
    const { name, namespace } = each.construct.attributes;
    if (each.parent && each.construct.name !== "section") addTo(byName, lastNameOf(name), each);
    if (namespace) namespaces.add(namespace);
  }
  const spent = new Set<Declaration>();
  for (const holder of holders) {
    const { name = "", command, declares, header, hidden, linenum } = holder.construct.attributes;
    const subject = command === "namespace" ? undefined : likeliest(holder, byName.get(lastNameOf(name)) ?? []);
    if (subject) {
      takeOver(subject, holder);
      if (header) subject.construct.attributes.header = header;
      spent.add(holder);
    } else if (command === "namespace") {
      const full = namespaces.has(name) ? name : [...namespaces].find((each) => each.endsWith(`::${name}`));
      const { markdown } = holder.construct.attributes;
      holder.construct.attributes = { name: full ?? name, kind: "namespace", linenum, markdown };
    } else if (declares && !hidden) {
      declare(holder);
      addTo(byName, lastNameOf(name), holder);
    } else {
      const at = { file: holder.file.attributes.name, line: Number(linenum), column: 1 };
      if (!hidden) report("warning", "orphan-comment", `this comment is about ${name}, which no file declares`, at);
      spent.add(holder);
    }
  }
  remove([...spent]);
  return declarations.filter((each) => !spent.has(each));
}

/** Makes a holder the class or macro that only its comment tells of. */
function declare({ construct }: Declaration): void {
  const { name: qualified = "", command, header, linenum, markdown } = construct.attributes;
  const name = lastNameOf(qualified);
  const namespace = namesIn(qualified).slice(0, -1).join("::") || undefined;
  const isMacro = command === "def";
  const kind = isMacro ? "macro" : command;
  construct.name = isMacro ? "const" : "class";
  construct.attributes = { name, kind, namespace, linenum, view: "interface", access: "public", header, markdown };
  construct.children.unshift(element("decl", {}, `${isMacro ? "#define" : command} ${name}`));
}

function likeliest(holder: Declaration, namesakes: readonly Declaration[]): Declaration | undefined {
  const { name = "", command = "" } = holder.construct.attributes;
  const scope = namesIn(name.slice(0, Math.max(0, name.lastIndexOf("::")))).filter(Boolean);
  const ranked = namesakes
    .slice(0, MAX_NAMESAKES)
    .filter((each) => each.assembly === holder.assembly && fits(command, each))
    .filter((each) => `.${scopeOf(each).join(".")}`.endsWith(scope.length > 0 ? `.${scope.join(".")}` : ""))
    .map((each) => ({ each, rank: rankOf(each, holder) }));
  const order = (a: number[], b: number[]): number => a.map((value, at) => value - (b[at] ?? 0)).find(Boolean) ?? 0;
  return ranked.sort((a, b) => order(a.rank, b.rank))[0]?.each;
}

function fits(command: string, { construct }: Declaration): boolean {
  const { kind } = construct.attributes;
  if (command === "def" || kind === "macro") return kind === "macro" && !TYPE_COMMANDS.has(command);
  if (TYPE_COMMANDS.has(command)) return construct.name === "class";
  // Doxygen takes `@fn`, `@var`, `@typedef` and `@property` for one command.
  return construct.name !== "class" || command !== "fn";
}

function scopeOf(declaration: Declaration): string[] {
  const names = [...namesIn(declaration.construct.attributes.qualifier ?? "")];
  let { namespace } = declaration.construct.attributes;
  for (let outer = declaration.parent; outer?.parent; outer = outer.parent) {
    const { name = "" } = outer.construct.attributes;
    namespace = outer.construct.attributes.namespace ?? namespace;
    if (outer.construct.name === "class") names.unshift(lastNameOf(name));
  }
  return [...namesIn(namespace ?? ""), ...names].filter(Boolean);
}

/** Lower is likelier, and the first number that differs decides. */
function rankOf(candidate: Declaration, holder: Declaration): number[] {
  const { construct } = candidate;
  const { parameters, linenum } = holder.construct.attributes;
  const own = structureOf(construct, "arg").filter(({ attributes }) => attributes.type !== "void");
  const written = parameters?.split(",").filter((each) => !/^\s*(?:void\s*)?$/.test(each));
  const squeezed = (text = ""): string => text.replace(/\s/g, "");
  const isSpelt = written?.every((each, index) => {
    const { type = "", name = "" } = own[index]?.attributes ?? {};
    return [type, type + name].map(squeezed).includes(squeezed(each.split("=", 1)[0]));
  });
  const isNear = candidate.file === holder.file;
  const distance = isNear ? Number(construct.attributes.linenum) - Number(linenum) : 0;
  return [
    Number(written !== undefined && written.length !== own.length),
    Number(isSpelt === false),
    Number(!isNear),
    Number(construct.attributes.kind === "alias"),
    Number(construct.name === "class" && !construct.children.some(isConstruct)),
    isNear ? 0 : scopeOf(candidate).length,
    Number(distance < 0),
    Math.abs(distance),
  ];
}
