/** What a line of code declares, in a language without a grammar. */
const NOT_NAMES = /^(if|for|while|switch|return|func|function|pub)$/i;
const TYPE = /\b(?:class|struct|interface|enum|trait|type|table)\s+(?:(?:class|if not exists)\s+)?([\p{L}_]\w*)/iu;
const ASSIGNED = /([\p{L}_$][\w$]*)\s*(?::[^=(]*)?=(?!=)/u;
const DECLARED =
  /\b(?:var|let|val|const|local|readonly|export|dim|my|our)\s+(?:mut\s+)?[$@%]?([\p{L}_]\w*)(?:\s*[:;]|\s+[^\s;]+$|$)/iu;
const TYPED = /^(?!return|import|package|throw|use|using)\w[^=]*[\w>\]]\s+([\p{L}_$][\w$]*);$/u;
const CALLED = /([\p{L}_$][\w$.:-]*)\s*(?:<[^()]*>)?\(/gu;
const ROUTINE = /\b(?:function|def|sub|proc|procedure|fn|fun)\s+([\p{L}_][\w.:-]*)/iu;

export const withoutStrings = (text: string): string => text.replace(/"[^"]*"|'[^']*'/g, '""');

/** Undefined if the line looks like no declaration. */
export function guessDeclaration(text: string): { tag: string; name: string } | undefined {
  const bare = withoutStrings(text).replace(/^(?:@\w+(?:\([^()]*\))?\s+)+/, "");
  const [head = ""] = bare.split("(");
  const type = TYPE.exec(head)?.[1];
  if (type) return { tag: "class", name: type };
  const assigned = ASSIGNED.exec(head)?.[1];
  if (assigned) return { tag: "var", name: assigned };
  const routine =
    ROUTINE.exec(bare)?.[1] ??
    [...bare.matchAll(CALLED)].map(([, name = ""]) => name).find((name) => !NOT_NAMES.test(name));
  if (routine) return { tag: "fn", name: routine };
  const variable = TYPED.exec(bare)?.[1] ?? DECLARED.exec(bare)?.[1];
  return variable ? { tag: "var", name: variable } : undefined;
}
