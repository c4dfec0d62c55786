/** The `apiRules` of a filter file. The first rule that fits decides. */
import type { FilterSubject, SetupContext } from "../../src/plugin.js";
import { TOO_DEEP, isTooDeep } from "./patterns.js";
import { keysOf, listOf, textAt, textsOf, valueAt } from "./values.js";

export interface Rule {
  hides: boolean;
  fits(subject: FilterSubject): boolean;
}

const KINDS_BY_PREFIX: Readonly<Record<string, string[]>> = {
  N: ["namespace"],
  E: ["event", "member"],
  F: ["field", "member"],
  M: ["method", "member"],
  P: ["property", "member"],
};
const TYPE_KINDS = ["struct", "enum", "interface", "delegate"];
const KINDS = new Set([...Object.values(KINDS_BY_PREFIX).flat(), ...TYPE_KINDS, "class", "type", "assembly"]);

export async function readFilter(path: string, unhonoured: string[], context: SetupContext): Promise<Rule[]> {
  const filter = await context.readYaml(path);
  if (listOf(valueAt(filter, "attributeRules")).length > 0) unhonoured.push("the filter's attributeRules");
  return listOf(valueAt(filter, "apiRules")).flatMap((entry, index) => {
    const refuse = (cause: string): Rule[] => {
      const at = { file: context.nameOf(path), line: 1 };
      context.report("warning", "project-problem", `rule ${index + 1} of apiRules is not used: ${cause}`, at);
      return [];
    };
    const rule = valueAt(entry, "include") ?? valueAt(entry, "exclude");
    if (rule === undefined) return refuse("it has neither include nor exclude");
    const hides = valueAt(entry, "include") === undefined;
    const kinds = textAt(rule, "type")
      ?.toLowerCase()
      .split(/\s*,\s*/);
    if (kinds?.some((kind) => !KINDS.has(kind))) return refuse(`there is no type ${textAt(rule, "type")}`);
    const written = textAt(rule, "uidRegex") ?? "";
    if (isTooDeep(written)) return refuse(`in its uidRegex, ${TOO_DEEP}`);
    const pattern = expressionOf(written);
    if (!pattern) return refuse("its uidRegex is no regular expression in JavaScript's syntax");

    const wanted = valueAt(rule, "hasAttribute");
    const attribute = textAt(wanted, "uid");
    const values = textsOf(valueAt(wanted, "ctorArguments"));
    if (values.length > 0 || keysOf(valueAt(wanted, "ctorNamedArguments")).length > 0) {
      // What an editor is never to show is hidden already.
      if (!hides || values.join() !== "System.ComponentModel.EditorBrowsableState.Never")
        unhonoured.push(`the filter's rule on the arguments of ${attribute}`);
      return [];
    }
    const fits = (subject: FilterSubject): boolean =>
      pattern.test(subject.id.slice(2)) &&
      (!kinds || kindsOf(subject).some((kind) => kinds.includes(kind))) &&
      (attribute === undefined || subject.attributes().includes(attribute));
    return [{ hides, fits }];
  });
}

function expressionOf(written: string): RegExp | undefined {
  try {
    const expression = new RegExp(written.replace("(?i)", ""), written.includes("(?i)") ? "i" : "");
    // One that is too large throws only when it is first used.
    expression.test("");
    return expression;
  } catch {
    return undefined;
  }
}

function kindsOf({ id, kind = "" }: FilterSubject): string[] {
  if (id.startsWith("T:")) return ["type", TYPE_KINDS.find((each) => kind.includes(each)) ?? "class"];
  return KINDS_BY_PREFIX[id.charAt(0)] ?? [];
}

/** Guides and topics are no API, so no rule is asked about them. */
export function hidingBy(rules: readonly Rule[]): (subject: FilterSubject) => boolean {
  return (subject) => kindsOf(subject).length > 0 && (rules.find((rule) => rule.fits(subject))?.hides ?? false);
}
