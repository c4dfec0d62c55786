import { type TypeParameterNames, titleOfId } from "./display.js";
import { framework, frameworkType } from "./framework.js";
import { parseId } from "./ids.js";

const LEARN = "https://learn.microsoft.com/dotnet/api/";

/**
 * Microsoft documents these too, although they are not in the reference packs that the index is made from. Namespaces
 * that other libraries commonly add to, such as `Microsoft.Extensions.DependencyInjection`, are not among them.
 */
const OTHER_NAMESPACES = new Set(
  Object.entries({
    "System.Windows":
      "Automation Controls Controls.Primitives Data Documents Forms Input Interop Markup Media Media.Animation Media.Imaging Media.Media3D Navigation Shapes Threading",
    "System.Web": "Caching Hosting Routing Security SessionState UI UI.HtmlControls UI.WebControls",
    "System.Drawing": "Drawing2D Imaging Printing Text",
    "System.ServiceModel": "Channels Description Dispatcher Security",
    "System.DirectoryServices": "AccountManagement ActiveDirectory Protocols",
    "System.Configuration": "Install",
    "System.Management": "Automation",
    "System.Messaging": "Design",
    "System.Xaml": "Schema",
    "Microsoft.CodeAnalysis": "CSharp CSharp.Syntax Diagnostics Operations Text",
  })
    .flatMap(([root, below]) => [root, ...below.split(" ").map((name) => `${root}.${name}`)])
    .concat("System.Data.SqlClient", "System.Data.Odbc", "System.Data.OleDb", "System.Runtime.Caching"),
);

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
  if (kind === "N") return hasNamespace(id.slice(2)) || OTHER_NAMESPACES.has(id.slice(2)) ? id.slice(2) : undefined;

  const definition = kind === "T" ? id.slice(2) : container;
  const type = frameworkType(definition);
  const namespace = definition.slice(0, definition.lastIndexOf("."));
  if (!type && !(OTHER_NAMESPACES.has(namespace) && /^[\w.`]+$/.test(definition))) return undefined;
  const typePage = definition.replaceAll("`", "-");
  // An enum's values have no pages of their own.
  if (kind === "T" || type?.kind === "enum") return typePage;
  // Nor has a member that the type only inherits. The index leaves out explicit implementations.
  if (type && !name.includes("#", 1) && type.members(name).length === 0) return typePage;
  return `${typePage}.${name.replace(/[#{}@,]/g, "-")}`;
}
