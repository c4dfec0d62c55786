/** The usual declarations of each language. The first rule that fits a line decides. */
import type { CommentSyntax } from "../../src/plugin.js";

type DeclarationRule = NonNullable<CommentSyntax["declarations"]>[number];

const { raw } = String;
const WORD = raw`[\p{L}_$][\p{L}\p{N}_$]*`;
/** The parts that a pattern may name in capitals. */
const PARTS: Readonly<Record<string, string>> = {
  NAME: raw`(?<name>${WORD})(?![\p{L}\p{N}_$])`,
  PATH: raw`(?<name>[\p{L}_](?:[\p{L}\p{N}_.:-]*[\p{L}\p{N}_])?[?!]?)`,
  CAPS: raw`(?<name>[A-Z][A-Z\d_]+)\b`,
  MODS: raw`(?:(?!(?:return|throw|new|import|package|else|if|for|while|guard|await|yield|assert)\b)[a-z-]+(?:\([\w :]*\)|\[\w+\])? +)*?`,
  TYPE: raw`(?!(?:return|throw|new|import|package|else|case|await|yield|assert|break|continue|extends|implements|throws)\b)[\w.]+(?:<[^()=;]*>)?(?:\[\]|\?)*`,
  ANGLES: raw`(?:<[^()]*>)?`,
  ASSIGN: raw` *=(?![=~>])`,
  SCHEMA: raw`(?:if not exists +)?(?:[^\s.(]+\.)*`,
  QUOTED: raw`["\x60\[]?(?<name>(?<=["\x60\[])[^"\x60\]]+|${WORD})["\x60\]]?`,
  CREATE: raw`create +(?:[^\s(]+ +){0,5}?`,
};
const PART = new RegExp(Object.keys(PARTS).join("|"), "g");

type Row = [tag: DeclarationRule["tag"], pattern: string, within?: RegExp];

/** A space in a pattern stands for a tab too. */
function rules(rows: Row[], flags = ""): DeclarationRule[] {
  const compile = (written: string): RegExp => {
    const source = written.replace(PART, (part) => PARTS[part] ?? part).replace(/ (?=[*+])/g, raw`\s`);
    return new RegExp(`^(?:${source})`, `u${flags}`);
  };
  return rows.map(([tag, written, within]) => {
    let pattern: RegExp | undefined;
    return {
      tag,
      // V8 looks up each `\p{L}` when a pattern is made: all of these would cost every start 50 ms.
      get pattern() {
        return (pattern ??= compile(written));
      },
      ...(within && { within }),
    };
  });
}

