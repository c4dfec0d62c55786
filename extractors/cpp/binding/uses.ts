/** The types that a declaration's signature mentions, for pages to link to. */
import { aritiesIn } from "../../../src/plugin.js";
import { lastNameOf, withArity } from "../../dotnet/ids.js";
import { remembered } from "../remembered.js";
import type { Entity, Site, Use } from "./entities.js";
import { type ManagedTypes, PRIMITIVES } from "./managed-types.js";
import type { OutsideNames } from "./outside.js";
import type { Scopes } from "./scopes.js";
import { basesOf, namesIn, qualifiedNamePattern } from "./spelling.js";

const KEYWORD = /^(const|volatile|unsigned|signed|struct|class|enum|typename|auto|array)$/;

interface Mention {
  name: string;
  first: string;
  last: string;
  /** Its template arguments, with their brackets. */
  list: string;
  /** The name with its arity, as .NET writes it. */
  dotted: string;
}

const MAX_LIST_LENGTH = 500;
const MAX_COMPARED = 100;

function argumentsAt(type: string, start: number): string {
  const end = type[start] === "<" ? Math.min(type.length, start + MAX_LIST_LENGTH) : start;
  for (let index = start, depth = 0; index < end; index++) {
    if (type[index] === "<") depth++;
    else if (type[index] === ">" && --depth === 0) return type.slice(start, index + 1);
  }
  return "";
}

const mentionsIn = remembered((type): Mention[] => {
  const mentions: Mention[] = [];
  const arities = type.includes("<") ? aritiesIn(type) : undefined;
  const pattern = qualifiedNamePattern(type);
  for (let match; (match = pattern.exec(type));) {
    const name = match[0];
    if (type.endsWith(">::", match.index) || KEYWORD.test(name) || PRIMITIVES.has(name)) continue;
    mentions.push({
      name,
      first: namesIn(name)[0] ?? "",
      last: namesIn(name).at(-1) ?? "",
      list: argumentsAt(type, match.index + name.length),
      dotted: withArity(name.replaceAll("::", "."), arities?.get(match.index + name.length) ?? 0),
    });
  }
  return mentions.slice();
});

function typesIn({ construct, parameterTypes }: Entity): string[] {
  return [construct.attributes.type ?? "", ...basesOf(construct), ...parameterTypes.slice(0, MAX_COMPARED)];
}

export class Uses {
  readonly #byText = new Map<string, Use>();

  constructor(
    private readonly scopes: Scopes,
    private readonly outside: OutsideNames,
  ) {}

  /** Sets `uses`. `managed` is given in an assembly that can name .NET's types. */
  note(entity: Entity, managed: ManagedTypes | undefined): void {
    const { construct, parameterTypes } = entity;
    const { type, base } = construct.attributes;
    let uses = type === undefined ? "" : this.#extend("", type, entity, managed);
    const others = base === undefined ? parameterTypes : basesOf(construct).concat(parameterTypes);
    for (let index = 0; index < others.length; index++)
      uses = this.#extend(uses, others[index] as string, entity, managed);
    if (uses !== "") construct.attributes.uses = uses;
  }

  #extend(uses: string, type: string, from: Entity, managed: ManagedTypes | undefined): string {
    const mentions = mentionsIn(type);
    for (let index = 0; index < mentions.length; index++) {
      const mention = mentions[index] as Mention;
      if (from.typeParameters.length > 0 && from.typeParameters.includes(mention.name)) continue;
      const site = this.scopes.siteFor(mention.first, from);
      const list = this.scopes.isSpecialized(mention.last) ? this.#sharedList(mention, from) : "";
      const key = mention.dotted + list;
      let use = site.uses.get(key);
      if (!use) site.uses.set(key, (use = this.#find(mention, list, from, site, managed)));
      if (use.text !== "" && use.user !== from) uses = uses === "" ? use.text : `${uses} ${use.text}`;
      use.user = from;
    }
    return uses;
  }

  /**
   * A signature has one target for each name. Where its mentions select different specializations, that is the primary
   * template, which an empty list asks for.
   */
  #sharedList({ name, first, dotted, list }: Mention, from: Entity): string {
    const site = this.scopes.siteFor(first, from);
    const meant = this.scopes.findType(name + list, from, site);
    const others = typesIn(from).flatMap((type) => mentionsIn(type).slice(0, MAX_COMPARED));
    const agrees = (other: Mention): boolean =>
      other.dotted !== dotted || this.scopes.findType(name + other.list, from, site) === meant;
    return others.length < MAX_COMPARED && others.every(agrees) ? list : "<>";
  }

  #outsideType(name: string, from: Entity): string | undefined {
    const id = this.outside.find(name.replace(/^::/, "").replaceAll("::", "."), from);
    return id?.startsWith("T:") && !id.includes(" ") ? id.slice(2) : undefined;
  }

  #find({ name, dotted }: Mention, list: string, from: Entity, site: Site, managed: ManagedTypes | undefined): Use {
    const declared = this.scopes.findType(name + list, from, site)?.construct.attributes.id;
    const definition =
      declared === undefined
        ? (managed?.find(dotted, from, site)?.definition ?? this.#outsideType(name, from))
        : declared.slice(2);
    const text = definition === undefined ? "" : `${lastNameOf(dotted)}=T:${definition}`;
    let use = this.#byText.get(text);
    if (!use) this.#byText.set(text, (use = { text, user: undefined }));
    return use;
  }
}
