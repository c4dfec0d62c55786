/** A declaration as it is written. Either parser gives these, and the constructs are made from them. */
import { type Element, element } from "../../../src/plugin.js";
import { stringValue } from "./literals.js";
import type { Scanner } from "./scanner.js";
import { oneLine } from "./spelling.js";

export type Form =
  | "using"
  | "namespace"
  | "file-scoped namespace"
  | "type"
  | "extension"
  | "enumerator"
  | "method"
  | "constructor"
  | "finalizer"
  | "operator"
  | "property"
  | "indexer"
  | "event"
  | "variables";

export interface ParsedFile {
  outlines: readonly Outline[];
  /** It has been through the whole source, and holds the comments, bodies and initialisers. */
  scanner: Scanner;
  /** The offset in the source of an offset in an outline. */
  sourceOffset(this: void, offset: number): number;
}

export interface Parameter {
  /** As written; empty for a receiver that has none. */
  name: string;
  nameAt: number;
  modifiers: string;
  type: string;
  byDefault: string | undefined;
  marks: readonly Element[];
}

export interface Variable {
  /** As written, with the size of a fixed buffer. */
  name: string;
  nameAt: number;
}

export const NONE: readonly never[] = [];

/** Its texts are tidied. What a form does not have stays empty. */
export class Outline {
  form: Form = "type";
  end = 0;
  /** An `attribute` element for each of the code's attributes. */
  marks: readonly Element[] = NONE;
  /** With a space between two. */
  modifiers = "";
  /** Such as `class`, `record struct` or `operator checked`; `event` for variables that are events. */
  keyword = "";
  type = "";
  /** The interface of an explicit implementation, with its final dot. */
  qualifier = "";
  /** As written. For an operator its symbol, `implicit` or `explicit`; for a using all the directive. */
  name = "";
  nameAt: number;
  /** With their variance. */
  typeParameters: readonly string[] = NONE;
  parameters: readonly Parameter[] | undefined;
  bases: readonly string[] = NONE;
  /** Each whole `where` clause. */
  constraints: readonly string[] = NONE;
  accessors: readonly string[] = NONE;
  variables: readonly Variable[] = NONE;
  members: readonly Outline[] = NONE;

  constructor(readonly start: number) {
    this.nameAt = start;
  }
}

const ATTRIBUTE_NAME = /^(?:([^<]*)(?:\.|::))?([^]*)/;
const SUFFIX = /Attribute(?=<|$)/;
const NAMED_ARGUMENT = /^(\w+)\s*(?:=(?!=)|:(?!:))\s*([^]*)$/;

/** An `attribute` element, with an `argument` for each of its arguments. */
export function markOf(name: string, target: string, args: readonly string[]): Element {
  const [, qualifier, own = ""] = ATTRIBUTE_NAME.exec(name) ?? [];
  const attributes = { name: own.replace(SUFFIX, ""), qualifier, on: target || undefined };
  return element("attribute", attributes, args.map(argumentOf));
}

function argumentOf(written: string): Element {
  const named = NAMED_ARGUMENT.exec(written);
  const code = named?.[2] ?? written;
  return element("argument", { name: named?.[1], code: oneLine(code), text: stringValue(code) });
}
