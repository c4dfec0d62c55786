/** The bases of a native class that its callers can see, as a graph. */
import { type Ancestor, type Element, structureOf, textOf } from "../../../src/plugin.js";
import type { Entity } from "../binding/entities.js";
import type { Scopes } from "../binding/scopes.js";
import { basesOf, namesIn, partsOf, templateArguments } from "../binding/spelling.js";
import { type Arguments, generalCaseOf, hasSpecializations, specializationFor } from "../binding/specializations.js";

const MOST_ANCESTORS = 1000;
const MOST_ALIASES = 16;
/** Arguments can double at each step of a chain. */
const LONGEST_TITLE = 300;
const UNKNOWN = { type: undefined, args: new Map<string, string>() };
const NAME = /(?<![\w:.])([A-Za-z_]\w*)(\.\.\.)?/g;

/** A class in the graph, with the bases that were first reached through it. */
export interface Forebear {
  /** Undefined if it is outside the sources. */
  type: Entity | undefined;
  arguments: Arguments;
  bases: Forebear[];
  /** Undefined for the heir. */
  ancestor?: Ancestor;
}

/** The heir and then its ancestors, nearest first. */
export function lineageOf(heir: Entity, scopes: Scopes): Forebear[] {
  const lineage: Forebear[] = [{ type: heir, arguments: new Map(), bases: [] }];
  const seen = new Map<string | undefined, Ancestor | undefined>([[heir.construct.attributes.id, undefined]]);
  for (const derived of lineage) {
    if (!derived.type || lineage.length > MOST_ANCESTORS) continue;
    for (const { written, access } of baseClausesOf(derived.type.construct)) {
      if (access === "private") continue;
      const title = substituted(written, derived.arguments);
      const isParameter = derived.type.classTypeParameters.includes(namesIn(written)[0] ?? "");
      // A mixin's base is its argument, which was written further down.
      const named = !isParameter
        ? scopes.findBase(written, derived.type)
        : title === written
          ? undefined
          : scopes.findBase(title, heir);
      const { type, args } = behindAliases(named, title, scopes);
      const id = type?.construct.attributes.id ?? `!:${title.replaceAll(" ", "")}`;
      const givesMembers = access === "public" && derived.ancestor?.givesMembers !== false;
      const known = seen.get(id);
      if (known && givesMembers) known.givesMembers = true;
      if (seen.has(id)) continue;
      const ancestor: Ancestor = { id, title, kind: "class", of: derived.ancestor?.id, givesMembers };
      const base = { type, arguments: args, bases: [], ancestor };
      seen.set(id, ancestor);
      derived.bases.push(base);
      lineage.push(base);
    }
  }
  return lineage;
}

function baseClausesOf(construct: Element): { written: string; access: string }[] {
  const bases = basesOf(construct);
  if (bases.length === 0) return [];
  const byDefault = construct.attributes.kind === "class" ? "private" : "public";
  // The signature ends with the same list, in which the bases still have their access.
  let before = textOf(structureOf(construct, "decl")).replace(/ \{ … \} \w+$/, "");
  return bases
    .toReversed()
    .map((written) => {
      before = before.slice(0, Math.max(0, before.lastIndexOf(written)));
      const access = /\b(public|protected|private) ?(?:virtual ?)?$/.exec(before.slice(-20))?.[1] ?? byDefault;
      return { written, access };
    })
    .reverse();
}

function behindAliases(
  named: Entity | undefined,
  title: string,
  scopes: Scopes,
): { type: Entity | undefined; args: Arguments } {
  let [type, spelt] = [named, title];
  for (let step = 0; type && step < MOST_ALIASES; step++) {
    if (type.kind !== "alias") return instanceOf(type, spelt) ?? UNKNOWN;
    const isDependent = type.classTypeParameters.length > type.typeParameters.length;
    const member: Instance | undefined = isDependent ? memberOfInstance(type, spelt) : { type, args: new Map() };
    if (!member) break;
    const aliased = (member.type.construct.attributes.type ?? "").replace(/^(struct|class|typename) /, "");
    spelt = substituted(aliased, new Map([...member.args, ...argumentsOf(member.type, spelt)]));
    const isParameter = member.type.classTypeParameters.includes(namesIn(aliased)[0] ?? "");
    type = isParameter ? undefined : scopes.findBase(aliased, member.type);
  }
  return UNKNOWN;
}

interface Instance {
  type: Entity;
  args: Arguments;
}

/** The specialization that a title's arguments select, or else the general case. */
function instanceOf(named: Entity, title: string): Instance | undefined {
  if (named.path.entities.length === 1) return { type: named, args: argumentsOf(named, title) };
  const type = generalCaseOf(named);
  const general = type && { type, args: argumentsOf(type, title) };
  const given = templateArguments(lastPartOf(title));
  const defaults = type?.typeParameters.slice(given.length).flatMap((name) => general?.args.get(name) ?? []) ?? [];
  return specializationFor(named, [...given, ...defaults]) ?? general;
}

/** The alias that `traits<T>::type` means. Undefined if it takes a compiler to choose among specializations. */
function memberOfInstance({ owner, path }: Entity, title: string): Instance | undefined {
  const qualifier = /^(.*>) ?::\w+$/s.exec(title)?.[1];
  const template = owner?.path.entities[0];
  if (!template || qualifier === undefined || namesIn(qualifier).at(-1) !== template.name) return undefined;
  const chosen = !hasSpecializations(template)
    ? { type: template, args: argumentsOf(template, qualifier) }
    : specializationFor(template, templateArguments(lastPartOf(qualifier)));
  const alias = chosen && path.entities.find((each) => each.owner === chosen.type && each.kind === "alias");
  return alias && { type: alias, args: chosen.args };
}

function argumentsOf({ construct }: Entity, title: string): Arguments {
  const given = templateArguments(lastPartOf(title)).map((each) => each.trim());
  const parameters = structureOf(construct, "typearg");
  const signature = textOf(structureOf(construct, "decl"));
  const args = new Map<string, string>();
  parameters.forEach(({ attributes: { name = "", default: byDefault } }, index) => {
    const isPack = index === parameters.length - 1 && signature.replaceAll("... ", "...").includes(`...${name}`);
    const argument = isPack ? given.slice(index).join(", ") : given[index];
    if (argument) args.set(name, argument);
    else if (byDefault) args.set(name, substituted(byDefault, args));
  });
  return args;
}

/** `partsOf` spells the `::` within arguments as dots, so the part is cut from the title itself. */
function lastPartOf(title: string): string {
  const part = partsOf(title).at(-1) ?? "";
  const dotted = title.replaceAll("::", ".");
  const skipped = dotted.slice(0, dotted.length - part.length).split("<").length - 1;
  return title.split("<").slice(skipped).join("<");
}

function substituted(written: string, args: Arguments): string {
  if (args.size === 0) return written;
  const result = written.replace(NAME, (whole, name: string) => args.get(name) ?? whole);
  return result.length > LONGEST_TITLE ? written : result;
}
