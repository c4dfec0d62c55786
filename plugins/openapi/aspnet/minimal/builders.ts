/** What the calls of a program's start-up code leave behind: groups, endpoints, and what was said of each. */
import type { Call, Code } from "./code.js";

export interface Builder {
  parent: Builder | undefined;
  /** Its own part of the route; undefined if only run-time code can tell. */
  pattern: string | undefined;
  conventions: Convention[];
}

/** A call such as `WithTags`, with the values that its arguments had. A list gives a value for each item. */
export interface Convention {
  call: Call;
  values: { name: string | undefined; code: Code; text: string | undefined }[];
}

export interface Mapping {
  builder: Builder;
  site: Code;
  verbs: (string | undefined)[];
  handler: Code | undefined;
}

export type Value = Builder | string | undefined;

export const builderIn = (parent: Builder | undefined, pattern: string | undefined): Builder => ({
  parent,
  pattern,
  conventions: [],
});

/** The outermost group comes first. */
export function chainOf(builder: Builder): Builder[] {
  const chain: Builder[] = [];
  for (let link: Builder | undefined = builder; link; link = link.parent) chain.push(link);
  return chain.reverse();
}

export function routeOf(builder: Builder): string | undefined {
  const parts = chainOf(builder).map(({ pattern }) => pattern?.replace(/^~?\/|\/$/g, ""));
  return parts.includes(undefined) ? undefined : `/${parts.filter(Boolean).join("/")}`;
}

/** The variables of a block. */
export class Variables {
  readonly #values = new Map<string, Value>();

  constructor(private readonly outer?: Variables) {}

  has(name: string): boolean {
    return this.#values.has(name) || (this.outer?.has(name) ?? false);
  }

  get(name: string): Value {
    return this.#values.has(name) ? this.#values.get(name) : this.outer?.get(name);
  }

  declare(name: string, value: Value): void {
    this.#values.set(name, value);
  }

  /** An inner block may not run, so after it the variable has either value. */
  assign(name: string, value: Value): void {
    if (!this.#values.has(name) && this.get(name) !== value) this.outer?.assign(name, undefined);
    this.declare(name, value);
  }
}
