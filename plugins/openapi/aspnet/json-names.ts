/** The names that System.Text.Json gives to properties and enum members. */
import { type Element, isConstruct } from "../../../src/plugin.js";
import type { Json } from "../schemas.js";
import { exampleOf, summaryOf } from "./annotations.js";
import { attributeNamed } from "./marks.js";
import type { WebTypes } from "./types.js";

const WORD_BREAK = /(?<=[\p{Ll}\p{Nd}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu;

export function nameUnder(policy: string | undefined, name: string): string {
  // A leading run of capitals is lowered, but for one that starts the next word.
  if (policy === "CamelCase") return name.replace(/^\p{Lu}+(?=\p{Lu}\P{Lu})|^\p{Lu}+/u, (run) => run.toLowerCase());
  const [, style, letters] = /^(Snake|Kebab)Case(Lower|Upper)$/.exec(policy ?? "") ?? [];
  if (!style) return name;
  const separated = name.replace(WORD_BREAK, style === "Snake" ? "_" : "-");
  return letters === "Upper" ? separated.toUpperCase() : separated.toLowerCase();
}

/** Without a `converter`, an enum is a number. JSON Schema has no place for members' comments but the description. */
export function enumSchemaOf(
  declared: Element,
  converter: { policy?: string | undefined } | undefined,
  types: WebTypes,
): Json {
  const members = declared.children.filter(isConstruct).map((member) => {
    const { name = "", value } = member.attributes;
    const stated = attributeNamed(types.attributesOf(member), "JsonStringEnumMemberName");
    const sent = stated?.args[0]?.text ?? nameUnder(converter?.policy, name);
    const example = exampleOf([member]);
    const text = [summaryOf([member]), example && `Example: ${example}`].filter(Boolean).join(" ");
    const label = converter ? `\`${sent}\`` : `\`${value ?? name}\` (\`${name}\`)`;
    return { sent, text, line: `- ${label}${text && `: ${text.replaceAll("\n", "\n  ")}`}` };
  });
  const list = members.some(({ text }) => text) ? members.map(({ line }) => line).join("\n") : undefined;
  const description = [summaryOf([declared]), list].filter(Boolean).join("\n\n") || undefined;
  if (!converter) return { type: "integer", description };
  // Flags are sent as a list of names in one string.
  const isClosed = members.length > 0 && !attributeNamed(types.attributesOf(declared), "Flags");
  return { type: "string", enum: isClosed ? [...new Set(members.map(({ sent }) => sent))] : undefined, description };
}
