/** The tags that make up a comment: summary, remarks, parameters, results, exceptions, examples. */
import { type Node, type TagHandler, isBlank, textOf } from "../src/plugin.js";
import { dedent } from "./code.js";
import { forTags, renamed } from "./define.js";
import { referenceTo } from "./references.js";

function parameter(block: string): TagHandler["handle"] {
  return ({ attributes: { name, type, default: byDefault, direction, prefix }, children }, { element, parent }) => {
    // Inside a sentence, an empty one is a slip for `paramref`.
    if (parent && isBlank(children)) return element("c", {}, name ?? "");
    return element(block, { name: name?.replace(/^@/, ""), type, default: byDefault, direction, prefix }, children);
  };
}

const COMMENT = /(?<![^\s;{}])\/\/.*|\/\*.{0,500}?\*\//g;

/** Authors often leave `<code>` out of an example that is nothing else. Prose does not end as statements do. */
function isBareCode([only, ...rest]: readonly Node[]): boolean {
  const lines = only?.type === "text" && rest.length === 0 ? only.value.trim().split("\n") : [];
  const code = lines.map((line) => line.replace(COMMENT, "").trim()).filter((line) => line !== "");
  return /[;}]$/.test(code.at(-1) ?? "") && !code.some((line) => /^(```|~~~)|^\p{Lu}\p{Ll}* .*[.:]$/u.test(line));
}

export const blockHandlers: TagHandler[] = [
  ...forTags("summary brief", ({ children }, { element, parent }) => element(parent ? "para" : "brief", {}, children)),
  ...renamed("remarks remark desc", "desc"),
  ...renamed("decl", "decl"),
  ...renamed("deprecated", "deprecated"),
  ...renamed("license", "license"),
  ...forTags("param arg", parameter("arg")),
  ...forTags("typeparam typearg", parameter("typearg")),

  ...forTags("returns return", ({ attributes: { type, name }, children }, { element }) =>
    element("return", { type, name }, children),
  ),

  // Inside a sentence, people use it for a literal value.
  ...forTags("value", ({ children }, { element, parent }) => element(parent ? "c" : "value", {}, children)),

  ...forTags("example", ({ attributes: { title }, children }, { element }) =>
    element("example", { title }, isBareCode(children) ? element("code", {}, dedent(textOf(children))) : children),
  ),

  ...forTags("exception", ({ attributes, children }, { element, resolve }) => {
    const type = attributes.cref ?? attributes.type ?? attributes.name;
    return element("exception", { target: attributes.target ?? (type && resolve(type)), type }, children);
  }),

  ...forTags("permission", ({ attributes: { cref }, children }, context) => {
    const subject = cref === undefined ? [] : [referenceTo(cref, [], context), isBlank(children) ? "" : ": "];
    return context.element("note", { title: "Permissions" }, [subject, children]);
  }),

  ...forTags("requires", ({ attributes: { module, name = module }, children }, { element }) =>
    element("requires", {}, [name === undefined ? [] : [element("c", {}, name), " "], children]),
  ),
];