const IN_TYPE = /\b(?:class|interface|enum|record|trait|mixin|extension)\b|\btype \w.*[={]$/;
const IN_ENUM = /\benum\b/;
const AT_TOP = /^$/;
const ENUM_MEMBER: Row = ["const", raw`NAME *(?:[,({;=]|$)`, IN_ENUM];
const NO_STATEMENT = raw`(?!(?:if|for|while|switch|catch|return|function|super)\b)`;

export const SHELL = rules([
  ["fn", raw`function +PATH`],
  ["fn", raw`PATH *\( *\)`],
  ["const", raw`(?:readonly|(?:declare|typeset) +-\w*r\w*) +(?:-\w+ +)*NAME`],
  ["var", raw`(?:export|local|declare|typeset) +(?:-\w+ +)*NAME`],
  ["var", raw`NAME\+?=`],
  ["var", raw`: +"?\$\{NAME:?=`],
]);

export const POWERSHELL = rules(
  [
    ["fn", raw`(?:function|filter|workflow) +(?:\w+:)?PATH`],
    ["class", raw`(?:class|enum) +NAME`],
    ["var", raw`(?:(?:static|hidden) +)*(?:\[.*\] *)?\$(?:\w+:)?NAME *(?:[=,;]|$)`],
    ["fn", raw`(?:(?:static|hidden) +)*(?:\[\S*\] *)?NAME *\(`, IN_TYPE],
    ENUM_MEMBER,
  ],
  "i",
);

export const RUBY = rules([
  ["class", raw`(?:class|module) +(?:\w*::)*NAME`],
  ["fn", raw`MODSdef +(?:\w+\.)?(?<name>${WORD}[?!=]?|[^\s\w(]+)`],
  ["var", raw`attr(?:_reader|_writer|_accessor)?[ (]:NAME(?!,)`],
  ["class", raw`NAME *= *(?:Struct\.new|Class\.new|Data\.define)`],
  ["const", raw`(?=[A-Z])NAMEASSIGN`],
  ["var", raw`@{0,2}NAME *(?:\|\|)?ASSIGN`],
]);

export const PERL = rules([
  ["class", raw`(?:package|class) +PATH`],
  ["fn", raw`(?:my +)?(?:sub|method) +PATH`],
  ["const", raw`use +constant +NAME`],
  ["var", raw`(?:my|our|state|local|field) +[$@%]PATH`],
  ["var", raw`has +['"]?NAME`],
  ["var", raw`[$@%]PATHASSIGN`],
]);

export const R = rules([
  ["fn", raw`(?<name>[\w.]+) *(?:<<?-|=) *(?:function|\\) *\(`],
  ["class", raw`(?:[\w.]+ *(?:<-|=) *)?(?:\w+::)?(?:setClass|setRefClass|R6Class)\(["']PATH`],
  ["var", raw`(?<name>[\w.]+) *(?:<<?-|ASSIGN)`],
]);

export const TCL = rules([
  ["fn", raw`(?:proc|method) +(?:::)?PATH`],
  ["class", raw`(?:namespace +eval|oo::class +create) +(?:::)?PATH`],
  ["var", raw`(?:set|variable|array +set) +(?:::)?PATH`],
]);

export const JULIA = rules([
  ["class", raw`(?:(?:mutable +)?struct|(?:abstract|primitive) +type|module) +NAME`],
  ["fn", raw`(?:function|macro) +(?:\w+\.)*(?<name>${WORD}!?)(?![\w.])`],
  ["const", raw`const +NAME`],
  ["fn", raw`(?:\w+\.)*(?<name>${WORD}!?)\(.*\)(?:::\S+)?(?: +where .*?)?ASSIGN`],
  ["var", raw`NAME(?:::|$)`, /\bstruct\b/],
  ["var", raw`(?:(?:global|local) +)?NAME(?:::\S+)?ASSIGN`],
]);

export const ELIXIR = rules([
  ["class", raw`def(?:module|protocol) +PATH`],
  ["fn", raw`(?:def(?:macro|guard|delegate)?p?|@spec|@callback) +PATH`],
  ["class", raw`@(?:typep?|opaque) +NAME`],
  ["const", raw`@(?!(?:doc|moduledoc|typedoc|impl|behaviour|derive)\b)NAME +\S`],
]);

export const CMAKE = rules(
  [
    ["fn", raw`(?:function|macro) *\( *PATH(?=[\s)]|$)`],
    ["var", raw`(?:set|option) *\( *PATH(?=[\s)]|$)`],
  ],
  "i",
);

export const LUA = rules([
  ["fn", raw`(?:local +)?function +PATH`],
  ["fn", raw`(?:local +)?PATH *= *function\b`],
  ["const", raw`local +NAME *<const>`],
  ["var", raw`local +NAME(?! *,)`],
  ["var", raw`PATHASSIGN`],
]);

export const SQL = rules(
  [
    ["class", raw`CREATE(?:table|view|type|domain|schema) +SCHEMAQUOTED`],
    ["fn", raw`CREATE(?:function|procedure|proc|trigger|aggregate) +SCHEMAQUOTED`],
    ["var", raw`CREATE(?:index(?: +concurrently)?|sequence) +(?!on\b|concurrently\b)SCHEMAQUOTED`],
    ["var", raw`(?:declare +@?|(?:alter +table +\S+ +)?add +column +SCHEMA)QUOTED`],
    [
      "var",
      raw`(?:, *)?(?!(?:constraint|primary|foreign|unique|check|exclude|like|references|on)\b|(?:\w+ +)?(?:key|index) +\S* *\((?!\d|max\)))QUOTED(?: +[\w\["]|,|$)`,
      /^create\s(?!.*\bselect\b).*\b(?:table\b(?!.*\bas$)|type\b)/i,
    ],
  ],
  "i",
);

export const HASKELL = rules([
  ["class", raw`(?:data|newtype|type|class) +(?:family +)?(?:.*=> *)?(?<name>[A-Z][\w']*)`],
  ["var", raw`[{,]? *(?<name>[a-z_][\w']*) *::`, /^(?:data|newtype)\b/],
  ["const", raw`[=|] *(?<name>[A-Z][\w']*)`, /^data\b/],
  ["fn", raw`(?<name>[a-z_][\w']*|\([^\w\s]+\)) *(?:::|$)`],
  ["fn", raw`(?!(?:import|module|instance|let|where|deriving)\b)(?<name>[a-z_][\w']*) [^=\x60]*=`, AT_TOP],
]);

export const VB = rules(
  [
    ["class", raw`(?!end\b)MODS(?:class|module|structure|interface|enum) +NAME`],
    ["fn", raw`(?!end\b|exit\b)MODS(?:sub|function) +NAME`],
    ["const", raw`MODSconst +NAME`],
    ["var", raw`MODS(?:property|event|dim) +NAME`],
    ["var", raw`(?:(?:public|private|friend|protected|shared|readonly|withevents) +)+NAME(?:\(\))? +as\b`],
    ["const", raw`NAME *(?:=|$)`, /\benum\b/i],
  ],
  "i",
);

const FSHARP_LET = raw`let +(?:(?:rec|inline|private|internal|mutable) +)*(?!(?:rec|inline|private|internal|mutable)\b)`;
export const FSHARP = rules([
  ["class", raw`(?:type|module|exception) +(?:(?:private|internal|rec) +)*PATH`],
  ["var", raw`${FSHARP_LET}NAME *[:=]`],
  ["fn", raw`${FSHARP_LET}NAME(?! *,)`],
  ["var", raw`MODS(?:member|override) +(?:val +|\w+\.)NAME *(?:[:=]|with\b)`],
  ["fn", raw`MODS(?:member|override|abstract(?: +member)?) +(?:(?:inline|private) +)*(?:\w+\.)?NAME`],
  ["const", raw`\| *NAME`, /^type\b/],
  ["var", raw`\{? *(?:mutable +)?NAME *:`, /^type\b/],
]);

const SYMBOL = raw`(?:\^\S+ +)*(?<name>[^\s()\[\]]+)`;
export const LISP = rules([
  ["class", raw`\((?:cl-)?def(?:class|struct|record|type|protocol|ine-record-type|ine-condition) +\(?${SYMBOL}`],
  ["fn", raw`\((?:(?:cl-)?def(?:un|n-?|macro|method|generic|multi|subst|ine-syntax) +(?!\()|define +\()${SYMBOL}`],
  ["fn", raw`\(define +${SYMBOL} +\(lambda\b`],
  ["const", raw`\(defconst(?:ant)? +${SYMBOL}`],
  ["var", raw`\(def(?:var|parameter|custom|once|ine)? +${SYMBOL}`],
]);

export const ERLANG = rules([
  ["class", raw`-(?:(?:module|record) *\( *|(?:type|opaque) +)NAME`],
  ["const", raw`-define *\( *NAME`],
  ["fn", raw`(?:-(?:spec|callback) +)?(?=[a-z])NAME *\(`, AT_TOP],
  ["var", raw`NAME *(?:[,=}]|::|$)`, /^-record/],
]);

const JAVA_ROWS: Row[] = [
  ["class", raw`MODS(?:class|@?interface|enum|record|trait|mixin|extension(?! +on\b)) +NAME`],
  ["const", raw`CAPS *(?:[,({;]|$)`, IN_ENUM],
  ["fn", raw`MODS(?:<[^()]*> *)?TYPE +NAMEANGLES *\(`],
  ["fn", raw`(?=[A-Z])NAME *\(`, IN_TYPE],
  ["const", raw`(?=[^=]*\b(?:static +final|final +static|const) )MODSTYPE +NAME *[=;]`],
  ["var", raw`MODSTYPE +NAME(?:\[\])* *[=;]`],
  ENUM_MEMBER,
];
export const JAVA = rules(JAVA_ROWS);
export const GROOVY = rules([...JAVA_ROWS, ["var", raw`MODSTYPE +NAME$`, IN_TYPE]]);
export const DART = rules([
  ["class", raw`typedef +NAMEANGLES *=`],
  ["var", raw`MODS(?:TYPE +)?(?:get|set) +NAME`],
  ["fn", raw`(?:(?:const|factory) +)?[A-Z]\w*\.NAME\(`, IN_TYPE],
  ...JAVA_ROWS,
]);

const FUNCTION_VALUE = raw`(?:async\b *)?(?:function\b|ANGLES *\((?:[^()]|\([^()]*\))*\) *(?::[^=]*)?=>|${WORD} *=>|ANGLES\(\{?$)`;
const ANNOTATED = raw`[?!]? *(?::(?:[^=]|=>)*)?`;
const MEMBER = raw`MODS(?:\* *)?${NO_STATEMENT}(?<name>#?${WORD})`;
const EXPORTED = raw`(?:${WORD}\.)+`;
export const ECMASCRIPT = rules([
  [
    "class",
    raw`MODS(?:class|interface|enum|namespace|type) +(?!extends\b|implements\b)NAME *(?:[<={]|extends\b|implements\b|$)`,
  ],
  ["fn", raw`MODSfunction\b *\*? *NAME`],
  ["class", raw`MODS(?:const|let|var) +NAME *= *class\b`],
  ["fn", raw`MODS(?:const|let|var) +NAME${ANNOTATED}= *${FUNCTION_VALUE}`],
  ["const", raw`MODSconst +NAME`],
  ["var", raw`MODS(?:let|var) +NAME(?! *,)`],
  ["fn", raw`${EXPORTED}(?!exports\b)NAME *= *${FUNCTION_VALUE}`],
  ["fn", raw`module\.exports *= *(?:async +)?function\b *\*? *NAME`],
  ["var", raw`(?:this|(?:module\.)?exports|\w+\.prototype)\.NAMEASSIGN`],
  ENUM_MEMBER,
  ["var", raw`MODS[gs]et +NAME *\(`],
  ["fn", raw`${MEMBER}\??ANGLES *\(`, IN_TYPE],
  ["fn", raw`${MEMBER}ANGLES *\([^()]*\) *(?::[^=]*)?\{`],
  ["fn", raw`${MEMBER}${ANNOTATED}= *${FUNCTION_VALUE}`, IN_TYPE],
  ["var", raw`${MEMBER}[?!]? *(?:[:=;]|$)`, IN_TYPE],
  ["fn", raw`NAME *: *${FUNCTION_VALUE}`, /[=(] *\{$/],
  ["var", raw`NAME *:`, /[=(] *\{$/],
]);

export const GO = rules([
  ["fn", raw`func +(?:\([^()]*\) *)?NAME *[(\[]`],
  ["class", raw`type +NAME`],
  ["const", raw`const +NAME(?! *,)`],
  ["var", raw`var +NAME(?! *,)`],
  ["class", raw`NAME(?! *,)`, /^type *\($/],
  ["const", raw`NAME(?! *,)`, /^const *\($/],
  ["var", raw`NAME(?! *,)`, /^var *\($/],
  ["fn", raw`NAME\(`, /\binterface *\{$/],
  ["var", raw`\*?(?:\w+\.)?NAME(?:\s|$)`, /\bstruct *\{$/],
  ["var", raw`NAME *:=`],
]);

export const RUST = rules([
  ["fn", raw`MODS(?:"[\w-]+" +)?fn +(?:r#)?NAME`],
  ["fn", raw`macro_rules! *NAME`],
  ["class", raw`MODS(?:struct|enum|union|trait|type|mod) +NAME`],
  ["const", raw`MODSconst +NAME *:`],
  ["var", raw`MODS(?:static|let) +(?:mut +|ref +)?NAME *[:=;]`],
  ["var", raw`MODS(?:r#)?NAME *:(?!:)`, /\b(?:struct|union)\b|^[A-Z]\w* *\{$/],
  ENUM_MEMBER,
]);

const RECEIVER = raw`(?:<[^()]*?> *)?(?:\w+ANGLES\??\.)*`;
export const KOTLIN = rules([
  ["class", raw`MODS(?:class|interface|object|typealias) +NAME`],
  ["fn", raw`MODSfun +${RECEIVER}QUOTED *\(`],
  ["fn", raw`MODS(?<name>constructor) *\(`],
  ["const", raw`MODSconst +val +NAME`],
  ["var", raw`MODSva[lr] +${RECEIVER}NAME`],
  ENUM_MEMBER,
]);

export const SCALA = rules([
  ["class", raw`MODS(?:class|trait|object|enum|type) +NAME`],
  ["fn", raw`MODSdef +(?<name>${WORD}|[^\s\w(\[]+)`],
  ["var", raw`MODSva[lr] +NAME(?! *,)`],
  ["const", raw`case +NAME(?! *,)`, IN_ENUM],
  ["var", raw`NAME *:`, /\bclass\b.*\($/],
]);

export const SWIFT = rules([
  ["fn", raw`MODSfunc +(?<name>${WORD}|[^\s\w(]+)`],
  ["fn", raw`MODS(?<name>init|deinit|subscript)[?!]? *[(<{]`],
  ["var", raw`MODSvar +\x60?NAME`],
  ["const", raw`MODSlet +\x60?NAME`],
  ["class", raw`MODS(?:class|struct|enum|protocol|actor|extension|typealias|associatedtype) +PATH`],
  ["const", raw`MODScase +\x60?NAME(?! *,)`, IN_ENUM],
]);

export const PHP = rules([
  ["class", raw`MODS(?:class|interface|trait|enum) +NAME`],
  ["fn", raw`MODSfunction +&?NAME`],
  ["const", raw`MODSconst +(?:\S+ +)??NAME *=`],
  ["const", raw`define *\( *['"]NAME`],
  ["const", raw`case +NAME`, IN_ENUM],
  ["var", raw`MODS(?:[\w?|\\]+ +)?(?<!\b(?:return|echo|throw|print|yield) )\$NAME *(?:ASSIGN|[;,]|$)`],
]);
