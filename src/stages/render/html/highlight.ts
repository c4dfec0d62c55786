/** Colours code when the site is built, so that pages need no script for it. */
import { createRequire } from "node:module";
import type { HLJSApi, LanguageFn } from "highlight.js";
import type { Target } from "../prose/to-mdast.js";
import { escapeHtml, linkHtml } from "./escape.js";

const require = createRequire(import.meta.url);
/** Highlighting is slow, and adds nothing to a dump of data. */
const MAX_CHARACTERS = 50_000;
const GRAMMAR_NAMES = new Map(
  Object.entries({
    html: "xml",
    xaml: "xml",
    js: "javascript",
    ts: "typescript",
    py: "python",
    pycon: "python",
    sh: "bash",
    shell: "bash",
    yml: "yaml",
    vb: "vbnet",
    cs: "csharp",
    "c#": "csharp",
    toml: "ini",
  }),
);
const SIGNATURE_TOKEN = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\b\d[\w.]*|#?[\p{L}_][\p{L}\p{N}_]*/gu;

interface Grammar {
  engine: HLJSApi;
  reserved: ReadonlySet<string>;
}

const grammars = new Map<string, Grammar | undefined>();

/** Undefined if there is no such grammar. */
function grammarOf(name: string): Grammar | undefined {
  if (!grammars.has(name))
    grammars.set(name, /^[a-z][a-z\d-]*$/.test(name) && hasGrammar(name) ? load(name) : undefined);
  return grammars.get(name);
}

/** A grammar uses the others that its engine knows, so in a shared one a page would depend on those made before it. */
function load(name: string): Grammar {
  const engine = (require("highlight.js/lib/core") as HLJSApi).newInstance();
  engine.registerLanguage(name, require(`highlight.js/lib/languages/${name}`) as LanguageFn);
  const lists = (engine.getLanguage(name)?.keywords ?? {}) as Record<string, string | string[] | undefined>;
  // Where a grammar lists no types, its built-ins are the types; elsewhere they are library functions.
  const words = [lists.keyword, lists.literal, lists.type ?? lists.built_in]
    .flatMap((list) => (typeof list === "string" ? list.split(" ") : (list ?? [])))
    .map((word) => word.replace(/\|.*/, ""));
  return { engine, reserved: new Set(words) };
}

function hasGrammar(name: string): boolean {
  try {
    return Boolean(require.resolve(`highlight.js/lib/languages/${name}`));
  } catch {
    return false;
  }
}

export function codeBlockHtml(code: string, language: string): string {
  const name = GRAMMAR_NAMES.get(language) ?? language;
  const grammar = code.length <= MAX_CHARACTERS ? grammarOf(name) : undefined;
  const html = grammar?.engine.highlight(code, { language: name, ignoreIllegals: true }).value;
  return `<pre tabindex="0"><code>${html ?? escapeHtml(code)}</code></pre>`;
}

/** A signature is a fragment that grammars misread, so it is coloured word by word, around its links. */
export function signatureHtml(
  runs: readonly Target[],
  language: string,
  name: string,
  parameters: readonly string[],
): string {
  const reserved = grammarOf(GRAMMAR_NAMES.get(language) ?? language)?.reserved;
  const classOf = (token: string): string | undefined => {
    if (/^["']/.test(token)) return "string";
    if (/^\d/.test(token)) return "number";
    if (token === name) return "title";
    if (parameters.includes(token)) return undefined;
    // Languages without a grammar, COBOL among them, write their keywords in capitals.
    return token.startsWith("#") || (reserved ? reserved.has(token) : /^[A-Z]{2,}$/.test(token))
      ? "keyword"
      : undefined;
  };
  const coloured = (text: string): string => {
    let [html, at] = ["", 0];
    for (const { 0: token, index } of text.matchAll(SIGNATURE_TOKEN)) {
      const kind = classOf(token);
      if (kind === undefined) continue;
      html += `${escapeHtml(text.slice(at, index))}<span class="hljs-${kind}">${escapeHtml(token)}</span>`;
      at = index + token.length;
    }
    return html + escapeHtml(text.slice(at));
  };
  return runs
    .map(({ title, href }) => (href === undefined ? coloured(title) : linkHtml(href, escapeHtml(title))))
    .join("");
}
