/** C#'s rules for `tagloom diff`. */
import type { CompatibilityRules, Declaration } from "../../../src/plugin.js";
import { dotnetCompatibility } from "../../dotnet/compatibility/rules.js";
import type { DotnetShape } from "../../dotnet/compatibility/shape.js";
import type { Binding } from "../surface/binding.js";
import { Shapes } from "./shapes.js";
import { extensionBlockOf } from "./signatures.js";

export function compatibilityRules(binding: Binding): CompatibilityRules<DotnetShape> {
  // Types have no bases until linking is over, and most runs compare nothing.
  let shapes: Shapes | undefined;
  return { ...dotnetCompatibility((declaration) => (shapes ??= new Shapes(binding)).of(declaration)), keyOf };
}

/** A method in an extension block is the static method that implements it, so either spelling is the same. */
function keyOf(declaration: Declaration): string {
  const { id = "", aliases, kind } = declaration.construct.attributes;
  return kind === "method" && extensionBlockOf(declaration) ? (aliases ?? id) : id;
}
