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
  /** The name with its arity, as .NET writes it. */
  dotted: string;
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
      dotted: withArity(name.replaceAll("::", "."), arities?.get(match.index + name.length) ?? 0),
    });
  }
  return mentions.slice();
});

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
      let use = site.uses.get(mention.dotted);
      if (!use) site.uses.set(mention.dotted, (use = this.#find(mention, from, site, managed)));
      if (use.text !== "" && use.user !== from) uses = uses === "" ? use.text : `${uses} ${use.text}`;
      use.user = from;
    }
    return uses;
  }

  #outsideType(name: string, from: Entity): string | undefined {
    const id = this.outside.find(name.replace(/^::/, "").replaceAll("::", "."), from);
    return id?.startsWith("T:") && !id.includes(" ") ? id.slice(2) : undefined;
  }

  #find({ name, dotted }: Mention, from: Entity, site: Site, managed: ManagedTypes | undefined): Use {
    const declared = this.scopes.findType(name, from, site)?.construct.attributes.id;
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
