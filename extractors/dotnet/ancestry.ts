/** What the surfaces of the .NET languages say alike of a type's ancestors and their members. */
import type { Ancestor } from "../../src/plugin.js";
import type { DeclaredType } from "./declared.js";
import { displaySignature } from "./display.js";
import { type FrameworkMember, frameworkType } from "./framework.js";
import { type ParsedId, parseId } from "./ids.js";
import type { Base } from "./lineage.js";

const NOT_INHERITED = new Set(["#ctor", "#cctor", "Finalize"]);

export const isInheritable = ({ name }: ParsedId): boolean => !NOT_INHERITED.has(name);

/** What an enum or a delegate has from the runtime is the same for all, and of no use to a caller. */
export const showsAncestors = ({ kind }: DeclaredType): boolean => kind !== "enum" && kind !== "delegate";

export function ancestorsOf(heir: DeclaredType, lineage: readonly Base[]): Ancestor[] {
  const ofType = heir.typeParameters().map(({ name }) => name);
  return lineage.map(({ signature, definition, isClass, namedBy }) => ({
    id: `T:${definition}`,
    title: displaySignature(signature, { ofType }),
    kind: isClass ? "class" : "interface",
    ...(namedBy && { of: `T:${namedBy.definition}` }),
  }));
}

/** Nearly every type inherits the members of `object`, so each ID is parsed once. */
const parsedIds = new WeakMap<FrameworkMember, ParsedId>();

/** The members of a type of the framework, less those to which the language gives no key. */
export function frameworkMembers(
  typeId: string,
  keyOf: (member: ParsedId, isProtected: boolean) => string | undefined,
): { id: string; key: string }[] {
  const keyed: { id: string; key: string }[] = [];
  for (const member of frameworkType(typeId.slice(2))?.allMembers() ?? []) {
    let parsed = parsedIds.get(member);
    if (!parsed) parsedIds.set(member, (parsed = parseId(member.id)));
    const key = keyOf(parsed, member.isProtected);
    if (key !== undefined) keyed.push({ id: member.id, key });
  }
  return keyed;
}
