/** Finds what a cref in a C++ comment means. */
import { splitOutside } from "../../dotnet/ids.js";
import type { TypeSymbol } from "../../dotnet/symbols.js";
import { remembered } from "../remembered.js";
import { type Entity, isType } from "./entities.js";
import { managedOperator } from "./managed-members.js";
import { type ManagedTypes, PRIMITIVES, dottedName } from "./managed-types.js";
import { type Call, chooseOverload, likelyAmong } from "./overloads.js";
import { CONSTRUCTOR, type Scopes } from "./scopes.js";
import { isSpecialization, selectType } from "./specializations.js";
import { partsOf, plainName } from "./spelling.js";

export interface Cref extends Call {
  parts: string[];
  /** The parts without template arguments, and the same with dots between. */
  names: string[];
  path: string;
  isGlobal: boolean;
}

/** Visual C++'s own libraries name a declaration by the title of its help page. */
const HELP_SUFFIX = /(?<=\S) (class|struct|structure|method|function|constructor|enumeration|namespace|operator)$/i;

const WHITE_SPACE = /\s/;

/** Whether a cref is the title of an article, and so names no declaration. */
export function isArticleTitle(cref: string): boolean {
  if (!WHITE_SPACE.test(cref)) return false;
  const words = cref.trim().replace(/\s+/g, " ");
  return /^[A-Z][a-z]+ [A-Za-z][\w ()]*$/.test(words) && !HELP_SUFFIX.test(words);
}

