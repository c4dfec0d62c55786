/** A language's compatibility rules, with defaults for those that it lacks and a clear error from one that fails. */
import { isMapping } from "../../host/files/yaml.js";
import { UsageError, causeOf } from "../../model/diagnostics/errors.js";
import type { CompatibilityRules } from "../../model/diff-api.js";

export type Rules = Required<CompatibilityRules>;

/** Without rules, a declaration can only come, go or be deprecated. */
export const DEFAULT_RULES: Rules = {
  shapeOf: () => true,
  keyOf: ({ construct }) => construct.attributes.id ?? "",
  familyOf: () => undefined,
  compare: () => [],
  added: () => undefined,
  removed: () => undefined,
};

type Test = (value: unknown) => boolean;

const isFinding: Test = (value) =>
  isMapping(value) && typeof value.breaking === "boolean" && typeof value.reason === "string";

const VERDICT: [Test, string] = [
  (value) => value === undefined || value === "none" || isFinding(value),
  '{ breaking, reason }, "none" or undefined',
];

/** What each rule must return, as a test and in words. */
const RESULTS: Record<keyof Rules, [Test, string]> = {
  shapeOf: [() => true, "anything"],
  keyOf: [(value) => typeof value === "string", "a string"],
  familyOf: [(value) => value === undefined || typeof value === "string", "a string or undefined"],
  compare: [(value) => Array.isArray(value) && value.every(isFinding), "an array of { breaking, reason }"],
  added: VERDICT,
  removed: VERDICT,
};

type Rule = (...args: unknown[]) => unknown;

/** A failure ends the run, since a default in the rule's place could pass a breaking change. */
export function checkedRules(rules: CompatibilityRules, plugin: string): Rules {
  const checked = Object.entries(RESULTS).map(([name, [isValid, expected]]) => {
    const rule = (rules as unknown as Record<string, Rule | undefined>)[name];
    const call: Rule = (...args) => {
      try {
        const result = rule?.apply(rules, args);
        if (!isValid(result)) throw new Error(`it must return ${expected}`);
        return result;
      } catch (error) {
        const message = `plugin "${plugin}" failed in its compatibility rule ${name}: ${causeOf(error)}`;
        throw new UsageError(message, { cause: error });
      }
    };
    return [name, rule ? call : DEFAULT_RULES[name as keyof Rules]];
  });
  return Object.fromEntries(checked) as Rules;
}
