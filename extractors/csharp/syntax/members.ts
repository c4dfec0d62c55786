/** Methods, constructors, operators, properties, events and fields. */
import { type Element, copyOf } from "../../../src/plugin.js";
import { type Declared, type Owner, constructOf } from "./constructs.js";
import type { FileView } from "./file-view.js";
import { stringValue } from "./literals.js";
import { type Form, NONE, type Outline } from "./outline.js";
import { argsOf, signatureOf, typeParameterList, typeParameterNames, typesOf } from "./signatures.js";
import { oneLine, withoutAt } from "./spelling.js";

/** What depends on a member's form, whose name is its `kind`. The name lacks the interface of an explicit implementation. */
interface Particulars {
  construct: Declared["construct"];
  name: string;
  title: string;
  signature: string;
}

function callable(
  outline: Outline,
  construct: Declared["construct"],
  name: string,
  title: string,
  start: string,
): Particulars {
  const { parameters = NONE, constraints } = outline;
  return {
    construct,
    name,
    title: [title, typeParameterNames(outline), "(", typesOf(parameters), ")"].join(""),
    signature: signatureOf(`${start}${typeParameterList(outline)}(`, parameters, ")", constraints),
  };
}

function method(outline: Outline): Particulars {
  const { type, qualifier } = outline;
  const name = withoutAt(outline.name);
  return callable(outline, "method", name, qualifier + name, `${type} ${qualifier}${outline.name}`);
}

function constructor(outline: Outline): Particulars {
  const name = withoutAt(outline.name);
  return callable(outline, "ctor", name, name, outline.name);
}

function finalizer(outline: Outline): Particulars {
  const name = `~${withoutAt(outline.name)}`;
  return callable(outline, "method", name, name, name);
}

function operator(outline: Outline): Particulars {
  const { type, qualifier, keyword, name: symbol } = outline;
  if (symbol !== "implicit" && symbol !== "explicit") {
    const name = `${keyword} ${symbol}`;
    return callable(outline, "method", name, qualifier + name, `${type} ${qualifier}${name}`);
  }
  const name = `${symbol} ${keyword}`;
  return callable(outline, "method", name, `${qualifier}${name} ${type}`, `${symbol} ${qualifier}${keyword} ${type}`);
}

function inBraces(accessors: readonly string[]): string {
  return accessors.length === 0 ? " { }" : ` { ${accessors.join("; ")}; }`;
}

function property({ type, qualifier, name: written, accessors }: Outline): Particulars {
  const name = withoutAt(written);
  return {
    construct: "field",
    name,
    title: qualifier + name,
    signature: `${type} ${qualifier}${written}${inBraces(accessors)}`,
  };
}

function indexer({ type, qualifier, parameters = NONE, accessors }: Outline): Particulars {
  return {
    construct: "field",
    name: "this[]",
    title: `${qualifier}this[${typesOf(parameters)}]`,
    signature: signatureOf(`${type} ${qualifier}this[`, parameters, `]${inBraces(accessors)}`, NONE),
  };
}

function event({ type, qualifier, name: written }: Outline): Particulars {
  const name = withoutAt(written);
  return { construct: "field", name, title: qualifier + name, signature: `event ${type} ${qualifier}${written}` };
}

const PARTICULARS = new Map<Form, (outline: Outline) => Particulars>([
  ["method", method],
  ["constructor", constructor],
  ["finalizer", finalizer],
  ["operator", operator],
  ["property", property],
  ["indexer", indexer],
  ["event", event],
]);

/** Undefined for what is no member of one of these forms. */
export function readMember(outline: Outline, owner: Owner, file: FileView): Element | undefined {
  const { form, modifiers, qualifier } = outline;
  const particulars = PARTICULARS.get(form)?.(outline);
  if (!particulars) return undefined;
  const { construct, name, title, signature } = particulars;
  const member = constructOf({
    construct,
    name,
    kind: form,
    linenum: file.lineAt(outline.nameAt),
    modifiers,
    defaultAccess: qualifier === "" ? owner.defaultAccess : "explicit",
    signature,
    marks: outline.marks,
    args: argsOf(outline),
    content: file.commentBefore(outline),
  });
  const { attributes } = member;
  if (qualifier !== "") attributes.interface = qualifier.slice(0, -1);
  if (modifiers.includes("partial") && file.hasBody(outline)) attributes.body = "true";
  // In an interface, where members are public by default, only a body tells a virtual one from an abstract one.
  else if (owner.defaultAccess === "public") attributes.body = `${file.hasBody(outline)}`;
  if (form === "finalizer") Object.assign(attributes, { access: "protected", view: "interface" });
  else if (form !== "constructor") attributes.type = outline.type;
  if (title !== name) attributes.title = title;
  if (form === "property" || form === "indexer") attributes.accessors = outline.accessors.join();
  return member;
}

/** Putting such code on one line may change its value. */
function mayBreakInString(code: string): boolean {
  return /@\$?"|"""/.test(code) && code.trim().includes("\n");
}

/** One declaration may name several fields or events, and its comment is that of each. */
export function addVariables(outline: Outline, owner: Owner, file: FileView, into: Element[]): void {
  const { type, modifiers, marks } = outline;
  const comment = file.commentBefore(outline);
  const kind = outline.keyword === "event" ? "event" : modifiers.includes("const") ? "constant" : "field";
  const isFixed = kind === "constant" || (modifiers.includes("static") && modifiers.includes("readonly"));

  outline.variables.forEach(({ name, nameAt }, index) => {
    const initialiser = isFixed ? file.initialiserOf(nameAt) : undefined;
    const value = kind === "constant" && initialiser !== undefined ? oneLine(initialiser) : undefined;
    const variable = constructOf({
      construct: kind === "constant" ? "const" : "field",
      name: withoutAt(name.includes("[") ? name.slice(0, name.indexOf("[")) : name),
      kind,
      linenum: file.lineAt(nameAt),
      modifiers,
      defaultAccess: owner.defaultAccess,
      signature: `${kind === "event" ? "event " : ""}${type} ${name}${value === undefined ? "" : ` = ${value}`}`,
      marks: index === 0 ? marks : marks.map((mark) => copyOf(mark)),
      args: NONE,
      content: index === 0 ? comment : comment.map((node) => copyOf(node)),
    });
    const text = initialiser && stringValue(initialiser);
    variable.attributes.type = type;
    if (value !== undefined) variable.attributes.value = value;
    if (value !== undefined && initialiser && mayBreakInString(initialiser))
      variable.attributes.code = initialiser.trim();
    if (text !== undefined) variable.attributes.text = text;
    into.push(variable);
  });
}
