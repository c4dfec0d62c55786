/** The rules that only `check` applies. Those on markup, references and tags are reported by every command. */
import type { Registry } from "../../host/loading/registry.js";
import { type Declaration, declarationsOf } from "../../model/declarations.js";
import type { Log } from "../../model/diagnostics/log.js";
import { type Element, commentOf, eachTag, structureOf, textOf, withoutIncludes } from "../../model/tree.js";
import { isSafeUrl } from "../../model/urls.js";
import { type Finding, checkParameters } from "./parameters.js";

export function applyRules(linked: Element, registry: Registry, log: Log): void {
  for (const declaration of declarationsOf(linked)) {
    const { construct, file } = declaration;
    const { kind, linenum = "1", implied } = construct.attributes;
    const report: Finding = (code, message, tag) => {
      const { line = Number(linenum), column = 1, file: name = file.attributes.name } = tag?.data ?? {};
      log.add(code, message, { file: name, line, column });
    };
    if (construct.name === "section" && kind === "temp")
      report("temporary-region", "temporary code must not be released");
    // An implied member's comment is a copy of its type's.
    if (implied) continue;

    const comment = withoutIncludes(commentOf(construct)).filter((node) => node.type === "element");
    let inherits = false;
    eachTag(comment, (tag) => {
      inherits ||= tag.name === "inheritdoc" || tag.name === "include";
      checkAddress(tag, report);
    });
    if (comment.length === 0 || !hasParsedSignature(declaration, registry)) continue;
    checkParameters(declaration, comment, inherits, report);
    checkReturns(construct, comment, report);
  }
}

/** Generic tags and compilers' XML say only what their author wrote, so there is nothing to compare them with. */
function hasParsedSignature({ construct, file }: Declaration, registry: Registry): boolean {
  const isParsed = registry.extractors.get(file.attributes.language ?? "")?.part.extract !== undefined;
  return isParsed && structureOf(construct, "decl").length > 0;
}

function checkAddress(tag: Element, report: Finding): void {
  const { href, cref } = tag.attributes;
  if (href === undefined) return;
  if (cref !== undefined)
    report("href-with-cref", `this <${tag.name}> has both href and cref, and can link to only one`, tag);
  // Handlers report the schemes that are never made links.
  if (!isSafeUrl(href) || tag.name === "xref") return;
  const address = href.trim();
  const hasScheme = /^[a-z][a-z\d+.-]*:/i.test(address);
  const isBroken =
    /[\s<>"\\]/.test(address) ||
    (hasScheme ? !URL.canParse(address) || /^https?:(?!\/\/[^/])/i.test(address) : /^www\./i.test(address));
  if (isBroken) report("invalid-href", `"${href}" is not a valid address`, tag);
}

function checkReturns(construct: Element, comment: readonly Element[], report: Finding): void {
  const { type = "", kind } = construct.attributes;
  const isCalled = construct.name === "fn" || construct.name === "method" || kind === "delegate";
  const hasOutputs = structureOf(construct, "arg").some(({ attributes }) => attributes.direction?.includes("out"));
  const returnsNothing =
    construct.name === "ctor" ||
    kind === "finalizer" ||
    kind === "destructor" ||
    (isCalled && (/^(void|None)$/.test(type) || (kind === "procedure" && !hasOutputs)));
  for (const tag of returnsNothing ? comment : []) {
    // Saying that it returns nothing is true.
    const saysNothing = /^(none|nothing|void)\b/i.test(tag.attributes.type ?? textOf(tag).trim());
    if ((tag.name === "returns" || tag.name === "return") && !saysNothing)
      report("needless-returns", `${construct.attributes.name} returns nothing`, tag);
  }
}
