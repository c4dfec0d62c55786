/** Each language's rules, with the defaults for those that it lacks and a guard against those that fail. */
import { isMapping } from "../../host/files/yaml.js";
import type { Declaration } from "../../model/declarations.js";
import { causeOf } from "../../model/diagnostics/errors.js";
import type { Log } from "../../model/diagnostics/log.js";
import type { Links } from "../../model/links.js";
import type { SurfaceRules } from "../../model/surface-api.js";

export type Rules = Required<SurfaceRules>;

type Test = (value: unknown) => boolean;

const isText: Test = (value) => typeof value === "string";
const isYesOrNo: Test = (value) => !value || value === true;
const isTextOrNothing: Test = (value) => value === undefined || isText(value);

function listOf(isItem: (item: Record<string, unknown>) => boolean): Test {
  return (value) => Array.isArray(value) && value.every((item) => isMapping(item) && isItem(item));
}

/** What each rule must return, as a test and in words. */
const RESULTS: Record<keyof Rules, [Test, string]> = {
  ancestors: [
    listOf(
      ({ id, title, kind, of }) =>
        isText(id) && isText(title) && (kind === "class" || kind === "interface") && isTextOrNothing(of),
    ),
    'an array of { id, title, kind: "class" or "interface" }',
  ],
  memberKey: [isTextOrNothing, "a string or undefined"],
  outsideMembers: [listOf(({ id, key }) => isText(id) && isText(key)), "an array of { id, key }"],
  attached: [
    listOf(
      ({ kind, member }) =>
        (kind === "extension" || kind === "related") && isMapping(member) && isMapping(member.construct),
    ),
    'an array of { kind: "extension" or "related", member }',
  ],
  isPublicMember: [isYesOrNo, "a boolean"],
  isHidden: [isYesOrNo, "a boolean"],
  attributesOf: [(value) => Array.isArray(value) && value.every(isText), "an array of strings"],
  signature: [isTextOrNothing, "a string or undefined"],
  value: [isTextOrNothing, "a string or undefined"],
  facts: [listOf(({ label, text }) => isText(label) && isText(text)), "an array of { label, text }"],
};

type Rule = (first: Declaration | string, heir?: Declaration) => unknown;

/** Gives the rules for a declaration's language. A rule that fails is reported once, and its default stands in. */
export function guardedRules(
  languages: Links["surfaceRules"],
  defaults: Rules,
  log: Log,
): (declaration: Declaration) => Rules {
  const byLanguage = new Map<string | undefined, Rules>();
  for (const [language, { rules, plugin }] of languages) {
    const guarded = Object.entries(RESULTS).map(([key, [isValid, expected]]) => {
      const name = key as keyof Rules;
      const rule = (rules as Record<string, Rule | undefined>)[name];
      const fallback = defaults[name] as Rule;
      if (!rule) return [name, fallback];
      let hasFailed = false;
      const call: Rule = (first, heir) => {
        try {
          const result = rule.call(rules, first, heir);
          if (!isValid(result)) throw new Error(`it must return ${expected}`);
          return result;
        } catch (error) {
          const { file, construct } = typeof first === "string" ? (heir as Declaration) : first;
          const at = { file: file.attributes.name, line: Number(construct.attributes.linenum ?? 1) };
          const message = `plugin "${plugin}" failed in its surface rule ${name}: ${causeOf(error)}`;
          if (!hasFailed) log.add("plugin-failed", message, at);
          hasFailed = true;
          return fallback(first, heir);
        }
      };
      return [name, call];
    });
    byLanguage.set(language, Object.fromEntries(guarded) as Rules);
  }
  return ({ file }) => byLanguage.get(file.attributes.language) ?? defaults;
}
