/** Makes links of the names in Doxygen's running text. This waits for the link step, which knows what is a name. */
import {
  type Element,
  type Node,
  type Origin,
  isConstruct,
  structureOf,
  text,
  writtenTag,
} from "../../../src/plugin.js";
import { hasComment } from "../../dotnet/constructs.js";
import { type Cref, chooseAmong, findNamespace, namesakesOf, parseCref } from "./crefs.js";
import type { Entity } from "./entities.js";
import { overloadsSpelt } from "./overloads.js";
import type { Scopes } from "./scopes.js";

// Repeats are bounded to keep scanning linear.
const WORD = String.raw`[A-Za-z_]\w{0,200}`;
const ARGUMENTS = String.raw`(?:<(?:[\w:,*& -]|<[\w:,*& -]{0,100}>){0,100}>)?`;
const LAST = String.raw`operator ?(?:\(\)|\[\]|[-+*/%^&|~!=<>]{1,3})|~?${WORD}${ARGUMENTS}`;
const QUALIFIED = String.raw`(?:${WORD}${ARGUMENTS}(?:::|#|\.(?=\w{1,200}\())){0,20}(?:${LAST})`;
const LIST = String.raw`\((?:[^()]|\([^()]{0,100}\)){0,300}\)(?: const\b)?`;
/** A sign, a name and a parameter list. */
const MENTION = String.raw`(%|#|::)?(${QUALIFIED})(${LIST})?`;
/** Most of any text. Such a word never links, so the search passes over it. */
const ORDINARY_WORD = String.raw`(?!operator)[a-z]+(?:[\s,]|$)`;
/** Not a part of a longer word, of a file's name, or of an expression whose object is unknown. */
const IN_TEXT = new RegExp(
  String.raw`(?<![\w\u00c0-\u024f@\\$~]|[\w)\]]\.|->|[\w>]::|\w-(?!#))(?!${ORDINARY_WORD})${MENTION}(?![\w\u00c0-\u024f]|::\w|(?<=\w)[.-][A-Za-z])`,
  "g",
);
const WHOLE = new RegExp(`^${MENTION}$`);
const PLAIN_WORD = /^[a-z]+$/;
/** No word of a language looks like this. */
const IDENTIFIER = /::|_|[a-z\d][A-Z]/;

const CODE_SPANS = new Set(["c", "tt", "code"]);
const WITHOUT_LINKS = new Set(
  "see a ref pre verbatim math heading anchor img image paramref typeparamref inheritdoc include".split(" "),
);
const NOT_CLASSES = new Set(["alias", "enum", "delegate"]);

export const isDoxygen = ({ attributes }: Element): boolean => attributes.markdown === "read";

interface Place {
  from: Entity;
  origin: Origin;
  /** After `@see`, a name needs no sign or parentheses. */
  isSeeAlso: boolean;
}

/** What becomes of a mention. `label` is its start, less the sign; with no target, only the sign goes. */
interface Outcome {
  label: string;
  target?: string;
}

export class AutomaticLinks {
  constructor(private readonly scopes: Scopes) {}

  addTo(from: Entity): void {
    const { construct } = from;
    if (!isDoxygen(construct)) return;
    const origin = { line: Number(construct.attributes.linenum ?? 1), column: 1 };
    construct.children = this.#linked(construct.children, { from, origin, isSeeAlso: false });
  }

