/** The inline commands that stand for a sign or a few words. */
import type { CommentLine } from "../../../../src/plugin.js";
import { escape, wrap } from "../markup.js";

interface CommandRule {
  starts: string;
  pattern: RegExp;
  translate: (match: RegExpExecArray, at: CommentLine) => string;
}

const rule = (pattern: RegExp, translate: CommandRule["translate"]): CommandRule => ({
  starts: "@\\",
  pattern,
  translate,
});

export const SIGNS = [
  // Where a sentence speaks of `\n`, it stands in quotes or brackets, or before a stop.
  rule(/(?<![\\@"'(]|\\[a-z])(?<!\b(?:a|an|the|or|and|with|by|of|to) )[@\\]n(?=\s|$|[@\\]n\b)/y, (_, at) =>
    wrap("br", at, {}),
  ),
  rule(/(?<![\\@])\\(::|---?|[=?"]|\.(?=\s|$))/y, ([, sign = ""]) => escape(sign)),
  rule(/(?<![\w\\@]).cite(?:\{[\w, ]*\})? +([\w:/+-]{1,200})/y, ([, label]) => `&#91;${label}&#93;`),
  rule(/(?<![\w\\@]).emoji +:?([\w+-]{1,100}):?/y, ([, name]) => `:${name}:`),
  rule(/(?<![\w\\@]).lineinfo\b/y, (_, at) => String(at.line)),
  rule(/(?<!\S).~[a-z]{0,20}(?!\S)/y, () => ""),
];

export const SIGN_NAMES = ["cite", "emoji", "lineinfo"];

/** It stays as it is typed, unless a plugin or the configuration claims it. */
export const OTHER_COMMAND = rule(/(?<!\S).([A-Za-z]\w{1,100})(?![\w\\/@-]|\.\w)/y, ([typed, name], at) =>
  wrap("inline-command", at, { name }, escape(typed)),
);
