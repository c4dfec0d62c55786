/** IDs and inheritance for what is not managed. */
import { isCallable } from "../../../src/plugin.js";
import { hasComment, hasModifier, setIfAny } from "../../dotnet/constructs.js";
import { qualify } from "../../dotnet/ids.js";
import { remembered } from "../remembered.js";
import type { Entity } from "./entities.js";
import { CONSTRUCTOR, type Scopes } from "./scopes.js";
import { isSpecialization, writtenArguments } from "./specializations.js";
import { canonicalType, compact, qualifiersOf } from "./spelling.js";

function inId(type: string): string {
  return compact(type).replaceAll("::", ".").replaceAll("<", "{").replaceAll(">", "}");
}

const parameterInId = remembered((type) => inId(canonicalType(type)));

/** The owner must have its ID already. */
export function nativeId(entity: Entity): string {
  const { construct } = entity;
  const name = qualify(entity.owner?.construct.attributes.id?.slice(2) ?? entity.container.text, entity.name);
  if (entity.isType) return `T:${name}${argumentsInId(entity)}`;
  if (!isCallable(construct)) return `F:${name}`;
  const types = entity.parameterTypes.map(parameterInId).join();
  const qualifiers = qualifiersOf(construct);
  return types || qualifiers ? `M:${name}(${types})${qualifiers}` : `M:${name}`;
}

/** What tells a specialization from its template in an ID. */
export function argumentsInId(type: Entity): string {
  return isSpecialization(type) ? `{${writtenArguments(type).map(inId).join()}}` : "";
}

const SYMBOL_WORDS = new Map(
  Object.entries({
    "+": "plus",
    "-": "minus",
    "*": "star",
    "/": "slash",
    "%": "percent",
    "^": "caret",
    "&": "and",
    "|": "or",
    "!": "not",
    "=": "eq",
    "<": "lt",
    ">": "gt",
  }),
);

const SIGN = /[&{<}>]/;

function inAnchor(text: string): string {
  const spelt = SIGN.test(text) ? text.replaceAll("&", "@").replace(/[{<]/g, "[").replace(/[}>]/g, "]") : text;
  return spelt.replace(CONSTRUCTOR, "ctor").toLowerCase();
}

const listInAnchor = remembered((list) => inAnchor(list.replace(/\b\w+\.(?=\w)/g, "")));

const spellOut = (symbols: string): string => [...symbols].map((each) => `-${SYMBOL_WORDS.get(each)}`).join("");

export function nativeAnchor(id: string): string {
  const spelt = id.includes("operator") ? id.replace(/(?<=\boperator)[-+*/%^&|!=<>]+/, spellOut) : id;
  const open = spelt.indexOf("(");
  return open < 0 ? inAnchor(spelt.slice(2)) : inAnchor(spelt.slice(2, open)) + listInAnchor(spelt.slice(open));
}

const isClass = ({ kind }: Entity): boolean => kind !== "alias";

/** Sets `extends` and `inherits`. `asks` tells whether the comment has an `inheritdoc`. */
export function relateNative(entity: Entity, asks: boolean, scopes: Scopes): void {
  const { construct, owner } = entity;
  if (entity.isType) {
    if (!isClass(entity)) return;
    const ids = scopes
      .ancestorsOf(entity)
      .filter(isClass)
      .map((ancestor) => ancestor.construct.attributes.id);
    setIfAny(construct, "extends", ids.join(" "));
    if (asks) setIfAny(construct, "inherits", ids[0]);
    return;
  }
  if (!owner || (!asks && (construct.name !== "method" || hasComment(construct)))) return;
  const above = scopes.ancestorsOf(owner).filter((type) => type.path.find(entity.name) && isClass(type));
  if (above.length === 0) return;
  const hidden = above.flatMap(({ path }) =>
    path.at(entity.name).filter((member) => member.looseSignature === entity.looseSignature),
  );
  const overrides = hidden.some((member) => hasModifier(member.construct, "virtual"));
  if (asks || overrides) setIfAny(construct, "inherits", hidden[0]?.construct.attributes.id);
}
