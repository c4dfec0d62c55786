import { locate } from "../../../src/plugin.js";
import { compareVersions } from "../target-frameworks.js";
import { type Expander, closingBracket, closingQuote, expand } from "./expand.js";

/** Whether a `Condition` holds. One that cannot be evaluated does not. */
export function holds(condition: string | undefined, expander: Expander): boolean {
  if (condition === undefined || condition.trim() === "") return true;
  try {
    return new Condition(tokensOf(condition), expander).evaluate();
  } catch (error) {
    expander.fault(`cannot evaluate the condition ${condition.trim()}: ${(error as Error).message}`);
    return false;
  }
}

function tokensOf(condition: string): string[] {
  const tokens: string[] = [];
  for (let rest = condition.trim(); rest !== "";) {
    let length = /^([=!<>]=|[!<>()]|[\w.+-]+)/.exec(rest)?.[0].length ?? 0;
    if (rest.startsWith("'")) length = closingQuote(rest, 0) + 1;
    else if (/^[$@%]\(/.test(rest)) length = closingBracket(rest, 1) + 1;
    if (length === 0) throw new Error(`it is malformed at ${rest}`);
    tokens.push(rest.slice(0, length));
    rest = rest.slice(length).trimStart();
  }
  return tokens;
}

const DECIMAL = /^[+-]?\d+(\.\d+)?$/;
const BOOLEAN = /^(true|on|yes|false|off|no)$/i;

/** As numbers if both are, else as truth values if both are, else as text. */
function areEqual(a: string, b: string): boolean {
  if (DECIMAL.test(a) && DECIMAL.test(b)) return Number(a) === Number(b);
  return BOOLEAN.test(a) && BOOLEAN.test(b) ? isTrue(a) === isTrue(b) : a.toLowerCase() === b.toLowerCase();
}

const COMPARISONS = new Map<string, (a: string, b: string) => boolean>([
  ["==", areEqual],
  ["!=", (a, b) => !areEqual(a, b)],
  ["<", (a, b) => compareVersions(a, b) < 0],
  [">", (a, b) => compareVersions(a, b) > 0],
  ["<=", (a, b) => compareVersions(a, b) <= 0],
  [">=", (a, b) => compareVersions(a, b) >= 0],
]);

class Condition {
  #at = 0;
  /** Whether the result is known already, so that what cannot be evaluated in the rest does not matter. */
  #isDecided = false;

  constructor(
    private readonly tokens: readonly string[],
    private readonly expander: Expander,
  ) {}

  evaluate(): boolean {
    const result = this.#or();
    if (this.#at < this.tokens.length) throw new Error(`it is malformed at ${this.tokens[this.#at]}`);
    return result;
  }

  #take(token: string): boolean {
    const isNext = this.tokens[this.#at]?.toLowerCase() === token;
    if (isNext) this.#at++;
    return isNext;
  }

  #or(): boolean {
    let result = this.#and();
    while (this.#take("or")) result = this.#unlessDecided(result, () => this.#and()) || result;
    return result;
  }

  #and(): boolean {
    let result = this.#comparison();
    while (this.#take("and")) result = this.#unlessDecided(!result, () => this.#comparison()) && result;
    return result;
  }

  #unlessDecided(isDecided: boolean, read: () => boolean): boolean {
    const outer = this.#isDecided;
    this.#isDecided ||= isDecided;
    const result = read();
    this.#isDecided = outer;
    return result;
  }

  #comparison(): boolean {
    const left = this.#operand();
    const compare = COMPARISONS.get(this.tokens[this.#at] ?? "");
    if (!compare) return isTrue(left);
    this.#at++;
    return compare(left, this.#operand());
  }

  #operand(): string {
    if (this.#take("!")) return String(!isTrue(this.#operand()));
    if (this.#take("(")) return this.#closed(String(this.#or()));
    if (this.#take("exists") && this.#take("(")) {
      const path = this.#closed(this.#operand()).trim();
      return String(path !== "" && locate(this.expander.base, path) !== undefined);
    }
    if (this.#take("hastrailingslash") && this.#take("(")) return String(/[/\\]$/.test(this.#closed(this.#operand())));
    const token = this.tokens[this.#at++];
    if (token === undefined) throw new Error("it ends too soon");
    if (this.#isDecided) return "";
    if (/[@%]\(/.test(token)) throw new Error("items and their metadata are not supported in conditions");
    return expand(token.replace(/^'(.*)'$/s, "$1"), this.expander);
  }

  #closed(value: string): string {
    if (!this.#take(")")) throw new Error("a bracket is not closed");
    return value;
  }
}

export function isTrue(value: string): boolean {
  return /^(true|on|yes|enable)$/i.test(value.trim());
}
