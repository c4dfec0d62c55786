/** The tags that Sandcastle adds to those of the compiler. */
import { type Content, type HandlerContext, type Node, type TagHandler, isBlank } from "../src/plugin.js";
import { forTags, renamed } from "./define.js";
import { referenceTo } from "./references.js";

/** These tags may hold a whole comment, whose parts must stay in the note and not join the declaration's own. */
function noteOfComment(title: string): TagHandler["handle"] {
  return ({ children }, { element }) => {
    const inPlace = (node: Node): Node =>
      node.type === "element" && /^(summary|remarks|example|value|returns)$/.test(node.name)
        ? element("para", {}, node.children)
        : node;
    return isBlank(children) ? [] : element("note", { title }, children.map(inPlace));
  };
}

function safetyOf(members: string, stated: string | undefined): string[] {
  if (stated === undefined) return [];
  return [
    `${members} members are ${stated.trim().toLowerCase() === "true" ? "" : "not guaranteed to be "}thread-safe.`,
  ];
}

/** A titled block where the tag is a part of the comment, and plain words within a sentence. */
function titled(title: string, content: Content, { element, parent }: HandlerContext): Content {
  return parent ? content : element("note", { title }, content);
}

export const sandcastleHandlers: TagHandler[] = [
  ...forTags("threadsafety", ({ attributes, children }, context) => {
    const isBare = attributes.static === undefined && attributes.instance === undefined;
    const stated = isBare ? { static: "true", instance: "false" } : attributes;
    const sentences = [...safetyOf("Static", stated.static), ...safetyOf("Instance", stated.instance)];
    return titled("Thread safety", isBlank(children) ? sentences.join(" ") : children, context);
  }),

  ...forTags("preliminary", ({ children }, context) =>
    titled("Preliminary", isBlank(children) ? "This API is preliminary and may change." : children, context),
  ),

  ...forTags("overloads", noteOfComment("Overloads")),
  ...forTags("AttachedPropertyComments", noteOfComment("Attached property")),
  ...forTags("AttachedEventComments", noteOfComment("Attached event")),

  ...forTags("event", ({ attributes: { cref }, children }, context) => {
    const subject = cref === undefined ? [] : [referenceTo(cref, [], context), isBlank(children) ? "" : ": "];
    return titled("Raises", [subject, children], context);
  }),

  ...forTags("revisionHistory", ({ attributes: { visible }, children }, { element }) =>
    visible === "false" ? [] : element("note", { title: "Revision history" }, children),
  ),
  ...forTags("revision", ({ attributes: { visible, version, date, author }, children }, { element }) => {
    if (visible === "false") return [];
    const label = [version, date, author].filter(Boolean).join(", ");
    return element("para", {}, [label === "" ? [] : [element("b", {}, label), " "], children]);
  }),

  // Topics and tokens are defined in the help project, so only their names are known.
  ...forTags("conceptualLink", ({ attributes: { target = "" }, children }, { element, parent }) => {
    const label = isBlank(children) ? element("c", {}, target) : children;
    return parent ? label : element("seealso", {}, label);
  }),
  ...forTags("token", ({ children }) => children),

  // Code Contracts writes these.
  ...renamed("ensures", "note", { title: "Ensures" }),
  ...renamed("invariant", "note", { title: "Invariant" }),
  ...forTags("ensuresOnThrow", ({ attributes: { exception }, children }, context) => {
    const subject = exception === undefined ? [] : [referenceTo(exception, [], context), ": "];
    return titled("Ensures on throw", [subject, children], context);
  }),
  ...forTags("pure", ({ children }, context) =>
    titled("Pure", isBlank(children) ? "It has no side effects." : children, context),
  ),

  // A number for the editor's completion list, which says nothing to a reader.
  ...forTags("filterpriority", () => []),
  ...forTags("exclude", ({ children }, context) => (isBlank(children) ? [] : titled("Exclude", children, context))),
];
