/** A controller with what it inherits: attributes, actions and bound properties. */
import { type Element, type Location, isConstruct } from "../../../src/plugin.js";
import { named, tagsOf } from "../tags.js";
import type { Input } from "./endpoint.js";
import { type Mark, classNameOf, marksNamed, marksOf } from "./marks.js";
import type { TypeRef, WebTypes } from "./types.js";

interface Marked {
  /** The nearest first. */
  marks: Mark[];
  /** Those of the nearest declaration that has any. */
  routeMarks: Mark[];
  isDeprecated: boolean;
  inputs: Input[];
}

export interface Controller extends Marked {
  /** Without `Controller`. */
  name: string;
  isWithoutViews: boolean;
  actions: Action[];
}

export interface Action extends Marked {
  method: Element;
  /** It, or the nearest method that it overrides and that has a comment. */
  commented: Element;
  returned: TypeRef | undefined;
  where: Location;
}

interface Member {
  declaration: Element;
  /** With the type arguments that the controller gives it. */
  owner: TypeRef;
}

const ROUTE_MARK = /^(Route|AcceptVerbs|Http(Get|Put|Post|Delete|Patch|Head|Options))$/;
const FILTER_METHOD = /^(Dispose(Async)?|On(Action|Result)Execut(ing|ed|ionAsync))$/;

const hasModifier = ({ attributes }: Element, ...words: string[]): boolean =>
  (attributes.modifiers ?? "").split(" ").some((word) => words.includes(word));
const childrenNamed = ({ children }: Element, name: string): Element[] =>
  children.filter((child): child is Element => child.type === "element" && child.name === name);
const membersOf = (type: Element): Element[] =>
  type.children.filter(isConstruct).flatMap((member) => (member.name === "section" ? membersOf(member) : [member]));
const isDeprecated = ({ attributes }: Element): boolean => attributes.deprecated === "true";

/** Undefined for a class that MVC would not take for one. */
export function controllerOf(declared: Element, types: WebTypes): Controller | undefined {
  const { id = "", name = "", kind } = declared.attributes;
  if (kind !== "class" || !id.startsWith("T:") || id.includes("`")) return undefined;
  const lineage = types.lineageOf({ definition: id.slice(2), args: [], isNullable: false });
  const levels = lineage.map((type) => types.partsOf(type));
  const [parts = []] = levels;
  if (!parts.some(({ attributes }) => attributes.access === "public")) return undefined;
  if (parts.some((part) => hasModifier(part, "abstract", "static"))) return undefined;

  const marked = markedBy(levels, types);
  const has = (...names: string[]): boolean => marksNamed(marked.marks, ...names).length > 0;
  const bases = lineage.slice(1).map(classNameOf);
  // Classic Web API has attributes of the same names, and other rules.
  const isClassic = (bases.at(-1) === "ApiController" && !levels.at(-1)?.length) || has("RoutePrefix");
  const isController = [name, ...bases].some((each) => /Controller(Base)?$/.test(each));
  if (isClassic || has("NonController") || !(isController || has("ApiController", "Controller"))) return undefined;

  const members = lineage
    .flatMap((owner) =>
      types
        .partsOf(owner)
        .flatMap(membersOf)
        .map((declaration) => ({ declaration, owner })),
    )
    .filter(({ declaration }) => declaration.attributes.access === "public" && !hasModifier(declaration, "static"));
  return {
    ...marked,
    name: name.replace(/Controller$/, ""),
    isWithoutViews: bases.at(-1) === "ControllerBase",
    inputs: members
      .filter(({ declaration }) => declaration.attributes.kind === "property")
      .flatMap(({ declaration, owner }) => inputOf(declaration, { declaration, owner }, types))
      .filter(({ attributes }) => marksOf(attributes).some((mark) => /^(From|BindProperty$)/.test(mark.name))),
    actions: actionsAmong(members, types),
  };
}

/** `levels` are the declarations of something and of what it inherits from. */
function markedBy(levels: readonly Element[][], types: WebTypes): Omit<Marked, "inputs"> {
  const byLevel = levels.map((parts) =>
    parts.flatMap((part) => marksOf(types.attributesOf(part)).map((mark) => ({ mark, part }))),
  );
  const isRoute = ({ mark, part }: { mark: Mark; part: Element }): boolean =>
    ROUTE_MARK.test(mark.name) || providesRoute(mark, part, types);
  return {
    marks: byLevel.flat().map(({ mark }) => mark),
    routeMarks:
      byLevel
        .find((level) => level.some(isRoute))
        ?.filter(isRoute)
        .map(({ mark }) => mark) ?? [],
    isDeprecated: levels[0]?.some(isDeprecated) ?? false,
  };
}

/** Whether an attribute of the project's own gives a template. */
function providesRoute({ name }: Mark, at: Element, types: WebTypes): boolean {
  return [`${name}Attribute`, name]
    .flatMap((each) => types.resolveType(each, at) ?? [])
    .flatMap((type) => types.lineageOf(type))
    .flatMap((type) => types.partsOf(type))
    .some(({ attributes }) => /\b(IRouteTemplateProvider|(Route|Http\w+)Attribute)\b/.test(attributes.base ?? ""));
}

function inputOf(typed: Element, { declaration, owner }: Member, types: WebTypes): Input[] {
  const { name = "", type: text = "", default: value } = typed.attributes;
  const type = types.resolveType(text, declaration, owner);
  const attributes = typed === declaration ? types.attributesOf(declaration) : types.attributesOf(declaration, name);
  return type ? [{ name: name.replace(/^@/, ""), type, attributes, default: value }] : [];
}

function actionsAmong(members: readonly Member[], types: WebTypes): Action[] {
  const spell = ({ definition, args }: TypeRef): string => `${definition}<${args.map(spell).join()}>`;
  const bySignature = new Map<string, { member: Member; inputs: Input[]; chain: Element[] }>();
  for (const member of members) {
    const { declaration } = member;
    const { kind, name = "" } = declaration.attributes;
    if (kind !== "method" || childrenNamed(declaration, "typearg").length > 0) continue;
    if (FILTER_METHOD.test(name) || /^(ToString|Equals|GetHashCode)$/.test(name)) continue;
    const inputs = childrenNamed(declaration, "arg").flatMap((arg) => inputOf(arg, member, types));
    const signature = `${name}(${inputs.map(({ type }) => spell(type)).join()})`;
    const nearer = bySignature.get(signature);
    if (!nearer) bySignature.set(signature, { member, inputs, chain: [declaration] });
    else if (nearer.chain.every((method) => hasModifier(method, "override"))) nearer.chain.push(declaration);
  }
  return [...bySignature.values()].map(({ member: { declaration, owner }, inputs, chain }) => ({
    ...markedBy(
      chain.map((method) => [method]),
      types,
    ),
    method: declaration,
    commented: chain.find((method) => named(tagsOf(method), "summary", "param", "response").length > 0) ?? declaration,
    returned: types.resolveType(declaration.attributes.type ?? "", declaration, owner),
    inputs,
    where: types.locationOf(declaration),
  }));
}
