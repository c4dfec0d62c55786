/** Languages without a grammar. Knowing their comments is enough for the generic tags. */
import type { CommentSyntax, Extractor } from "../../src/plugin.js";

const QUOTES = ['"', "'"];
const C_LIKE: CommentSyntax = { line: ["//"], block: [["/*", "*/"]], strings: ['"""', "`", ...QUOTES] };
const HASH: CommentSyntax = { line: ["#"], strings: QUOTES };

/** Where a value is due, a slash is no division. The bounds keep a long line of slashes linear. */
const BEFORE_VALUE = String.raw`(?:^|[(,=:[!&|?{;]|=>|\b(?:return|case|yield))[ \t]{0,80}`;
const REGEX_PART = String.raw`\\.|\[(?:\\.|[^\]\\\n]){0,100}\]|[^/\\[\n]`;
const ECMASCRIPT: CommentSyntax = {
  ...C_LIKE,
  fields: { "`": "${" },
  literals: new RegExp(String.raw`/(?![/* ])(?<=${BEFORE_VALUE}/)(?:${REGEX_PART}){1,200}/(?![/*])`),
};

const LANGUAGES: [language: string, extensions: string, comments: CommentSyntax][] = [
  ["shell", ".sh .bash .zsh .ksh", HASH],
  ["powershell", ".ps1 .psm1", { ...HASH, block: [["<#", "#>"]] }],
  ["ruby", ".rb", HASH],
  ["perl", ".pl .pm", HASH],
  ["r", ".r", HASH],
  ["tcl", ".tcl", HASH],
  ["julia", ".jl", { ...HASH, block: [["#=", "=#"]] }],
  ["elixir", ".ex .exs", HASH],
  ["cmake", ".cmake", HASH],
  ["lua", ".lua", { line: ["--"], block: [["--[[", "]]"]], strings: QUOTES }],
  ["sql", ".sql", { line: ["--"], block: [["/*", "*/"]], strings: QUOTES }],
  ["haskell", ".hs", { line: ["--"], block: [["{-", "-}"]], strings: ['"'] }],
  ["vb", ".vb", { line: ["'"], strings: ['"'], reserved: ["'''"] }],
  [
    "fsharp",
    ".fs .fsx",
    { line: ["//"], block: [["(*", "*)"]], strings: ['"""', '"'], reserved: ["///"], literals: /\(\*\)/ },
  ],
  ["lisp", ".lisp .el .clj .scm", { line: [";;;", ";;", ";"], strings: ['"'] }],
  ["erlang", ".erl", { line: ["%%", "%"], strings: ['"'] }],
  ["java", ".java", C_LIKE],
  ["javascript", ".js .mjs .cjs .jsx", ECMASCRIPT],
  ["typescript", ".ts .mts .cts .tsx", ECMASCRIPT],
  ["go", ".go", C_LIKE],
  ["rust", ".rs", { line: ["///", "//!", "//"], block: [["/*", "*/"]], strings: ['"'] }],
  ["kotlin", ".kt .kts", C_LIKE],
  ["scala", ".scala", C_LIKE],
  ["swift", ".swift", C_LIKE],
  ["dart", ".dart", C_LIKE],
  ["groovy", ".groovy", C_LIKE],
  ["php", ".php", { ...C_LIKE, line: ["//", "#"] }],
];

export const genericLanguages: Extractor[] = LANGUAGES.map(([language, extensions, comments]) => ({
  language,
  extensions: extensions.split(" "),
  comments,
}));
