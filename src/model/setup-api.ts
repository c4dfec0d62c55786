/** What another tool's settings file is read into. */

/** Markdown files that become guides. */
export interface GuideSet {
  folder: string;
  /** Globs from the folder. Default: every Markdown file and toc below it. */
  files?: string[];
  exclude?: string[];
  /** The folder among the guides that they go to, with forward slashes. Default: the top. */
  to?: string;
}

/** What a settings file says about how a language is read. */
export interface SourceOptions {
  /** The text of commands, by name; with `{n}` after the name of one that takes n arguments. */
  aliases?: Record<string, string>;
  /** The labels of the conditional parts of comments that are shown. */
  enabledSections?: string[];
  /** The name in the tree of the Markdown file that is the main page. */
  mainPage?: string;
}
