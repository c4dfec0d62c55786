/** markdown-it, set up for each level. */
import type * as Library from "markdown-it";
import * as blocks from "./block-rules.js";
import type { MarkdownLevel } from "./dialect.js";
import { footnote } from "./document-rules.js";
import * as spans from "./inline-rules.js";
import { displayMath, inlineMath } from "./math.js";

const RULES: Record<MarkdownLevel, string> = {
  off: "table",
  safe: "blockquote reference backticks emphasis link image autolink math",
  usual: "fence hr list heading lheading escape strikethrough",
  full: "newline entity",
};

const parsers = new Map<MarkdownLevel, Library.MarkdownIt>();

export function parserFor(level: MarkdownLevel): Library.MarkdownIt {
  const parser = parsers.get(level) ?? createParser(level);
  parsers.set(level, parser);
  return parser;
}

let documentParser: Library.MarkdownIt | undefined;

/** The level `full`, with HTML and footnotes. */
export function parserForDocuments(): Library.MarkdownIt {
  if (documentParser) return documentParser;
  documentParser = createParser("full").set({ html: true }).enable(["html_block", "html_inline"]);
  documentParser.block.ruler.before("reference", "footnote", footnote, { alt: ["paragraph", "reference"] });
  return documentParser;
}

function createParser(level: MarkdownLevel): Library.MarkdownIt {
  // The bundle runs a required module when it is first asked for, and many runs meet no Markdown.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const MarkdownIt = require("markdown-it") as typeof Library.default;
  const parser = new MarkdownIt("zero", { maxNesting: 100 });
  const { block, inline, core } = parser;
  const blockRule = (name: string): blocks.BlockRule => ruleOf(block.ruler, name);
  const inlineRule = (name: string): spans.InlineRule => ruleOf(inline.ruler, name);
  const interrupts = { alt: ["paragraph", "reference", "blockquote", "list"] };

  block.ruler.at("table", blocks.wholeTable(blockRule("table")), { alt: ["paragraph", "reference"] });
  block.ruler.at("blockquote", blocks.certainQuote(blockRule("blockquote")), interrupts);
  block.ruler.at("paragraph", blocks.endedByIndentedBlock(blockRule("paragraph")));
  block.ruler.before("table", "too-deep", blocks.tooDeep);
  block.ruler.before("table", "closed-fence", blocks.closedFence, interrupts);
  block.ruler.before("table", "indented", blocks.indented);
  block.ruler.before("table", "admonition", blocks.admonition, interrupts);
  block.ruler.before("indented", "math", displayMath, interrupts);
  inline.ruler.after("text", "math", inlineMath);
  inline.ruler.at("text", spans.ownSpanOr(inlineRule("text")));
  inline.ruler.at("backticks", spans.certainCode(inlineRule("backticks")));
  inline.ruler.at("emphasis", spans.certainEmphasis(inlineRule("emphasis")));
  inline.ruler.at("escape", spans.certainEscape(inlineRule("escape")));
  inline.ruler.at("link", spans.certainLink(inlineRule("link")));
  inline.ruler.at("autolink", spans.certainAutolink(inlineRule("autolink")));
  inline.ruler.after("link", "open-reference", spans.openReference);

  block.ruler.enableOnly(["too-deep", "closed-fence", "indented", "paragraph"]);
  inline.ruler.enableOnly(["text", "open-reference"]);
  core.ruler.enableOnly(["block"]);
  const levels = Object.keys(RULES) as MarkdownLevel[];
  for (const each of levels.slice(0, levels.indexOf(level) + 1)) parser.enable(RULES[each].split(" "));
  if (level !== "off") parser.enable("admonition");

  // The handlers and renderers judge addresses and encode them.
  parser.validateLink = () => true;
  parser.normalizeLink = parser.normalizeLinkText = (address) => address;
  // The library keeps no place for inline tokens.
  inline.State = class extends inline.State {
    override push(type: string, tag: string, nesting: -1 | 0 | 1): Library.Token {
      const token = super.push(type, tag, nesting);
      token.map = [this.pos, this.pos];
      return token;
    }
  };
  return parser;
}

/** One of the library's own rules. The ruler is left with no other enabled. */
function ruleOf<Rule>(ruler: { enableOnly(name: string): void; getRules(chain: string): Rule[] }, name: string): Rule {
  ruler.enableOnly(name);
  return ruler.getRules("")[0] as Rule;
}
