import { type TypeParameterNames, titleOfId } from "./display.js";
import { framework, frameworkType } from "./framework.js";
import { parseId } from "./ids.js";

const LEARN = "https://learn.microsoft.com/dotnet/api/";

/** Microsoft documents these too, although they are not in the reference packs that the index is made from. */
const OTHER_NAMESPACES =
  /^(System\.(Web|Windows|Drawing|Configuration|ServiceModel|Data|Runtime|Security|DirectoryServices|Management|Messaging|Xaml)|Microsoft\.(Extensions|AspNetCore|EntityFrameworkCore|CodeAnalysis|Win32))(\.|$)/;

/** The title of an ID outside the sources and, for the framework's, its page on Microsoft Learn. */
export function describeId(id: string): { title: string; href?: string } | undefined {
  // Python's outside names and C++'s standard library are their own linkers' to describe.
  if (!/^[A-WYZ]:(?!std\.)/.test(id)) return undefined;
  const page = learnPage(id);
  return { title: titleOfId(id, frameworkNames(id)), ...(page !== undefined && { href: LEARN + page.toLowerCase() }) };
}

function frameworkNames(id: string): TypeParameterNames {
  if (!id.includes("`")) return {};
  const { kind, container, arity } = parseId(id);
  const type = frameworkType(kind === "T" ? id.slice(2) : container);
  if (!type) return {};
  const method = kind === "M" && arity > 0 ? type.allMembers().find((member) => member.id === id) : undefined;
  return { ofType: type.typeParameters().map(({ name }) => name), ...(method && { ofMethod: method.typeParameters }) };
}

function learnPage(id: string): string | undefined {
  const { kind, container, name } = parseId(id);
  const { core, web } = framework();
  const hasNamespace = (namespace: string): boolean => core.namespaces.has(namespace) || web.namespaces.has(namespace);
  if (kind === "N") return hasNamespace(id.slice(2)) || OTHER_NAMESPACES.test(id.slice(2)) ? id.slice(2) : undefined;

  const definition = kind === "T" ? id.slice(2) : container;
  const type = frameworkType(definition);
  if (!type && !(OTHER_NAMESPACES.test(definition) && /^[\w.`]+$/.test(definition))) return undefined;
  const typePage = definition.replaceAll("`", "-");
  // An enum's values have no pages of their own.
  if (kind === "T" || type?.kind === "enum") return typePage;
  return `${typePage}.${name.replace(/[#{}@,]+/g, "-").replace(/-t-/i, "-")}`;
}
