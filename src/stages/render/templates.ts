import Mustache from "mustache";
import { UsageError, causeOf } from "../../model/diagnostics/errors.js";
import type { PageContext } from "./context.js";

type Token = [type: string, value: string, start: number, end: number, children?: Token[]];

/** Literal text, a value, or a section. `path` is a name split at its dots, and empty for `.`. */
interface Step {
  kind: "text" | "value" | "section" | "inverted";
  text: string;
  path: string[];
  steps: Step[];
}

/** The view of a section, within those around it. */
interface Scope {
  view: unknown;
  outer: Scope | undefined;
}

const KINDS = new Map<string, Step["kind"]>([
  ["text", "text"],
  ["name", "value"],
  ["&", "value"],
  ["#", "section"],
  ["^", "inverted"],
]);

/** Partials may nest, but not in a circle. */
const MAX_DEPTH = 20;

/** The Mustache templates of one folder of docs-templates/, or the user's in their place. */
export class Templates {
  readonly #parser = new Mustache.Writer();
  readonly #compiled = new Map<string, Step[]>();

  /** `fileOf` gives a template's file from its name. */
  constructor(
    private readonly context: PageContext,
    private readonly fileOf: (name: string) => string,
  ) {}

  /** Throws a UsageError now for a template that would fail later. */
  check(...names: string[]): void {
    for (const name of names) this.#compile(name, 0);
  }

  /** The view holds finished text, which is not escaped again. */
  fill(name: string, view: object): string {
    return run(this.#compile(name, 0), { view, outer: undefined }).trim();
  }

  /** The library only parses: its own writer took as long as all the rest of rendering a page. */
  #compile(name: string, depth: number): Step[] {
    const known = this.#compiled.get(name);
    if (known) return known;
    let parsed: Token[];
    try {
      if (depth > MAX_DEPTH) throw new Error("it includes itself");
      parsed = this.#parser.parse(this.context.template(this.fileOf(name))) as Token[];
    } catch (error) {
      throw new UsageError(`the template ${this.fileOf(name)} cannot be used: ${causeOf(error)}`);
    }
    const stepsOf = (tokens: readonly Token[]): Step[] =>
      tokens.flatMap(([type, text, , , children]): Step[] => {
        if (type === ">") return this.#compile(text, depth + 1);
        const kind = KINDS.get(type);
        const path = kind === "text" || text === "." ? [] : text.split(".");
        return kind ? [{ kind, text, path, steps: stepsOf(Array.isArray(children) ? children : []) }] : [];
      });
    const compiled = stepsOf(parsed);
    this.#compiled.set(name, compiled);
    return compiled;
  }
}

function run(steps: readonly Step[], scope: Scope): string {
  let output = "";
  for (let index = 0; index < steps.length; index++) {
    const step = steps[index] as Step;
    const { kind } = step;
    if (kind === "text") {
      output += step.text;
      continue;
    }
    const value = lookUp(step.path, scope);
    if (kind === "value") {
      output += (value ?? "") as string;
    } else if (kind === "inverted") {
      if (!value || (Array.isArray(value) && value.length === 0)) output += run(step.steps, scope);
    } else if (Array.isArray(value)) {
      for (let item = 0; item < value.length; item++) output += run(step.steps, { view: value[item], outer: scope });
    } else if (value) {
      output += run(step.steps, value === true ? scope : { view: value, outer: scope });
    }
  }
  return output;
}

function lookUp(path: readonly string[], innermost: Scope): unknown {
  if (path.length === 0) return innermost.view;
  for (let scope: Scope | undefined = innermost; scope; scope = scope.outer) {
    let value = typeof scope.view === "object" ? scope.view : undefined;
    for (let at = 0; at < path.length && value !== undefined && value !== null; at++)
      value = (value as Record<string, object>)[path[at] as string];
    if (value !== undefined && typeof value !== "function") return value;
  }
  return undefined;
}
