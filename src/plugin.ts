/** All that a plugin may use, exported by plugin-entry.ts. The built-in extractors and handlers use nothing else. */
export type {
  CommentSyntax,
  DocCommentSyntax,
  Extraction,
  Extractor,
  HandlerContext,
  LinkContext,
  Linker,
  OutputFile,
  Plugin,
  PluginContext,
  Project,
  ProjectContext,
  ProjectReader,
  Purpose,
  RenderContext,
  RenderOptions,
  Renderer,
  SavedReader,
  Shortfall,
  Source,
  Span,
  SurveyedFile,
  TagHandler,
  Topic,
  TopicContext,
  TopicWriter,
  Variant,
} from "./model/api.js";
export type {
  FilterSubject,
  GuideSet,
  Setup,
  SetupContext,
  SetupInput,
  SetupReader,
  SourceOptions,
} from "./model/setup-api.js";
export type { CompatibilityRules, DiffContext, Finding } from "./model/diff-api.js";
export type { Ancestor, SurfaceRules } from "./model/surface-api.js";
export type {
  BaseReference,
  EntryName,
  Listing,
  OutlineEntry,
  OutlineItem,
  OutlineMemberGroup,
  OutlinePage,
  PageChooser,
  Prose,
  ProseNode,
  Reference,
} from "./model/outline-api.js";
export type { Severity } from "./model/diagnostics/catalogue.js";
export type { Location, Report } from "./model/diagnostics/log.js";

export type { Attributes, Content, Element, Node, Origin, Text } from "./model/tree.js";
export {
  commentOf,
  copyOf,
  eachTag,
  element,
  elementsOf,
  isBlank,
  structureOf,
  text,
  textOf,
  withoutIncludes,
  writtenTag,
} from "./model/tree.js";
export { type Declaration, addTo } from "./model/declarations.js";
export { aritiesIn } from "./model/arities.js";
export { isCallable, isConstruct } from "./model/vocabulary.js";
export { safeFileName } from "./model/file-names.js";
export { splitFirstSentence } from "./model/sentences.js";
export { isSafeUrl } from "./model/urls.js";
export { selectNodes } from "./model/xml/xpath.js";

export { type CommentLine, parseComment } from "./comments/xml/parse.js";
export type { MarkdownDialect } from "./comments/markdown/dialect.js";
export { findMarkdownCode } from "./comments/markdown/code.js";
export { parseMarkdown, parseMarkdownSpans } from "./comments/markdown/lines.js";
export { withMarkdown } from "./comments/markdown/tree.js";
export { trimBlockComment, trimLineComment } from "./comments/delimiters.js";
export { type SyntaxNode, type SyntaxParser, loadGrammar } from "./host/loading/grammar.js";
export { LIMITS } from "./model/limits.js";
export { LineMap, type Position, lastAtOrBefore } from "./model/lines.js";
export { disk } from "./host/files/disk.js";
export { entriesOf, foldersUpFrom, locate } from "./host/files/paths.js";
