import { type Declaration, copyOf, structureOf } from "../../../src/plugin.js";
import type { Modules } from "./modules.js";
import type { Entity } from "./namespace.js";

function isStub({ file }: Declaration): boolean {
  return /\.pyi$/i.test(file.attributes.name ?? "");
}

/** Whether only a stub defines it, so that the source beside the stub may import the real one. */
export function isOnlyInStub({ parts, module }: Entity): boolean {
  return parts.every(isStub) && !module.parts.every(isStub);
}

/** Makes a stub's definition a part of the one that its source imports. */
export function mergeStub(stub: Entity, source: Entity, modules: Modules): void {
  for (const part of stub.parts) {
    source.parts.push(part);
    modules.entities.set(part.construct, source);
  }
  if (stub.members.size === 0) return;
  source.members = new Map(source.members);
  stub.members.forEach((member, name) => {
    const known = source.members.get(name);
    if (known) mergeStub(member, known, modules);
    else source.members.set(name, Object.assign(member, { owner: source }));
  });
}

/** Pages show the signature of a definition's first part, but it is the stub that has the types. */
export function adoptStub({ parts }: Entity): void {
  if (parts.length < 2) return;
  const plain = parts.filter(({ construct }) => !construct.attributes.overload);
  const stub = plain.find(isStub)?.construct;
  const source = plain.find((part) => !isStub(part))?.construct;
  if (!stub || source?.name !== stub.name) return;

  const [decl] = structureOf(source, "decl");
  const [typed] = structureOf(stub, "decl");
  if (decl && typed) decl.children = copyOf(typed).children;
  if (stub.attributes.type) source.attributes.type = stub.attributes.type;
  const types = new Map(structureOf(stub, "arg").map(({ attributes }) => [attributes.name, attributes.type]));
  for (const { attributes } of structureOf(source, "arg")) {
    const type = types.get(attributes.name);
    if (type) attributes.type = type;
  }
}
