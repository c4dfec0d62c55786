/** The types that a declaration's signature mentions, for pages to link to. */
import { withArity } from "../../dotnet/ids.js";
import { remembered } from "../remembered.js";
import type { Entity } from "./entities.js";
import { type ManagedTypes, PRIMITIVES } from "./managed-types.js";
import type { Scopes } from "./scopes.js";
import { basesOf, qualifiedNamePattern } from "./spelling.js";

const KEYWORD = /^(const|volatile|unsigned|signed|struct|class|enum|typename|auto|array)$/;
/** Template arguments beyond this many characters are not counted, which bounds the work for nested ones. */
const MAX_ARGUMENTS_LENGTH = 2000;

interface Mention {
  name: string;
  /** The name with its arity, as .NET writes it. */
  dotted: string;
}

const mentionsIn = remembered((type): Mention[] => {
  const mentions: Mention[] = [];
  const pattern = qualifiedNamePattern(type);
  for (let match; (match = pattern.exec(type));) {
    const name = match[0];
    if (type.endsWith(">::", match.index) || KEYWORD.test(name) || PRIMITIVES.has(name)) continue;
    mentions.push({ name, dotted: withArity(name.replaceAll("::", "."), arityAt(type, match.index + name.length)) });
  }
  return mentions;
});

/** The number of template arguments that start at an offset. */
function arityAt(type: string, start: number): number {
  if (type.charAt(start) !== "<") return 0;
  let arity = 1;
  for (let at = start, depth = 0; at < type.length && at < start + MAX_ARGUMENTS_LENGTH; at++) {
    const character = type[at];
    if (character === "<" || character === "(") depth++;
    else if (character === "," && depth === 1) arity++;
    else if ((character === ">" || character === ")") && --depth === 0) break;
  }
  return arity;
}

/** Sets `uses`. `managed` is given in an assembly that can name .NET's types. */
export function noteUses(entity: Entity, scopes: Scopes, managed: ManagedTypes | undefined): void {
  const { construct, typeParameters } = entity;
  const known = scopes.siteOf(entity).uses;
  const uses: string[] = [];
  const note = (type: string): void => {
    const mentions = mentionsIn(type);
    for (let index = 0; index < mentions.length; index++) {
      const mention = mentions[index] as Mention;
      if (typeParameters.includes(mention.name)) continue;
      let use = known.get(mention.dotted);
      if (use === undefined) known.set(mention.dotted, (use = useOf(mention, entity, scopes, managed)));
      if (use !== "") uses.push(use);
    }
  };
  const { type, base } = construct.attributes;
  if (type !== undefined) note(type);
  if (base !== undefined) basesOf(construct).forEach(note);
  entity.parameterTypes.forEach(note);
  if (uses.length > 0) construct.attributes.uses = uses.length === 1 ? uses[0] : [...new Set(uses)].join(" ");
}

/** Empty if the type is not known. */
function useOf({ name, dotted }: Mention, from: Entity, scopes: Scopes, managed: ManagedTypes | undefined): string {
  const declared = scopes.findType(name, from)?.construct.attributes.id;
  const definition = declared === undefined ? managed?.find(dotted, from)?.definition : declared.slice(2);
  return definition === undefined ? "" : `${dotted.slice(dotted.lastIndexOf(".") + 1)}=T:${definition}`;
}
