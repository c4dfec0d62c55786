/** What a language tells `tagloom diff`. docs/extractors.md is the guide. */
import type { Declaration } from "./declarations.js";

/** One way in which a declaration has changed. */
export interface Finding {
  /** False where an unknown type leaves it open, and the reason then says so. */
  breaking: boolean;
  reason: string;
}

/** The shape of a declaration's container on each side, where it exists there. */
export interface DiffContext<Shape> {
  oldParent?: Shape | undefined;
  newParent?: Shape | undefined;
}

/** The first three rules are asked of each side's own linker, and the others of the new side's if it has one. */
export interface CompatibilityRules<Shape = unknown> {
  /** What a caller depends on, by meaning: bound types, worked-out constants. Undefined if it is no part of the API. */
  shapeOf(declaration: Declaration): Shape | undefined;
  /** Pairs declarations. Default: the ID. */
  keyOf?(declaration: Declaration): string;
  /** Of those left unpaired, one old and one new of a family, such as a name's overloads, are a change. */
  familyOf?(declaration: Declaration): string | undefined;
  /** Gives none if nothing has changed. */
  compare(old: Shape, now: Shape, context: DiffContext<Shape>): readonly Finding[];
  /** Default: it is harmless. `"none"` says that it is no change, as with an override. */
  added?(now: Shape, context: DiffContext<Shape>): Finding | "none" | undefined;
  /** Default: it breaks. `"none"` says that it is no change. */
  removed?(old: Shape, context: DiffContext<Shape>): Finding | "none" | undefined;
}
