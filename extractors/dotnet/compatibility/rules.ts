/** Microsoft's rules for source and binary compatibility, for any language that can fill the shape. */
import type { CompatibilityRules, Declaration, DiffContext, Finding } from "../../../src/plugin.js";
import { parseId } from "../ids.js";
import { breaks, harmless, toggled } from "./findings.js";
import { type Holders, addedMember, compareMembers, removedMember } from "./members.js";
import type { DotnetShape } from "./shape.js";
import { compareTypes } from "./types.js";

export function dotnetCompatibility(
  shapeOf: (declaration: Declaration) => DotnetShape | undefined,
): CompatibilityRules<DotnetShape> {
  return {
    shapeOf,
    familyOf,
    compare,
    added: (now, context) => (now.is === "member" ? addedMember(now, holdersOf(context)) : undefined),
    removed: (old, context) => (old.is === "member" ? removedMember(old, holdersOf(context)) : undefined),
  };
}

/** The kind is no part of it, so that a field that becomes a property is one change. */
function familyOf({ construct }: Declaration): string | undefined {
  const { id } = construct.attributes;
  if (id === undefined || construct.name === "class" || construct.name === "section") return undefined;
  const { container, name } = parseId(id);
  return `${container}.${name}`;
}

function compare(old: DotnetShape, now: DotnetShape, context: DiffContext<DotnetShape>): Finding[] {
  const common = [
    ...toggled(
      old.isRefused,
      now.isRefused,
      breaks("using it is now an error"),
      harmless("using it is no longer an error"),
    ),
    ...compareFrameworks(old, now, context.newParent),
  ];
  if (old.is === "type" && now.is === "type") return [...compareTypes(old, now), ...common];
  if (old.is === "member" && now.is === "member") return [...compareMembers(old, now, holdersOf(context)), ...common];
  return [breaks(`it changed from ${old.kind} to ${now.kind}`)];
}

/** Only frameworks that both versions target count, and a type speaks for its members. */
function compareFrameworks(old: DotnetShape, now: DotnetShape, parent: DotnetShape | undefined): Finding[] {
  if (old.is === "member" && old.isOverride) return [];
  const lost = now.frameworks?.absent.filter(
    (name) => old.frameworks?.present.includes(name) && !parent?.frameworks?.absent.includes(name),
  );
  return lost?.length ? [breaks(`it was removed for ${lost.join(", ")}`)] : [];
}

function holdersOf({ oldParent, newParent }: DiffContext<DotnetShape>): Holders {
  return {
    old: oldParent?.is === "type" ? oldParent : undefined,
    now: newParent?.is === "type" ? newParent : undefined,
  };
}