  #linked(nodes: readonly Node[], place: Place): Node[] {
    return nodes.flatMap((node) => {
      if (node.type === "text") return this.#inText(node.value, place);
      const { name, attributes, data: origin } = node;
      if (!origin || WITHOUT_LINKS.has(name)) return node;
      if (CODE_SPANS.has(name)) return this.#inCode(node, { ...place, origin });
      const isSeeAlso = name === "seealso";
      if (isSeeAlso && Object.keys(attributes).length > 0) return node;
      node.children = this.#linked(node.children, { ...place, origin, isSeeAlso: isSeeAlso || place.isSeeAlso });
      return node;
    });
  }

  #inText(value: string, place: Place): Node[] {
    const nodes: Node[] = [];
    let end = (IN_TEXT.lastIndex = 0);
    for (let match; (match = IN_TEXT.exec(value));) {
      const { 1: sign = "", 2: name = "", 3: list = "", index } = match;
      // As in `%PATH%`.
      const isVariable = sign === "%" && value[index + 1 + name.length] === "%";
      const outcome = isVariable ? undefined : this.#read(sign, name, list, place);
      // Arguments that are no part of a link may hold names of their own.
      IN_TEXT.lastIndex = index + sign.length + (outcome?.label ?? name.replace(/<.*/s, "")).length;
      if (!outcome) continue;
      if (index > end) nodes.push(text(value.slice(end, index)));
      nodes.push(marked(text(outcome.label), sign, outcome, place));
      end = IN_TEXT.lastIndex;
    }
    if (end < value.length) nodes.push(text(value.slice(end)));
    return nodes;
  }

  /** A span of code is a link as a whole or not at all. */
  #inCode(span: Element, place: Place): Element {
    const [only] = span.children;
    const isSample = span.name === "code" && Object.keys(span.attributes).length > 0;
    const match = only?.type === "text" && span.children.length === 1 && !isSample && WHOLE.exec(only.value);
    if (!match) return span;
    const [, sign = "", name = "", list = ""] = match;
    const outcome = this.#read(sign, name, list, place);
    return outcome ? marked({ ...span, children: [text(name + list)] }, sign, outcome, place) : span;
  }

  #read(sign: string, name: string, list: string, place: Place): Outcome | undefined {
    if (sign === "%") return this.#isPrevented(name, list, place) ? { label: name } : undefined;
    const written = sign === "::" ? sign + name : name;
    const called = list === "" ? undefined : this.#function(parseCref(written + list), sign !== "", place.from);
    if (called !== undefined) return { label: name + list, target: called };
    const isAskedFor = sign !== "" || /\w>?(?:::|#)/.test(name) || (place.isSeeAlso && IDENTIFIER.test(name));
    // If its list fits no overload, a function's name alone would lead to a wrong one.
    const target =
      isAskedFor && list === "" ? this.#anything(parseCref(written), place.from) : this.#scope(written, place.from);
    return target === undefined ? undefined : { label: name, target };
  }

  /** A `%` that can prevent nothing is text, as in `%d` and `%lu`. */
  #isPrevented(name: string, list: string, { from }: Place): boolean {
    if (/^[A-Z]\w*[a-z]|::/.test(name) || list === "()") return true;
    const cref = parseCref(name);
    return name.length > 2 && (this.scopes.isScopeName(cref.path) || namesakesOf(cref, from, this.scopes).length > 0);
  }

  #function(cref: Cref, isAskedFor: boolean, from: Entity): string | undefined {
    const found = this.#find(cref, from);
    if (!found || isAskedFor) return found?.construct.attributes.id;
    const { parameters = [], parts } = cref;
    // In "value(s)" and "size(in bytes)", the parentheses are the sentence's.
    const isSure =
      parameters.length === 0 || IDENTIFIER.test(parts.join("::")) || overloadsSpelt([found], parameters).length > 0;
    return isSure ? found.construct.attributes.id : undefined;
  }

  #anything(cref: Cref, from: Entity): string | undefined {
    return this.#find(cref, from)?.construct.attributes.id ?? findNamespace(cref, from, this.scopes);
  }

  /** A mere word links only to a documented class or a namespace, and only if it is not all in lower case. */
  #scope(written: string, from: Entity): string | undefined {
    if (PLAIN_WORD.test(written) || (!/\W/.test(written) && !this.scopes.isScopeName(written))) return undefined;
    const cref = parseCref(written);
    const found = this.#find(cref, from);
    if (!found) return findNamespace(cref, from, this.scopes);
    const isClass = found.isType && !NOT_CLASSES.has(found.kind ?? "");
    return isClass && isDocumented(found.construct) ? found.construct.attributes.id : undefined;
  }

  #find(cref: Cref, from: Entity): Entity | undefined {
    const namesakes = namesakesOf(cref, from, this.scopes);
    if (namesakes.length === 0 || isHidden(cref, namesakes[0] as Entity, from)) return undefined;
    const found = chooseAmong(namesakes, cref, from, this.scopes, false);
    return found?.construct.attributes.view === "internal" ? undefined : found;
  }
}

function isDocumented(type: Element): boolean {
  return hasComment(type) || type.children.some((member) => isConstruct(member) && hasComment(member));
}

/** A concept, or a class that is only a comment, is there to describe the template parameters of its name. */
function isConcept({ isType, kind, construct }: Entity): boolean {
  return isType && !NOT_CLASSES.has(kind ?? "") && !construct.attributes.base && !construct.children.some(isConstruct);
}

/** A parameter of the declaration or its template hides what else has that name. */
function isHidden({ names: [first = ""], isGlobal, parameters }: Cref, found: Entity, from: Entity): boolean {
  if (isGlobal) return false;
  if (from.typeParameters.includes(first) || from.classTypeParameters.includes(first))
    return found.name !== first || !isConcept(found);
  return !parameters && structureOf(from.construct, "arg").some(({ attributes }) => attributes.name === first);
}

function marked(label: Node, sign: string, { target }: Outcome, { origin }: Place): Element {
  const { line, column } = origin;
  return writtenTag("see", { line, column }, { automatic: "true", target, sign: sign || undefined }, label);
}
