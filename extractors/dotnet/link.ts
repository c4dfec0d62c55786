/** Linking for compilers' XML files, in which the compiler has bound the names already. */
import { type Declaration, type LinkContext, type Linker, addTo, commentOf, eachTag } from "../../src/plugin.js";
import { withReferencedMembers } from "./compiler-xml.js";
import { describeId } from "./describe.js";
import { anchorOfId } from "./display.js";
import { KEYWORD_TYPES, hasIdPrefix, parseId, splitSignature } from "./ids.js";

export function linkCompilerXml({ declarations, references }: LinkContext, language: string): Linker {
  const own = declarations.filter(({ file, parent }) => parent && file.attributes.language === language);
  for (const { construct } of own) {
    const { id = "" } = construct.attributes;
    construct.attributes.anchor = anchorOfId(id);
    const uses = [...new Set(parseId(id).parameters.flatMap(definitionsIn))].map(
      (type) => `${type.replace(/.*\./, "")}=T:${type}`,
    );
    if (uses.length > 0) construct.attributes.uses = uses.join(" ");
  }
  return {
    bind() {
      if (references.length > 0) guessInheritance(withReferencedMembers(own, references));
      // Last, so that a match among the inputs wins.
      guessInheritance(own);
    },
    resolve: (name) => (hasIdPrefix(name) && !name.startsWith("!") ? name : undefined),
    describe: describeId,
  };
}

/** The named types in a signature, less those that C# has keywords for. */
function definitionsIn(signature: string): string[] {
  const { definition, args } = splitSignature(signature.replace(/(\[[0:,]*\]|[*@])+$/, ""));
  const isNamed = /^[\p{L}_][\p{L}\p{N}_.`]*$/u.test(definition) && ![...KEYWORD_TYPES.values()].includes(definition);
  return [...(isNamed ? [definition] : []), ...args.flatMap(definitionsIn)];
}

/** The file has no bases. A bare `inheritdoc` is taken to mean the one documented member with the same signature. */
function guessInheritance(declarations: readonly Declaration[]): void {
  const documented = new Map<string, string[]>();
  const heirs: [Declaration, string][] = [];
  for (const declaration of declarations) {
    const { name: construct, attributes } = declaration.construct;
    if (construct === "class" || construct === "section" || attributes.id === undefined) continue;
    const { kind, name, arity, parameters } = parseId(attributes.id);
    const signature = `${kind} ${name.replace(/.+#/, "")} ${arity} ${parameters.join()}`;
    let inherits = false;
    eachTag(
      commentOf(declaration.construct),
      (tag) => (inherits ||= tag.name === "inheritdoc" && tag.attributes.cref === undefined),
    );
    if (inherits) heirs.push([declaration, signature]);
    else if (construct !== "ctor") addTo(documented, signature, attributes.id);
  }
  for (const [{ construct }, signature] of heirs) {
    const all = documented.get(signature) ?? [];
    const candidates = all.length > 1 ? all.filter((id) => /(^|\.)I[A-Z][^.]*$/.test(parseId(id).container)) : all;
    if (candidates.length === 1) construct.attributes.inherits = candidates[0];
  }
}
