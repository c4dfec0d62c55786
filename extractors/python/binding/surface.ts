/** Python's rules for what a caller sees of a class. */
import { type Ancestor, type Declaration, type SurfaceRules } from "../../../src/plugin.js";
import { isSpecial } from "../names.js";
import type { Generics, Lineage } from "./generics.js";
import { type Lookup, isClass } from "./lookup.js";
import type { Modules } from "./modules.js";
import { type Meaning, idOf } from "./namespace.js";
import { decoratorsOf } from "./properties.js";
import { isPublicMember } from "./publish.js";

/** It only declares type variables. */
const GENERIC = /^typing(_extensions)?\.Generic$/;

export function surfaceRules(modules: Modules, lookup: Lookup, generics: Generics): SurfaceRules {
  return {
    ancestors({ construct }) {
      const entity = modules.entities.get(construct);
      return (entity ? generics.lineageOf(entity) : [])
        .filter(({ ancestor }) => typeof ancestor !== "string" || !GENERIC.test(ancestor))
        .map(ancestorOf);
    },
    // Constructors are inherited as well. A name such as `__x` is mangled, and stays with its class.
    memberKey({ construct }, heir) {
      const { name = "" } = construct.attributes;
      const type = construct.name === "field" ? modules.entities.get(heir.construct) : undefined;
      const nearest = type && (type.members.get(name) ?? lookup.inherited(type, name));
      // A nested class hides a field too, as `class Config` does `Config = Defaults`.
      if (nearest && isClass(nearest)) return undefined;
      return name.startsWith("__") && !isSpecial(name) ? undefined : name;
    },
    isPublicMember({ construct }) {
      const entity = modules.entities.get(construct);
      return entity ? isPublicMember(entity) : construct.attributes.access !== "private";
    },
    isHidden({ construct }) {
      // The docstring of an implementation also speaks for its overloads and its stub.
      const parts = modules.entities.get(construct)?.parts;
      return parts !== undefined && (construct.attributes.meta === "private" || isPrivateAsAWhole(parts));
    },
    attributesOf({ construct }: Declaration) {
      const entity = modules.entities.get(construct);
      const names = decoratorsOf(construct);
      return entity ? names.map((name) => fullNameOf(lookup.inCode(name, entity) ?? name)) : names;
    },
  };
}

function fullNameOf(meaning: Meaning): string {
  return idOf(meaning).replace(/^\w:/, "");
}

function ancestorOf({ ancestor, of, typeArguments }: Lineage): Ancestor {
  const name =
    typeof ancestor === "string" ? ancestor : (ancestor.parts[0]?.construct.attributes.name ?? ancestor.name);
  const title = typeArguments.length > 0 ? `${name}[${typeArguments.join(", ")}]` : name;
  return { id: idOf(ancestor), title, kind: "class", ...(of && { of: idOf(of) }) };
}

/** By the list of parts, since each overload asks. */
const privateWholes = new WeakMap<readonly Declaration[], boolean>();

function isPrivateAsAWhole(parts: readonly Declaration[]): boolean {
  const isPrivate =
    privateWholes.get(parts) ??
    parts.some(({ construct: { attributes } }) => attributes.meta === "private" && !attributes.overload);
  privateWholes.set(parts, isPrivate);
  return isPrivate;
}
