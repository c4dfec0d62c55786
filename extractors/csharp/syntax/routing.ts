/** ASP.NET Core's minimal APIs are declared by statements, so the code of a file that may hold some is kept. */
import { type Element, type Span, element, text } from "../../../src/plugin.js";

const ROUTING =
  /\.Map(?:Get|Post|Put|Delete|Patch|Methods|Group)\s*\(|\.NewVersionedApi\b|Route(?:Group|Handler)Builder\b|IEndpointRouteBuilder\b|\.(?:Add|ConfigureHttp)JsonOptions\b|\.Configure<[\w.]*JsonOptions>|\.AddApiVersioning\b|\.AttributeRouteModel\s*=[^=]|\bRouteTokenTransformerConvention\(/;

/** What the preprocessor skipped is left out, but for its line ends. */
export function routingOf(code: string, skipped: readonly Span[]): Element[] {
  if (!ROUTING.test(code)) return [];
  let [active, at] = ["", 0];
  for (const { start, end } of skipped) {
    if (start < at) continue;
    active += code.slice(at, start) + code.slice(start, end).replace(/[^\n]+/g, "");
    at = end;
  }
  return [element("routing", {}, [text(active + code.slice(at))])];
}
