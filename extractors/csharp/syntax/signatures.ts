/** Type parameters and parameters: as elements, in a signature, and in a title. */
import { type Attributes, type Element, copyOf } from "../../../src/plugin.js";
import { elementOf } from "../../dotnet/constructs.js";
import { shortenWrittenTypes } from "../../dotnet/display.js";
import { NONE, type Outline, type Parameter } from "./outline.js";
import { withoutAt } from "./spelling.js";

const LINE_WIDTH = 100;
const ROOM = LINE_WIDTH - "public static ".length;
const UNTITLED_MODIFIERS = /(?:this|scoped|params) /g;

/** With their variance: `<in T, U>`. */
export function typeParameterList({ typeParameters }: Outline): string {
  return typeParameters.length === 0 ? "" : `<${typeParameters.join(", ")}>`;
}

/** Without: `<T, U>`. */
export function typeParameterNames({ typeParameters }: Outline): string {
  return typeParameters.length === 0 ? "" : `<${typeParameters.map(withoutVariance).join(", ")}>`;
}

function withoutVariance(typeParameter: string): string {
  return typeParameter.slice(typeParameter.indexOf(" ") + 1);
}

/** A `typearg` for each type parameter, and an `arg` for each parameter. */
export function argsOf({ typeParameters, constraints, parameters = NONE }: Outline): readonly Element[] {
  const args = parameters.length === 0 ? NONE : parameterElements(parameters);
  if (typeParameters.length === 0) return args;
  const byName = constraints.length === 0 ? undefined : new Map(constraints.map(splitClause).reverse());
  const typeargs = typeParameters.map((written) => {
    const name = withoutVariance(written);
    const attributes: Attributes = { name: withoutAt(name) };
    const constraint = byName?.get(name);
    if (constraint !== undefined) attributes.constraint = constraint;
    return elementOf("typearg", attributes);
  });
  return typeargs.concat(args);
}

function splitClause(clause: string): [name: string, constraint: string] {
  const colon = clause.indexOf(" : ");
  return [clause.slice("where ".length, colon), clause.slice(colon + " : ".length)];
}

/** An `arg` for each. Its children are its text, so the code's attributes on it go beside it, in an `arg-attributes`. */
export function parameterElements(parameters: readonly Parameter[]): Element[] {
  const elements = parameters.map(argOf);
  for (let index = 0; index < parameters.length; index++) {
    const { name, marks } = parameters[index] as Parameter;
    if (marks.length === 0) continue;
    const copies = marks.map((mark) => copyOf(mark));
    elements.push(elementOf("arg-attributes", { name: withoutAt(name) }, copies));
  }
  return elements;
}

function argOf({ name, type, modifiers, byDefault }: Parameter): Element {
  const attributes: Attributes = { name: withoutAt(name), type };
  if (modifiers !== "") attributes.modifiers = modifiers;
  if (byDefault !== undefined) attributes.default = byDefault;
  return elementOf("arg", attributes);
}

function textOf({ name, type, modifiers, byDefault }: Parameter): string {
  const named = name === "" || type === "" ? type + name : `${type} ${name}`;
  return (modifiers === "" ? named : `${modifiers} ${named}`) + (byDefault === undefined ? "" : ` = ${byDefault}`);
}

/** A signature whose `start` and `end` hold the brackets of its parameters. A long one is broken after its commas. */
export function signatureOf(
  start: string,
  parameters: readonly Parameter[] | undefined,
  end: string,
  clauses: readonly string[],
): string {
  const texts = parameters === undefined || parameters.length === 0 ? NONE : parameters.map(textOf);
  const brackets = parameters ? 0 : "()".length;
  const isLong = start.length + widthOf(texts) + end.length + brackets + widthOf(clauses) > ROOM;
  const signature = start + texts.join(isLong ? ",\n    " : ", ") + end;
  return clauses.length === 0 ? signature : [signature, ...clauses].join(isLong ? "\n    " : " ");
}

/** With a comma and a space for each. */
function widthOf(texts: readonly string[]): number {
  let width = 0;
  for (let index = 0; index < texts.length; index++) width += (texts[index] as string).length + 2;
  return width;
}

/** The parameter types as a title shows them, with `ref` and the like. */
export function typesOf(parameters: readonly Parameter[] = NONE): string {
  return parameters.length === 0 ? "" : shortenWrittenTypes(parameters.map(briefOf).join(", "));
}

function briefOf({ name, type, modifiers }: Parameter): string {
  return (modifiers === "" ? type : `${modifiers} `.replace(UNTITLED_MODIFIERS, "") + type) || name;
}
