/** Checks the values of options, wherever they come from. */
import { CATALOGUE, type Code } from "../../model/diagnostics/catalogue.js";
import { UsageError } from "../../model/diagnostics/errors.js";
import type { GuideSet } from "../../model/setup-api.js";
import { encodingNamed } from "../files/encodings.js";
import { isMapping } from "../files/yaml.js";
import { OPTIONS, type Options, toUnexpectedTagAction } from "./options.js";

/** Checks a value and gives it in its usual form. `label` names the option in errors. */
export function checkOption(name: keyof Options, value: unknown, label: string): unknown {
  const { kind, commas, choices } = OPTIONS[name];
  const fail = (expected: string): never => {
    throw new UsageError(`${label} must be ${expected}, not ${JSON.stringify(value)}`);
  };
  const list: unknown[] = Array.isArray(value) ? value : [value];
  const scalar = typeof value === "number" || typeof value === "string" ? String(value) : "";
  switch (kind) {
    case "switch":
      return typeof value === "boolean" ? value : fail("true or false");
    case "count": {
      const least = name === "width" || name === "jobs" ? 1 : 0;
      return /^\d{1,4}$/.test(scalar) && Number(scalar) >= least
        ? Number(scalar)
        : fail(`a number from ${least} to 9999`);
    }
    case "encoding":
      return encodingNamed(scalar) ?? fail("a known code page, such as windows-1251, shift_jis or cp037");
    case "port":
      return /^\d+$/.test(scalar) && Number(scalar) <= 65535 ? Number(scalar) : fail("a number from 0 to 65535");
    case "percent": {
      const percent = scalar.replace(/%$/, "");
      return /^\d+(\.\d+)?$/.test(percent) && Number(percent) <= 100 ? Number(percent) : fail("a number from 0 to 100");
    }
    case "rules":
      return checkRules(isMapping(value) ? Object.entries(value) : list.map((item) => String(item).split("=")), label);
    case "text": {
      // YAML 1.1 tools write `off` as false.
      if (value === false && choices?.includes("off")) return "off";
      // YAML reads a version such as 3.0 as a number.
      const numbered = choices?.find((choice) => Number(choice) === value);
      if (numbered !== undefined) return numbered;
      if (typeof value !== "string" || value === "") return fail("text");
      const word = name === "unexpectedTag" ? (toUnexpectedTagAction(value) ?? value) : value;
      return !choices || choices.includes(word) ? word : fail(`one of ${choices.join(", ")}`);
    }
    case "list":
      if (!list.every((item) => typeof item === "string")) return fail("text or a list of texts");
      return commas ? list.flatMap((item) => item.split(",")).map((item) => item.trim()) : list;
    case "guides":
      return list.map((item) => checkGuideSet(typeof item === "string" ? { folder: item } : item, label));
    case "plugins":
      if (value === false) return value;
      return list.every((item) => typeof item === "string" || isMapping(item)) ? list : fail("a list of plugins");
    case "tags":
    case "languages":
      if (!isMapping(value)) return fail("a map from names to definitions");
      for (const [key, definition] of Object.entries(value))
        (kind === "tags" ? checkTag : checkLanguage)(definition, `${label}.${key}`);
      return value;
  }
}

function checkRules(pairs: readonly unknown[][], label: string): Options["rules"] {
  const rules = pairs.map(([key, value]) => {
    const [code, severity] = [
      String(key),
      value === false
        ? "off"
        : String(value)
            .replace(/^warn$/, "warning")
            .replace(/^none$/, "off"),
    ];
    if (CATALOGUE[code as Code] === "error") throw new UsageError(`${label}: ${code} is always an error`);
    if (!/^(error|warning|info|off)$/.test(severity))
      throw new UsageError(`${label}: ${code} must be error, warning, info or off`);
    return [code, severity];
  });
  return Object.fromEntries(rules) as Options["rules"];
}

function checkGuideSet(set: unknown, label: string): GuideSet {
  const { folder, files, exclude, to, ...rest } = isMapping(set) ? set : {};
  const [unknown] = Object.keys(rest);
  if (unknown !== undefined) throw new UsageError(`${label} has the unknown key "${unknown}"`);
  if (typeof folder !== "string" || folder === "")
    throw new UsageError(`${label}: each must be a folder, or a map with "folder"`);
  const checked: GuideSet = { folder };
  if (files !== undefined) checked.files = checkOption("exclude", files, `${label}.files`) as string[];
  if (exclude !== undefined) checked.exclude = checkOption("exclude", exclude, `${label}.exclude`) as string[];
  if (to === undefined) return checked;
  const parts = typeof to === "string" ? to.split(/[/\\]/).filter((part) => part !== "" && part !== ".") : [".."];
  if (parts.includes(".."))
    throw new UsageError(`${label}.to must be a folder among the guides, not ${JSON.stringify(to)}`);
  return parts.length > 0 ? { ...checked, to: parts.join("/") } : checked;
}

function checkLanguage(definition: unknown, label: string): void {
  const isTexts = (list: unknown): list is string[] =>
    Array.isArray(list) && list.every((item) => typeof item === "string" && item !== "");
  const { extensions, line, block, strings = [], ...rest } = isMapping(definition) ? definition : {};
  const [unknown] = Object.keys(rest);
  if (unknown !== undefined) throw new UsageError(`${label} has the unknown key "${unknown}"`);
  if (![extensions, line ?? [], strings].every(isTexts))
    throw new UsageError(`${label}: extensions, line and strings must be lists of texts`);
  const pairs: unknown = block ?? [];
  if (!Array.isArray(pairs) || !pairs.every((pair) => isTexts(pair) && pair.length === 2))
    throw new UsageError(`${label}.block must be a list of [open, close] pairs`);
  if (pairs.length === 0 && !(isTexts(line) && line.length > 0)) throw new UsageError(`${label} needs line or block`);
}

const TAG_KEYS = new Map([
  ["title", "string"],
  ["as", "string"],
  ["drop", "boolean"],
]);

function checkTag(definition: unknown, label: string): void {
  const entries = isMapping(definition) ? Object.entries(definition) : [];
  for (const [key, value] of entries) {
    const type = TAG_KEYS.get(key);
    if (type === undefined) throw new UsageError(`${label} has the unknown key "${key}"`);
    if (typeof value !== type) throw new UsageError(`${label}.${key} must be a ${type}`);
  }
  if (entries.length !== 1) throw new UsageError(`${label} must have exactly one of title, as and drop`);
}