export const parseCref = remembered((written): Cref => {
  const cref = written
    .trim()
    .replace(/\s+/g, " ")
    .replace(HELP_SUFFIX, "")
    .replace(/^#/, "")
    .replaceAll("#", "::")
    .replaceAll("{", "<")
    .replaceAll("}", ">");
  const open = cref.search(/(?<!\boperator ?)\(/);
  const close = cref.lastIndexOf(")");
  const list = open < 0 ? undefined : cref.slice(open + 1, close > open ? close : undefined).trim();
  const parts = partsOf(open < 0 ? cref : cref.slice(0, open).replace(/(?<=\w)[\^*&]$/, ""));
  const names = parts.map(plainName);
  names.push((names.pop() ?? "").replace(/(?<=\w)(?<!operator)[\^*&]+$/, ""));
  return {
    parts,
    names,
    path: names.join("."),
    isGlobal: cref.startsWith("::"),
    parameters: list === undefined ? undefined : list === "" || list === "void" ? [] : splitOutside(list, ","),
    isConst: /\) ?const$/.test(cref),
  };
});

/** All that the C++ sources declare under a name, as seen from a declaration. */
export function namesakesOf(cref: Cref, from: Entity, scopes: Scopes): readonly Entity[] {
  const { names } = cref;
  const find = (wanted: readonly string[]): readonly Entity[] => {
    const global = cref.isGlobal ? scopes.find(wanted, from, true) : [];
    return global.length > 0 ? global : scopes.find(wanted, from);
  };
  let found = names.at(-1) === names.at(-2) ? find(names.with(-1, CONSTRUCTOR)) : [];
  if (found.length === 0) found = find(names);
  if (found.length === 0 && names.length > 1) {
    // A library's namespace is often opened by a macro, so that only its folder tells of it.
    const { assembly, file } = from.declaration;
    if (`/${assembly.attributes.name}/${file.attributes.name}`.includes(`/${names[0]}/`))
      found = scopes.find(names.slice(1), from, true);
  }
  return found;
}

/** The one of its namesakes that a cref means. `mayGuess` takes a likely one where none is sure. */
export function chooseAmong(
  namesakes: readonly Entity[],
  cref: Cref,
  from: Entity,
  scopes: Scopes,
  mayGuess: boolean,
): Entity | undefined {
  const found = ofOneClass(likelyAmong(namesakes, cref), cref.parts.at(-2), from, mayGuess);
  const anyType = found.find(isType);
  if (!anyType) return chooseOverload([...found, ...hiddenBy(found[0], scopes)], cref, mayGuess);
  const type = typeMeant(found.filter(isType), cref.parts.at(-1), from) ?? (mayGuess ? anyType : undefined);
  if (!type || !cref.parameters) return type;
  const constructors = likelyAmong(type.path.at(CONSTRUCTOR), cref).filter(({ owner }) => !owner || owner === type);
  const functions = found.filter((each) => !each.isType);
  return chooseOverload(constructors.length > 0 ? constructors : [...functions, type], cref, mayGuess);
}

/** Within a class, its name without arguments means that very class. */
function typeMeant(types: readonly Entity[], part = "", from: Entity): Entity | undefined {
  for (let outer: Entity | undefined = from; outer && !part.includes("<"); outer = outer.owner)
    if (types.includes(outer)) return outer;
  return selectType(types, part);
}

/** A template and its specializations share a path. These are the members of the one that `qualifier` means. */
function ofOneClass(
  members: readonly Entity[],
  qualifier: string | undefined,
  from: Entity,
  mayGuess: boolean,
): readonly Entity[] {
  const owner = members[0]?.owner;
  if (!owner || !members.some((each) => each.owner && isSpecialization(each.owner))) return members;
  const isNamed = qualifier !== undefined && plainName(qualifier) === owner.name;
  const meant = typeMeant(owner.path.entities, isNamed ? qualifier : "", from);
  const own = members.filter((each) => each.owner === meant);
  if (own.length > 0) return own;
  const ofPrimary = members.filter((each) => !each.owner || !isSpecialization(each.owner));
  const hasArguments = isNamed && qualifier.includes("<");
  const isOnlyPlace = !hasArguments && members.every((each) => each.owner === owner);
  return ofPrimary.length === 0 && (mayGuess || isOnlyPlace) ? members : ofPrimary;
}

/** The like-named members of the bases. C++ hides them, but a parameter list that fits one can mean nothing else. */
function hiddenBy(member: Entity | undefined, scopes: Scopes): Entity[] {
  const owner = member?.construct.name === "method" ? member.owner : undefined;
  if (!member || !owner) return [];
  return scopes.ancestorsOf(owner).flatMap((base) => base.path.at(member.name));
}

export function findNamespace({ names }: Cref, from: Entity, scopes: Scopes): string | undefined {
  const start = scopes.siteOf(from).searchPath.find((each) => each.findAlong(names)?.isNamespace);
  return start && `N:${start.along(names).text.replaceAll(".", "::")}`;
}

const WELL_KNOWN_STANDARD =
  /^(exception|(runtime|logic|range|domain|length|overflow|underflow|system)_error|invalid_argument|out_of_range|bad_(alloc|cast)|w?string(_view)?|vector|(unordered_)?(map|set)|(unique|shared|weak)_ptr|size_t)$/;

/** The standard library's name for it, which is taken on trust. The commonest are known without their `std::`. */
export function standardName({ path }: Cref): string | undefined {
  if (path.startsWith("std.")) return path.replaceAll(".", "::");
  return WELL_KNOWN_STANDARD.test(path) ? `std::${path}` : undefined;
}

/** Among all .NET types: the framework's, and those of the run in any language. */
export function findManaged(cref: Cref, from: Entity, types: ManagedTypes): string | undefined {
  const { parts, path, parameters } = cref;
  const universe = types.universeOf(from);
  const primitive = PRIMITIVES.get(parts.join());
  if (primitive) return `T:${primitive}`;
  const wanted = parameters?.map((parameter) => types.signatureOf(parameter, from));
  const memberOf = (type: TypeSymbol, name: string): string | undefined => {
    const inherited = name === CONSTRUCTOR ? [] : (universe?.ancestorsOf(type) ?? []);
    const members = [type, ...inherited.map(({ symbol }) => symbol)].flatMap((each) => each.members(name));
    if (!wanted) return members[0]?.id;
    const ofLength = members.filter((member) => member.parameters.length === wanted.length);
    const exact = ofLength.find((member) => member.parameters.join() === wanted.join());
    return (exact ?? ofLength[0] ?? (wanted.length === 0 ? members[0] : undefined))?.id;
  };

  const type = types.findWithAnyArity(dottedName(parts), from);
  if (type) return (wanted && memberOf(type, CONSTRUCTOR)) ?? `T:${type.definition}`;
  const last = plainName(parts.at(-1) ?? "");
  const enclosing = types.world.types.get((from.isType ? from : (from.owner ?? from)).construct);
  const owner = parts.length > 1 ? types.findWithAnyArity(dottedName(parts.slice(0, -1)), from) : enclosing;
  const isConstructor = last === plainName(parts.at(-2) ?? "");
  const operator = last.startsWith("operator") ? managedOperator(last.slice(8), wanted?.length) : undefined;
  const member =
    owner && memberOf(owner, isConstructor ? CONSTRUCTOR : (operator ?? last.replace(/^default$/, "Item")));
  return member ?? (universe?.hasNamespace(path, true) ? `N:${path}` : undefined);
}
