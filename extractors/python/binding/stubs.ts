import { type Declaration, copyOf, structureOf } from "../../../src/plugin.js";
import type { Entity } from "./namespace.js";

function isStub({ file }: Declaration): boolean {
  return /\.pyi$/i.test(file.attributes.name ?? "");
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
