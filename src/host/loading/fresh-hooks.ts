/**
 * Module hooks, which Node runs on a thread of their own. Node never forgets an ES module, so a plugin's own modules
 * get a new URL for each generation.
 */
import type { InitializeHook, ResolveHook } from "node:module";
import type { MessagePort } from "node:worker_threads";

export interface HookData {
  /** Holds the current generation. */
  generation: Int32Array;
  /** Is sent the URL of each of a plugin's modules. */
  port: MessagePort;
  /** The URLs of the modules and folders that import plugins. */
  loaders: string[];
  /** The URL of tagloom's own code, which must stay loaded once. */
  own: string;
}

const MARK = "tagloom-generation";
let data: HookData;

export const initialize: InitializeHook<HookData> = (given) => {
  data = given;
};

export const resolve: ResolveHook = async (specifier, context, next) => {
  const { parentURL = "" } = context;
  const inherited = parentURL.startsWith("file:") ? new URL(parentURL).searchParams.get(MARK) : null;
  if (inherited === null && !data.loaders.some((loader) => parentURL.startsWith(loader)))
    return next(specifier, context);
  const isLocal = (url: string): boolean =>
    url.startsWith("file:") && !url.includes("/node_modules/") && !url.startsWith(data.own);

  // A module that is missing now may be written next.
  const named = /^(\.|file:)/.test(specifier) ? new URL(specifier, parentURL).href : "";
  if (isLocal(named)) data.port.postMessage(named);
  const resolved = await next(specifier, context);
  if (!isLocal(resolved.url)) return resolved;
  data.port.postMessage(resolved.url);
  const url = new URL(resolved.url);
  url.searchParams.set(MARK, inherited ?? String(Atomics.load(data.generation, 0)));
  return { ...resolved, url: url.href };
};
