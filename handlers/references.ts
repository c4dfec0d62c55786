/** Links: to declarations by `cref`, to addresses by `href`, and keywords by `langword`. */
import {
  type Content,
  type Element,
  type HandlerContext,
  type Node,
  type TagHandler,
  isBlank,
  isSafeUrl,
  textOf,
} from "../src/plugin.js";
import { forTags } from "./define.js";
import { overloadsNamed } from "./overloads.js";
import { isXref, xrefTo } from "./xref.js";

/** A link to what a name means. A name that means nothing stays as text, in code font. */
export function referenceTo(name: string, label: readonly Node[], context: HandlerContext): Content {
  const { element } = context;
  const target = context.resolve(name);
  const overloads = target === undefined ? undefined : overloadsNamed(target, context);
  if (overloads)
    return element("ref", { target: overloads.target }, isBlank(label) ? element("c", {}, overloads.title) : label);
  if (target !== undefined) return element("ref", { target }, isBlank(label) ? [] : label);
  if (!isBlank(label)) return label;
  return element("c", {}, name.replace(/^!:/, "").replaceAll("{", "<").replaceAll("}", ">"));
}

function linkTo(href: string, label: readonly Node[], context: HandlerContext): Content {
  const { element, report } = context;
  if (isXref(href)) return xrefTo(href, label, context);
  if (isSafeUrl(href)) return element("ref", { href: href.trim() }, isBlank(label) ? [] : label);
  report(
    "warning",
    "invalid-href",
    `"${href}" is not made a link: only http, https, mailto, ftp, tel and relative addresses are`,
  );
  return isBlank(label) ? href : label;
}

function reference({ attributes, children }: Element, context: HandlerContext): Content {
  const { cref, href, langword, target, name } = attributes;
  if (cref !== undefined && isXref(cref) && context.resolve(cref) !== undefined) return xrefTo(cref, children, context);
  if (cref !== undefined && href === undefined && /^https?:\/\//.test(cref)) return linkTo(cref, children, context);
  if (cref !== undefined && (href === undefined || context.resolve(cref) !== undefined))
    return referenceTo(cref, children, context);
  if (href !== undefined) return linkTo(href, children, context);
  if (target !== undefined) return context.element("ref", { target }, children);
  const word = langword ?? name ?? Object.values(attributes)[0];
  return word !== undefined && isBlank(children) ? context.element("c", {}, word) : children;
}

export const referenceHandlers: TagHandler[] = [
  ...forTags("see", reference),

  ...forTags("a", ({ attributes: { href }, children }, context) =>
    href === undefined ? children : linkTo(href, children, context),
  ),

  // Inside a sentence it reads as `see`; on its own it belongs to the list at the end.
  ...forTags("seealso", (tag, context) => {
    const link = reference(tag, context);
    return context.parent ? link : context.element("seealso", {}, link);
  }),

  ...forTags("ref", (tag, context) => {
    const { cref, href, target, ref, name: named = ref } = tag.attributes;
    if ((cref ?? href ?? target) !== undefined) return reference(tag, context);
    const name = named ?? textOf(tag).trim();
    if (context.resolve(name) === undefined)
      context.report("warning", "unresolved-reference", `"${name}" names nothing that is known`);
    return referenceTo(name, named === undefined ? [context.element("c", {}, name)] : tag.children, context);
  }),
];
