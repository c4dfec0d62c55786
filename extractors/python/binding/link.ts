/** The link step for Python: public names, IDs, bases and cross-references. */
import {
  type Declaration,
  type Element,
  type LinkContext,
  type Linker,
  eachTag,
  elementsOf,
  text,
  textOf,
} from "../../../src/plugin.js";
import { PYTHON_MANUAL } from "../../manuals/manuals.js";
import { listUnpackedKeys } from "../annotations/unpacked.js";
import { compatibilityRules } from "../compatibility/rules.js";
import { isDottedName, pathsIn, startsWithCapital } from "../names.js";
import { aliasesIn, inheritDocstrings } from "./aliases.js";
import { completeConstructor, typeClassParameters } from "./constructors.js";
import { joinExports } from "./exports.js";
import { Generics } from "./generics.js";
import { excuseHeadings } from "./headings.js";
import { followImports } from "./imports.js";
import { Lookup, isClass } from "./lookup.js";
import { Modules } from "./modules.js";
import { type Entity, type Meaning, OUTSIDE, idOf } from "./namespace.js";
import { Outside } from "./outside.js";
import { findProperties } from "./properties.js";
import { publish } from "./publish.js";
import { surfaceRules } from "./surface.js";
import { settleTwins } from "./twins.js";

export function linkPython(context: LinkContext): Linker {
  const declarations = context.declarations.filter(
    ({ file, assembly }) => file.attributes.language === "python" && !assembly.attributes.handled,
  );
  declarations.forEach(({ construct }) => excuseHeadings(construct));
  const modules = new Modules(declarations);
  joinExports(modules);
  followImports(modules, context.report);
  new Set(modules.entities.values()).forEach((entity) => entity.owner && settleTwins(entity));
  const lookup = new Lookup(modules);
  findProperties(modules, lookup);
  const aliases = aliasesIn(modules, lookup);
  publish(modules, aliases);
  const generics = new Generics(lookup);
  declarations.forEach(({ construct }) => {
    const owner = construct.attributes.implied && modules.entities.get(construct)?.owner;
    if (owner) completeConstructor(construct, owner, generics);
  });

  const mapped = new Set(context.references.map((id) => id.slice(2)));
  const meaningOf = (name: string, from: Declaration): Meaning | undefined => {
    const entity = modules.around(from);
    return entity && isDottedName(name.startsWith(".") ? name.slice(1) : name)
      ? lookup.inDocstring(name, entity)
      : undefined;
  };
  const outside = new Outside(modules, lookup, mapped);
  const isForeign = (name: string, from: Declaration): boolean => {
    const entity = modules.around(from);
    return entity !== undefined && outside.mayHave(name, entity);
  };

  return {
    surface: surfaceRules(modules, lookup, generics),
    compatibility: compatibilityRules(modules, lookup, aliases),
    bind() {
      declarations.forEach((declaration) => {
        const { construct } = declaration;
        const entity = modules.entities.get(construct);
        if (entity && construct.name === "class") typeClassParameters(construct, entity, lookup, generics);
        if (entity) listUnpackedKeys(construct, entity, lookup);
        const { types, mentions } = namesUsedBy(construct);
        if (entity?.owner) {
          bindInheritance(construct, entity, entity.owner, lookup);
          if (types !== "") bindTypes(construct, types, entity, lookup, mapped);
        }
        if (mentions.length > 0)
          settleMentions(construct, mentions, (name) => typeof meaningOf(name, declaration) === "object");
      });
      inheritDocstrings(aliases);
    },
    resolve(written, from) {
      const name = written.replace(/\(.*/s, "").trim();
      const meaning = meaningOf(name, from);
      if (meaning !== undefined) return idOf(meaning);
      return context.resolveByName(written, from) ?? (isForeign(name, from) ? OUTSIDE + name : undefined);
    },
    describe(id) {
      if (!id.startsWith(OUTSIDE)) return undefined;
      const title = id.slice(OUTSIDE.length);
      const href = PYTHON_MANUAL.addressOf(title.replace(/^builtins\./, ""));
      return href ? { title, href } : { title };
    },
  };
}

/** All the types that a construct names, as one text, and the names in its comment that may be links. */
function namesUsedBy({ attributes, children }: Element): { types: string; mentions: Element[] } {
  let types = "";
  const mentions: Element[] = [];
  const add = (type: string | undefined): void => {
    if (type) types += ` ${type}`;
  };
  add(attributes.type);
  add(attributes.base);
  children.forEach(
    (child) => child.type === "element" && child.name === "arg" && !child.data && add(child.attributes.type),
  );
  eachTag(children, (tag) => {
    const { name } = tag;
    if (name === "param" || name === "returns") add(tag.attributes.type);
    else if (name === "see" && tag.attributes.optional) mentions.push(tag);
  });
  return { types, mentions };
}

function bindInheritance(construct: Element, entity: Entity, owner: Entity, lookup: Lookup): void {
  const { attributes } = construct;
  if (construct.name === "class") {
    const ancestors = lookup.ancestorsOf(entity);
    if (ancestors.length > 0) attributes.extends = ancestors.map(idOf).join(" ");
  } else if (isClass(owner) && !attributes.overload && !attributes.implied) {
    // Where a stub and its source are merged, one part's docstring serves both.
    const isDescribed = ({ parts }: Entity): boolean =>
      parts.some((part) => part.construct.children.some((child) => child.type === "text" || child.data));
    const overridden = lookup.inherited(owner, entity.name);
    if (overridden && (entity.parts.length === 1 || !isDescribed(entity))) attributes.inherits = idOf(overridden);
  }
}

function bindTypes(
  construct: Element,
  types: string,
  entity: Entity,
  lookup: Lookup,
  mapped: ReadonlySet<string>,
): void {
  let uses: Map<string, string> | undefined;
  pathsIn(types).forEach((name) => {
    const meaning =
      lookup.inCode(name, entity) ?? (startsWithCapital(name) ? lookup.inDocstring(name, entity.module) : undefined);
    if (meaning === undefined) return;
    if (typeof meaning === "string" ? mapped.has(meaning) : /^[TF]:/.test(idOf(meaning)))
      (uses ??= new Map()).set(name.slice(name.lastIndexOf(".") + 1), idOf(meaning));
  });
  if (uses) construct.attributes.uses = Array.from(uses, ([name, id]) => `${name}=${id}`).join(" ");
}

/** A name in back quotes or under See Also is a link only if the sources declare it, and it is no parameter. */
function settleMentions(construct: Element, mentions: readonly Element[], isDeclared: (name: string) => boolean): void {
  const parameters = new Set<string | undefined>();
  elementsOf(construct).forEach(({ name, attributes }) => {
    if (name === "arg" || name === "param") parameters.add(attributes.name);
  });
  mentions.forEach((tag) => {
    const { cref } = tag.attributes;
    if (cref === undefined || (!parameters.has(cref) && isDeclared(cref))) return;
    tag.children = [text(textOf(tag))];
    tag.name = "c";
    tag.attributes = {};
  });
}
