/** The comments of members that are known only from a compiler's XML file. */
import { ParseError } from "../../model/diagnostics/errors.js";
import { type Element, copyOf, eachTag, element, elementsOf, isBlank, structureOf, textOf } from "../../model/tree.js";
import { parseDocument } from "../../model/xml/document.js";

export class OutsideComments {
  /** The XML that extraction embedded in each assembly, by ID. */
  readonly #embedded = new Map<Element, Map<string | undefined, string>>();
  /** An assembly also inherits through the members of the others. */
  readonly #anywhere = new Map<string | undefined, string>();
  /** By ID and XML, so that a cycle comes back to the same construct. */
  readonly #made = new Map<string, Element | undefined>();

  /** `referenced` are the `member` elements of the `--reference` files, by ID. */
  constructor(
    doc: Element,
    private readonly referenced: ReadonlyMap<string, Element>,
  ) {
    for (const assembly of structureOf(doc, "assembly")) {
      const own = new Map(structureOf(assembly, "outside-comment").map((each) => [each.attributes.id, textOf(each)]));
      this.#embedded.set(assembly, own);
      for (const [id, xml] of own) if (!this.#anywhere.has(id)) this.#anywhere.set(id, xml);
    }
  }

  readonly find = (id: string, from: Element): Element | undefined => {
    const xml = this.#embedded.get(from)?.get(id) ?? this.#anywhere.get(id);
    const key = `${id} ${xml}`;
    if (!this.#made.has(key)) {
      const member = this.referenced.get(id) ?? (xml === undefined ? undefined : parseMember(xml));
      this.#made.set(key, member && constructOf(id, copyOf(member)));
    }
    return this.#made.get(key);
  };
}

/** A package's broken comment is nothing that its user can mend, and leaves the link to the member. */
function parseMember(xml: string): Element | undefined {
  try {
    return parseDocument(`<member>${xml}</member>`);
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}

function constructOf(id: string, member: Element): Element | undefined {
  // Such a file has no bases, so an `inheritdoc` without a cref leads nowhere.
  const said = member.children.filter(
    (node) => node.type === "text" || node.name !== "inheritdoc" || node.attributes.cref !== undefined,
  );
  if (isBlank(said)) return undefined;
  eachTag(said, ({ attributes: { cref } }, origin) => {
    origin.isOutside = true;
    if (cref !== undefined && /^[A-Z]:/.test(cref)) origin.target = cref;
  });
  // The order of the tags is all that tells which parameter has which name.
  const declared = (tag: string, name: string): Element[] =>
    elementsOf(member, tag).map(({ attributes }) => element(name, { name: attributes.name }));
  return element(id.startsWith("T:") ? "class" : "method", { name: id, id }, [
    declared("typeparam", "typearg"),
    declared("param", "arg"),
    said,
  ]);
}
