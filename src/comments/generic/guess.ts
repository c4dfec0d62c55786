/** What a line of code declares, in a language without a grammar. */
import type { DeclarationRule } from "../../model/api.js";

const ANNOTATIONS = /^(?:(?:@[\w.:]+(?:\([^()]*\))?|#\[[^\]]*\])\s+)+/;

/** For a language that has no rules of its own: the forms that many share. */
const COMMON_RULES: readonly DeclarationRule[] = [
  {
    tag: "class",
    pattern: /^[^(=]*?\b(?:class|struct|interface|enum|trait|type|table)\s+(?:class\s+)?(?<name>[\p{L}_]\w*)/iu,
  },
  { tag: "var", pattern: /^[^(=]*?(?<name>[\p{L}_$][\w$]*)\s*(?::[^=(]*)?=(?!=)/u },
  { tag: "fn", pattern: /\b(?:function|func|def|sub|proc|procedure|fn|fun)\s+(?<name>[\p{L}_][\w.:-]*)/iu },
  { tag: "fn", pattern: /^(?!(?:if|for|while|switch|return)\b)[^(]*?(?<name>[\p{L}_$][\w$.:-]*)\s*(?:<[^()]*>)?\(/u },
  { tag: "var", pattern: /^(?!return|import|package|throw|use|using)\w[^=]*[\w>\]]\s+(?<name>[\p{L}_$][\w$]*);$/u },
  { tag: "var", pattern: /\b(?:var|let|val|const|local|export|dim)\s+(?<name>[\p{L}_]\w*)(?:\s*[:;]|\s+[^\s;]+$|$)/iu },
];

export const withoutStrings = (text: string): string => text.replace(/"[^"]*"|'[^']*'/g, '""');

/** `outer` is the line under which this one is indented. Undefined if the line looks like no declaration. */
export function guessDeclaration(
  text: string,
  rules: readonly DeclarationRule[] = COMMON_RULES,
  outer = "",
): { tag: string; name: string } | undefined {
  // A language's own rules see the quotes, which may hold a name.
  const line = rules === COMMON_RULES ? withoutStrings(text) : text;
  for (const candidate of new Set([line.replace(ANNOTATIONS, ""), line])) {
    for (const { tag, pattern, within } of rules) {
      const name = !within || within.test(outer) ? pattern.exec(candidate)?.groups?.name : undefined;
      if (name) return { tag, name };
    }
  }
  return undefined;
}

/** For each line, the index of the nearest one above that is indented less, or -1. A lone bracket does not count. */
export function outerLinesOf(code: readonly string[]): number[] {
  const open: { index: number; indent: number }[] = [];
  return code.map((text, index) => {
    if (/^\s*(?:[{(]\s*|\).*|where\s*)?$/.test(text)) return -1;
    const indent = text.search(/\S/);
    while ((open.at(-1)?.indent ?? -1) >= indent) open.pop();
    const outer = open.at(-1)?.index ?? -1;
    open.push({ index, indent });
    return outer;
  });
}
