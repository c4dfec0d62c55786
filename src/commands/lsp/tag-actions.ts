/** The four actions that turn text into a tag. */
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Declaration } from "../../model/declarations.js";
import type { Links } from "../../model/links.js";
import { structureOf } from "../../model/tree.js";
import type { Edit, Span } from "../fmt/reflow.js";
import type { Analysis } from "./analyser.js";
import type { CommentText } from "./comment-text.js";
import { ownerOf } from "./owner.js";

export interface Action {
  title: string;
  edit: Edit;
}

const LITERAL_TAGS = new Set(["c", "code", "pre", "tt"]);
const REFERENCE_TAGS = new Set(["see", "seealso", "a", "ref", "paramref", "typeparamref"]);

/** `analyse` is called only if a name must be looked up, as editors ask at every move of the caret. */
export async function tagActions(
  comment: CommentText,
  selection: Span,
  document: TextDocument,
  analyse: () => Promise<Analysis | undefined>,
): Promise<Action[]> {
  const target = comment.hasCommands ? undefined : comment.targetOf(selection);
  const around = target && comment.tagsAround(target);
  if (!target || !around || comment.isInCommand(target) || around.some((tag) => LITERAL_TAGS.has(tag))) return [];
  const written = comment.slice(target);
  const plain = comment.plainText(target);
  const actions: Action[] = [];
  if (plain !== undefined)
    actions.push({ title: "Embrace with <c>…</c>", edit: { ...target, text: `<c>${written}</c>` } });
  if (around.some((tag) => REFERENCE_TAGS.has(tag))) return actions;

  const analysis = await analyse();
  const owner = analysis && ownerOf(comment.span, plain ?? written, analysis.declarations, document);
  if (!owner) return actions;
  const embed = (span: Span, text: string): void =>
    void actions.push({ title: `Embed into ${text}`, edit: { ...span, text } });

  for (const span of selection.start === selection.end ? comment.namesAround(target) : [target]) {
    // A bare `List<T>` is broken XML, which this action mends.
    const cref = crefFor(comment.plainText(span) ?? comment.slice(span), owner, analysis.links);
    if (cref === undefined || !comment.tagsAround(span)) continue;
    embed(span, `<see cref="${cref}"/>`);
    break;
  }
  if (parameterNames(owner).includes(written)) embed(target, `<paramref name="${written}"/>`);
  if (typeParameterNames(owner).includes(written)) embed(target, `<typeparamref name="${written}"/>`);
  return actions;
}

/** The value of a cref that names the text, if it names anything. */
function crefFor(text: string, owner: Declaration, links: Links): string | undefined {
  const cref = /\boperator\b/.test(text) ? text : text.replaceAll("<", "{").replaceAll(">", "}");
  // An ID is taken on trust when it is written, which proves nothing here.
  if (/^[\w!]:(?!:)/.test(cref) && !links.index.has(cref)) return undefined;
  // Braces declare type parameters, so `List{int}` would not say what `List<int>` did.
  const declared = cref.split("(")[0]?.match(/(?<=[{,])[^{},]+/g) ?? [];
  if (declared.some((name) => links.resolve(name.trim(), owner)?.startsWith("T:"))) return undefined;
  if (links.resolve(cref, owner) === undefined) return undefined;
  return cref.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll('"', "&quot;");
}

function namesOf({ construct }: Declaration, part: "arg" | "typearg"): string[] {
  return structureOf(construct, part).flatMap(({ attributes }) => attributes.name ?? []);
}

/** A section with parameters, such as an extension block, shares them with its members. */
function parameterNames(owner: Declaration): string[] {
  const { parent } = owner;
  return [...namesOf(owner, "arg"), ...(parent?.construct.name === "section" ? namesOf(parent, "arg") : [])];
}

function typeParameterNames(owner: Declaration): string[] {
  const names: string[] = [];
  for (let at: Declaration | undefined = owner; at; at = at.parent) names.push(...namesOf(at, "typearg"));
  return names;
}
