/** Checks that what a module exports is a plugin. */
import type { CommentSyntax, Extractor, Plugin, Renderer, TagHandler, TopicWriter } from "../../model/api.js";
import type { SetupReader } from "../../model/setup-api.js";
import { nearestWord } from "../../model/suggest.js";
import { isMapping } from "../files/yaml.js";

export interface Flaw {
  message: string;
  /** The key or string that shows where it is in the plugin's source. */
  word?: string;
  /** Whether the plugin cannot run. */
  isFatal?: boolean;
}

/** Takes every key of a type and no other, so that these lists follow the API. */
const keysOf = <T>(keys: Record<keyof T, true>): string[] => Object.keys(keys);

const PLUGIN_KEYS = keysOf<Plugin>({
  name: true,
  handlers: true,
  extractors: true,
  renderers: true,
  setups: true,
  topics: true,
});
const COMMENT_KEYS = keysOf<CommentSyntax>({
  line: true,
  block: true,
  strings: true,
  docstrings: true,
  fields: true,
  literals: true,
  definitions: true,
  reserved: true,
  needsStructure: true,
  verbatim: true,
  rawStrings: true,
  declarations: true,
});
const EXTRACTOR_KEYS = keysOf<Extractor>({
  language: true,
  extensions: true,
  fileNames: true,
  interpreters: true,
  recognises: true,
  skippedFolders: true,
  isLooseScript: true,
  comments: true,
  prose: true,
  survey: true,
  extract: true,
  docComments: true,
  projects: true,
  saved: true,
  link: true,
});

/** For each list of a plugin: the key that names an entry, the function that it must have, and all its keys. */
const PARTS = {
  handlers: { key: "tag", method: "handle", keys: keysOf<TagHandler>({ tag: true, handle: true }) },
  extractors: { key: "language", method: "extract", keys: EXTRACTOR_KEYS },
  renderers: { key: "format", method: "render", keys: keysOf<Renderer>({ format: true, render: true }) },
  setups: { key: "tool", method: "read", keys: keysOf<SetupReader>({ tool: true, isSetup: true, read: true }) },
  topics: { key: "name", method: "write", keys: keysOf<TopicWriter>({ name: true, write: true }) },
};

export function* flawsOf(plugin: unknown): Generator<Flaw, void, void> {
  if (!isMapping(plugin)) return yield fatal("its default export must be an object, or a function that returns one");
  const misspelt = misspeltKeys(plugin, PLUGIN_KEYS, "it");
  yield* misspelt;
  if (typeof plugin.name !== "string" || plugin.name === "") yield fatal("it has no name");
  const stray = Object.keys(plugin).find((key) => !PLUGIN_KEYS.includes(key));
  if (stray !== undefined && misspelt.length === 0 && !Object.keys(PARTS).some((list) => list in plugin))
    yield { message: `it has "${stray}", but no handlers, extractors or renderers`, word: stray };

  for (const [list, { key, method, keys }] of Object.entries(PARTS)) {
    const parts = plugin[list] ?? [];
    if (!Array.isArray(parts)) return yield fatal(`${list} must be an array`, list);
    for (const [index, part] of (parts as unknown[]).entries()) {
      const owner = `${list}[${index}]`;
      if (isMapping(part)) yield* misspeltKeys(part, keys, owner);
      if (!isMapping(part) || typeof part[key] !== "string") return yield fatal(`${owner} has no ${key}`, list);
      if (typeof part[method] !== "function" && !(list === "extractors" && (part.comments ?? part.saved)))
        yield fatal(`${owner} has no ${method} function`, part[key]);
      if (list === "setups" && typeof part.isSetup !== "function")
        yield fatal(`${owner} has no isSetup function`, part[key]);
      if (list === "extractors") yield* extractorFlaws(part, owner);
    }
  }
}

function* extractorFlaws(
  { comments, extensions }: Record<string, unknown>,
  owner: string,
): Generator<Flaw, void, void> {
  if (isMapping(comments)) yield* misspeltKeys(comments, COMMENT_KEYS, `${owner}.comments`);
  if (!Array.isArray(extensions)) return yield fatal(`${owner} has no extensions`, "extractors");
  for (const written of extensions.map(String)) {
    const meant = written.toLowerCase().replace(/^\*?\.?/, ".");
    if (written !== meant)
      yield {
        message: `${owner} has the extension "${written}"; write "${meant}", or put a whole name in fileNames`,
        word: written,
      };
  }
}

function fatal(message: string, word?: string): Flaw {
  return { message, word, isFatal: true };
}

/** An object may keep data of its own, so a key counts only if it is nearly one that the object lacks. */
function misspeltKeys(object: Record<string, unknown>, known: string[], owner: string): Flaw[] {
  const lacking = known.filter((key) => !(key in object));
  return Object.keys(object).flatMap((word) => {
    const meant = known.includes(word) ? undefined : nearestWord(word, lacking);
    return meant === undefined ? [] : { message: `${owner} has the key "${word}"; did you mean "${meant}"?`, word };
  });
}
