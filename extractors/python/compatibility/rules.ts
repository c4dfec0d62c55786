/** Python's rules for `tagloom diff`. The API is the public import paths, wherever their definitions lie. */
import type { CompatibilityRules, DiffContext, Finding } from "../../../src/plugin.js";
import type { Lookup } from "../binding/lookup.js";
import type { Modules } from "../binding/modules.js";
import type { Entity } from "../binding/namespace.js";
import { compareConstructors, compareMembers, compareShapes } from "./compare.js";
import { breaks, harmless, joined } from "./findings.js";
import { PublicApi, pathIn } from "./public-api.js";
import type { Shape } from "./shape.js";

export function compatibilityRules(
  modules: Modules,
  lookup: Lookup,
  aliases: ReadonlyMap<Entity, Entity>,
): CompatibilityRules<Shape> {
  let built: PublicApi | undefined;
  // Only a diff pays for it.
  const api = (): PublicApi => (built ??= new PublicApi(modules, lookup, aliases));
  return {
    shapeOf(declaration) {
      const entity = api().entityOf(declaration);
      const { overload, id } = declaration.construct.attributes;
      // A function's shape holds its overloads.
      return !entity || (overload && id !== entity.id) ? undefined : api().shapeOf(entity);
    },
    // A path stays the same when its kind changes. A function may have the path of its module.
    keyOf: ({ construct: { attributes }, parent }) => (parent ? pathIn(attributes.id) : (attributes.id ?? "")),
    // An ID has the shortest path, so it changes when a re-export comes or goes.
    familyOf(declaration) {
      const names: string[] = [];
      for (let at = declaration; at.parent; at = at.parent) names.unshift(api().entityOf(at)?.name ?? "");
      return names.join(".") || undefined;
    },
    compare: (old, now) => [...comparePaths(old, now), ...compareShapes(old, now)],
    added,
    removed(old, { oldParent, newParent }) {
      if (oldParent) return newParent && removedMember(old, oldParent, newParent);
      // Where the new side has no Python, the old side's rules are asked.
      return old.find === api().find ? undefined : removedDefinition(old, api().find);
    },
  };
}

function pathsOf(shape: Shape): readonly string[] {
  return shape.kind === "module" ? shape.borrowed : shape.exports;
}

function comparePaths(old: Shape, now: Shape): Finding[] {
  const [before, after] = [new Set(pathsOf(old)), new Set(pathsOf(now))];
  const lost = [...before].filter((path) => !after.has(path) && !now.find(path));
  const gained = [...after].filter((path) => !before.has(path) && !old.find(path));
  return [
    ...lost.map((path) => breaks(`\`${path}\` is removed`)),
    ...gained.map((path) => harmless(`\`${path}\` is added`)),
  ];
}

function added(now: Shape, { oldParent, newParent }: DiffContext<Shape>): Finding | "none" | undefined {
  if (oldParent?.kind !== "class" || newParent?.kind !== "class") return undefined;
  if (now.name === "__init__") return joined(compareConstructors(oldParent, newParent));
  const inherited = oldParent.member(now.name);
  if (inherited) return joined(compareShapes(inherited, now));
  return "isAbstract" in now && now.isAbstract ? breaks("it is abstract, so subclasses must define it") : undefined;
}

function removedMember(old: Shape, oldParent: Shape, newParent: Shape): Finding | "none" | undefined {
  if (oldParent.kind !== "class" || newParent.kind !== "class") return undefined;
  if (old.name === "__init__") return joined(compareConstructors(oldParent, newParent));
  const inherited = newParent.member(old.name);
  return inherited && joined(compareShapes(old, inherited));
}

/** Its entry is gone, but an import or an assignment may keep its paths working. */
function removedDefinition(old: Shape, find: Shape["find"]): Finding | "none" | undefined {
  const now = [old.path, ...old.exports].map(find).find((shape) => shape !== undefined);
  if (!now) {
    const module = find(old.path.slice(0, old.path.lastIndexOf(".")));
    const mayBeComputed = module?.kind === "module" && module.hasGetattr;
    return mayBeComputed ? breaks("it is removed, unless the module's `__getattr__` gives it") : undefined;
  }
  const members = old.kind === "class" && now.kind === "class" ? compareMembers(old, now) : [];
  const lost = comparePaths(old, now).filter(({ breaking }) => breaking);
  return joined([...lost, ...compareShapes(old, now), ...members]);
}
