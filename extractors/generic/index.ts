/** Languages without a grammar. Knowing their comments is enough for the generic tags. */
import type { CommentSyntax, Extractor } from "../../src/plugin.js";
import * as rules from "./declarations.js";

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

const TRIPLE_HASH: CommentSyntax = { ...HASH, strings: ['"""', ...QUOTES] };
const SHELL: CommentSyntax = {
  ...HASH,
  verbatim: ["'"],
  literals: /\\["']/,
  rawStrings: [{ open: /(?<!<)<<-?[ \t]*["'\\]?([A-Za-z_][\w-]*)["']?/ }],
};
const POWERSHELL: CommentSyntax = {
  ...HASH,
  block: [["<#", "#>"]],
  verbatim: QUOTES,
  rawStrings: [{ open: /@(["'])(?=[ \t]*$)/, close: "\n$1@" }],
};
const HERE_DOCUMENT = { open: /<<[~-]?["'`]?([A-Za-z_]\w*)["'`]?/ };
const RUBY: CommentSyntax = { ...HASH, rawStrings: [HERE_DOCUMENT, { open: /^=begin\b/, close: "\n=end" }] };
const PERL: CommentSyntax = {
  ...HASH,
  rawStrings: [HERE_DOCUMENT, { open: /^=(?:pod|head\d|item|over|begin)\b/, close: "\n=cut" }],
};
const CMAKE: CommentSyntax = { ...HASH, rawStrings: [{ open: /\[(=*)\[/, close: "]$1]" }] };
const LUA: CommentSyntax = {
  line: ["--"],
  block: [["--[[", "]]"]],
  strings: QUOTES,
  rawStrings: [{ open: /(?:--(?=\[=))?\[(=*)\[/, close: "]$1]" }],
};
const SQL: CommentSyntax = {
  line: ["--"],
  block: [["/*", "*/"]],
  strings: QUOTES,
  rawStrings: [{ open: /(?<![\w$])(?<!(?:DELIMITER|delimiter|END|end) ?)(\$(?:[A-Za-z_]\w*)?\$)/, close: "$1" }],
};
const FSHARP: CommentSyntax = {
  line: ["//"],
  block: [["(*", "*)"]],
  strings: ['"""', '"'],
  reserved: ["///"],
  literals: /\(\*\)/,
};
const RUST: CommentSyntax = {
  line: ["///", "//!", "//"],
  block: [["/*", "*/"]],
  strings: ['"'],
  literals: /'\\?"'/,
  rawStrings: [{ open: /\b[bc]?r(#*)"/, close: '"$1' }],
};
const UNESCAPED_TRIPLES: CommentSyntax = { ...C_LIKE, verbatim: ['"""'] };
const SINGLE_TRIPLES: CommentSyntax = { ...C_LIKE, strings: ['"""', "'''", ...QUOTES] };
const SWIFT: CommentSyntax = { ...C_LIKE, rawStrings: [{ open: /(?<!#)(#+)"/, close: '"$1' }] };
const PHP: CommentSyntax = {
  ...C_LIKE,
  line: ["//", "#"],
  literals: /#\[/,
  rawStrings: [{ open: /<<<[ \t]*["']?(\w+)["']?/ }],
};

/** `files` has endings, and whole names without a leading dot. */
type Language = [
  language: string,
  files: string,
  comments: CommentSyntax,
  declarations: NonNullable<CommentSyntax["declarations"]>,
  interpreters?: string,
];

const LANGUAGES: Language[] = [
  ["shell", ".sh .bash .zsh .ksh", SHELL, rules.SHELL, "sh bash zsh ksh dash ash"],
  ["powershell", ".ps1 .psm1", POWERSHELL, rules.POWERSHELL, "pwsh"],
  ["ruby", ".rb .rake rakefile", RUBY, rules.RUBY],
  ["perl", ".pl .pm", PERL, rules.PERL],
  ["r", ".r", HASH, rules.R, "rscript"],
  ["tcl", ".tcl", HASH, rules.TCL, "tclsh wish"],
  ["julia", ".jl", { ...TRIPLE_HASH, block: [["#=", "=#"]] }, rules.JULIA],
  ["elixir", ".ex .exs", TRIPLE_HASH, rules.ELIXIR],
  ["cmake", ".cmake cmakelists.txt", CMAKE, rules.CMAKE],
  ["lua", ".lua", LUA, rules.LUA, "luajit"],
  ["sql", ".sql", SQL, rules.SQL],
  ["haskell", ".hs", { line: ["--"], block: [["{-", "-}"]], strings: ['"'] }, rules.HASKELL, "runghc runhaskell"],
  ["vb", ".vb", { line: ["'"], strings: ['"'], verbatim: ['"'], reserved: ["'''"] }, rules.VB],
  ["fsharp", ".fs .fsx", FSHARP, rules.FSHARP],
  ["lisp", ".lisp .el .clj .scm", { line: [";;;", ";;", ";"], strings: ['"'] }, rules.LISP, "sbcl guile"],
  ["erlang", ".erl", { line: ["%%", "%"], strings: ['"'] }, rules.ERLANG, "escript"],
  ["java", ".java", C_LIKE, rules.JAVA],
  ["javascript", ".js .mjs .cjs .jsx", ECMASCRIPT, rules.ECMASCRIPT, "node nodejs"],
  ["typescript", ".ts .mts .cts .tsx", ECMASCRIPT, rules.ECMASCRIPT, "deno bun tsx ts-node"],
  ["go", ".go", { ...C_LIKE, verbatim: ["`"] }, rules.GO],
  ["rust", ".rs", RUST, rules.RUST],
  ["kotlin", ".kt .kts", UNESCAPED_TRIPLES, rules.KOTLIN],
  ["scala", ".scala", UNESCAPED_TRIPLES, rules.SCALA],
  ["swift", ".swift", SWIFT, rules.SWIFT],
  ["dart", ".dart", SINGLE_TRIPLES, rules.DART],
  ["groovy", ".groovy", SINGLE_TRIPLES, rules.GROOVY],
  ["php", ".php", PHP, rules.PHP],
];

export const genericLanguages: Extractor[] = LANGUAGES.map(
  ([language, files, comments, declarations, interpreters]) => ({
    language,
    extensions: files.split(" ").filter((each) => each.startsWith(".")),
    fileNames: files.split(" ").filter((each) => !each.startsWith(".")),
    interpreters: interpreters?.split(" ") ?? [],
    comments: { ...comments, declarations },
  }),
);
