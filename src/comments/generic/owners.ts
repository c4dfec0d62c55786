/** Finds the class that a place in the code belongs to. */
import { type Element, element } from "../../model/tree.js";
import { isCallable, isConstruct } from "../../model/vocabulary.js";
import { type CodeMap, lineOf } from "./code.js";
import { Nesting } from "./nesting.js";

const MAX_LINE_LENGTH = 500;
/** A block that adds members to a type declared elsewhere: `impl<T> Trait for Name<T>`, `extension Name`. */
const EXTENSION = /^(?:\w+ )?(?:impl(?:<.*?>)?(?: .* for)?|extension) +&?(?:\w+::)*([\p{L}_]\w*)/u;
/** A method that names its type: `func (g *Name) …`. */
const RECEIVER = /^func\s*\((?:\w+\s+)?\*?([\p{L}_]\w*)[^()]*\)\s*[\p{L}_]\w*\s*[([]/u;
const OWN_FIELD = /^(?:this\.|self\.|\$this->|@\w+\s*=)/;

export class Owners {
  readonly #byHead = new Map<number, Element>();
  readonly #byName = new Map<string | undefined, Element>();
  /** The classes that have no comment so far, and are there for the sake of their members. */
  readonly #implied = new Set<Element>();
  #nesting: Nesting | undefined;
  #written: string[] | undefined;

  constructor(
    private readonly file: Element,
    private readonly code: CodeMap,
    private readonly lines: { code: readonly string[]; text: string },
    private readonly isParsed: boolean,
  ) {
    const add = (construct: Element): void => {
      if (construct.name === "class") this.#byHead.set(lineOf(construct), construct);
      construct.children.filter(isConstruct).forEach(add);
    };
    add(file);
  }

  /** The class around a line. What stands in a function is no member, unless it is said to be. */
  of(line: number, isMember: boolean): Element | undefined {
    const text = this.#textAt(line);
    const receiver = this.isParsed ? undefined : RECEIVER.exec(text)?.[1];
    if (receiver) return this.#named(receiver, line);
    this.#nesting ??= new Nesting(this.lines.code);
    this.#written ??= this.lines.text.split("\n");
    for (const head of this.#nesting.around(line, this.#written[line - 1]?.search(/\S/) ?? 0)) {
      const known = this.#byHead.get(head);
      if (known) return known;
      if (this.isParsed) continue;
      const extended = EXTENSION.exec(this.#textAt(head))?.[1];
      if (extended) return this.#named(extended, head);
      const guessed = this.code.guess({ lines: [], place: "trailing", firstLine: head, lastLine: head });
      if (guessed?.name === "class") return this.#imply(guessed, head, this.of(head, false));
      if (guessed && isCallable(guessed) && !isMember && !OWN_FIELD.test(text)) return undefined;
    }
    return undefined;
  }

  /** Puts a documented class into its container. One that its members have implied already is filled in instead. */
  addClass(construct: Element, head: number | undefined, container: Element): Element {
    const earlier = this.#byName.get(construct.attributes.name);
    const isImplied = earlier !== undefined && container === this.file && this.#implied.delete(earlier);
    const added = isImplied ? earlier : construct;
    if (isImplied) {
      Object.assign(earlier.attributes, construct.attributes);
      earlier.children = [...construct.children, ...earlier.children.filter(isConstruct)];
    } else container.children.push(construct);
    if (container === this.file) this.#byName.set(added.attributes.name, added);
    if (head !== undefined && !this.#byHead.has(head)) this.#byHead.set(head, added);
    return added;
  }

  #named(name: string, line: number): Element {
    return this.#byName.get(name) ?? this.#imply(element("class", { name, linenum: String(line), view: "interface" }));
  }

  #imply(construct: Element, head?: number, outer?: Element): Element {
    const added = this.addClass(construct, head, outer ?? this.file);
    this.#implied.add(added);
    return added;
  }

  #textAt(line: number): string {
    return this.code.textAt(line).slice(0, MAX_LINE_LENGTH);
  }
}
