/** What `tagloom diff` asks of C, C++ and C++/CLI. docs/diff-cpp.md has the rules. */
import { type CompatibilityRules, type Declaration, type DiffContext, type Finding } from "../../../src/plugin.js";
import { dotnetCompatibility } from "../../dotnet/compatibility/rules.js";
import type { DotnetShape } from "../../dotnet/compatibility/shape.js";
import type { Entity } from "../binding/entities.js";
import type { ManagedTypes } from "../binding/managed-types.js";
import type { Scopes } from "../binding/scopes.js";
import { ManagedShapes } from "./managed.js";
import { addedNative, compareNative, removedNative } from "./rules.js";
import { type NativeShape, NativeShapes } from "./shapes.js";
import { breaks } from "./signatures.js";

type Shape = NativeShape | DotnetShape;

const isNative = (shape: Shape): shape is NativeShape => "form" in shape;
const isDotnet = (shape: Shape): shape is DotnetShape => !isNative(shape);

function narrowed<T extends Shape>(
  { oldParent, newParent }: DiffContext<Shape>,
  is: (shape: Shape) => shape is T,
): DiffContext<T> {
  return {
    oldParent: oldParent && is(oldParent) ? oldParent : undefined,
    newParent: newParent && is(newParent) ? newParent : undefined,
  };
}

export class CppCompatibility implements CompatibilityRules<Shape> {
  readonly #native: NativeShapes;
  readonly #dotnet: CompatibilityRules<DotnetShape>;

  constructor(
    entities: readonly Entity[],
    private readonly scopes: Scopes,
    types: ManagedTypes | undefined,
  ) {
    const managed = types && new ManagedShapes(types);
    this.#native = new NativeShapes(entities, scopes);
    this.#dotnet = dotnetCompatibility((declaration) => managed?.shapeOf(scopes.entityOf(declaration)));
  }

  shapeOf(declaration: Declaration): Shape | undefined {
    const { construct, parent } = declaration;
    if (!parent || construct.name === "section" || !construct.attributes.name) return undefined;
    const entity = this.scopes.entityOf(declaration);
    return isManaged(entity) ? this.#dotnet.shapeOf(declaration) : this.#native.shapeOf(entity);
  }

  keyOf(declaration: Declaration): string {
    const entity = this.scopes.entityOf(declaration);
    return isManaged(entity) ? (declaration.construct.attributes.id ?? "") : this.#native.keyOf(entity);
  }

  familyOf(declaration: Declaration): string | undefined {
    const entity = this.scopes.entityOf(declaration);
    return isManaged(entity) ? this.#dotnet.familyOf?.(declaration) : this.#native.familyOf(entity);
  }

  compare(old: Shape, now: Shape, context: DiffContext<Shape>): readonly Finding[] {
    if (isNative(old) && isNative(now)) return compareNative(old, now, narrowed(context, isNative));
    if (isDotnet(old) && isDotnet(now)) return this.#dotnet.compare(old, now, narrowed(context, isDotnet));
    return [breaks(isNative(now) ? "is no longer managed" : "is now managed")];
  }

  added(now: Shape, context: DiffContext<Shape>): Finding | "none" | undefined {
    return isNative(now)
      ? addedNative(now, narrowed(context, isNative))
      : this.#dotnet.added?.(now, narrowed(context, isDotnet));
  }

  removed(old: Shape, context: DiffContext<Shape>): Finding | "none" | undefined {
    if (isDotnet(old)) return this.#dotnet.removed?.(old, narrowed(context, isDotnet));
    const native = narrowed(context, isNative);
    const side = native.newParent?.side ?? this.#native;
    // The old side is asked if the new one has no C or C++ left.
    return removedNative(old, side === old.side || old.form !== "function" ? [] : side.overloadsOf(old), native);
  }
}

function isManaged(entity: Entity): boolean {
  return (entity.isType ? entity : entity.owner)?.construct.attributes.managed === "true";
}
