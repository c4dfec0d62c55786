import type { Extractor, Plugin, Renderer, TagHandler, TopicWriter } from "../../model/api.js";
import { UsageError } from "../../model/diagnostics/errors.js";
import type { SetupReader } from "../../model/setup-api.js";

/** A part of a plugin, and whose it is. */
export interface Registered<T> {
  part: T;
  plugin: string;
  isBuiltIn: boolean;
}

/** The handlers, extractors and renderers of a run. A plugin may replace a built-in, but not another plugin's. */
export class Registry {
  /** For each tag, the handler that claims it and then those that it replaces. */
  readonly handlers = new Map<string, Registered<TagHandler>[]>();
  /** By language. */
  readonly extractors = new Map<string, Registered<Extractor>>();
  readonly renderers = new Map<string, Registered<Renderer>>();
  /** The last that knows a file reads it. */
  readonly setups: Registered<SetupReader>[] = [];
  readonly topics: Registered<TopicWriter>[] = [];
  readonly #byEnding = new Map<string, Registered<Extractor>>();
  readonly #byFileName = new Map<string, Registered<Extractor>>();
  readonly #byInterpreter = new Map<string, Registered<Extractor>>();
  readonly #scripts = new Map<string, Registered<Extractor> | undefined>();

  constructor(builtIns: readonly Plugin[], plugins: readonly Plugin[]) {
    for (const plugin of builtIns) this.#add(plugin, true);
    for (const plugin of plugins) this.#add(plugin, false);
    for (const extractor of [...this.extractors.values()].sort((a, b) => Number(b.isBuiltIn) - Number(a.isBuiltIn))) {
      const { language, extensions, fileNames = [], interpreters = [] } = extractor.part;
      for (const ending of extensions) this.#byEnding.set(ending, extractor);
      for (const name of fileNames) this.#byFileName.set(name, extractor);
      for (const program of [language, ...interpreters]) this.#byInterpreter.set(program, extractor);
    }
  }

  /** The extractor for a file, by its name or its longest known ending. A plugin's goes before a built-in one. */
  extractorFor(path: string): Registered<Extractor> | undefined {
    const name = path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1).toLowerCase();
    if (this.#byFileName.has(name)) return this.#byFileName.get(name);
    for (let start = 0; start >= 0; start = name.indexOf(".", start + 1)) {
      const extractor = this.#byEnding.get(name.slice(start));
      if (extractor) return extractor;
    }
    return this.#scripts.get(path);
  }

  /** The extractor for the scripts that a program runs, whatever version its name ends with. */
  extractorRunBy(program: string): Registered<Extractor> | undefined {
    return this.#byInterpreter.get(program) ?? this.#byInterpreter.get(program.replace(/[\d.]{1,12}$/, ""));
  }

  /** Makes `extractorFor` know a file whose name tells nothing, or forget it. */
  setScript(path: string, extractor: Registered<Extractor> | undefined): void {
    this.#scripts.set(path, extractor);
  }

  #add(
    { name: plugin, handlers = [], extractors = [], renderers = [], setups = [], topics = [] }: Plugin,
    isBuiltIn: boolean,
  ): void {
    const claim = <T>(part: T, what: string, earlier: Registered<T> | undefined): Registered<T> => {
      if (earlier && !earlier.isBuiltIn) throw new UsageError(`both "${earlier.plugin}" and "${plugin}" claim ${what}`);
      return { part, plugin, isBuiltIn };
    };
    for (const part of handlers) {
      const replaced = this.handlers.get(part.tag) ?? [];
      this.handlers.set(part.tag, [claim(part, `the tag <${part.tag}>`, replaced[0]), ...replaced]);
    }
    for (const part of extractors) {
      this.extractors.set(
        part.language,
        claim(part, `the language ${part.language}`, this.extractors.get(part.language)),
      );
    }
    for (const part of setups) this.setups.push({ part, plugin, isBuiltIn });
    for (const part of topics) this.topics.push({ part, plugin, isBuiltIn });
    for (const part of renderers) {
      this.renderers.set(part.format, claim(part, `the format ${part.format}`, this.renderers.get(part.format)));
    }
  }
}
