import { type Declaration, structureOf, text } from "../../../src/plugin.js";
import { firstArgument } from "../syntax/constructs.js";
import { stringValue } from "../syntax/literals.js";

/** The attributes whose text is shown or used: a deprecation's message, and a property's name in JSON. */
const WORDED = new Set(["Obsolete", "JsonProperty", "JsonPropertyName", "DataMember"]);

/** Gives a `text` to the arguments that name constants, which may stand in another file. `marked` are the declarations with attributes. */
export function completeAttributeTexts(
  marked: readonly Declaration[],
  declarations: readonly Declaration[],
  resolve: (name: string, from: Declaration) => string | undefined,
): void {
  let constants: Map<string | undefined, string | undefined> | undefined;
  for (const declaration of marked) {
    const { construct } = declaration;
    for (const mark of structureOf(construct, "attribute")) {
      if (!WORDED.has(mark.attributes.name ?? "")) continue;
      for (const { attributes } of structureOf(mark, "argument")) {
        if (attributes.text !== undefined) continue;
        constants ??= constantsIn(declarations);
        attributes.text = stringValue(attributes.code ?? "", (name) => constants?.get(resolve(name, declaration)));
      }
      const [notice] = mark.attributes.name === "Obsolete" ? structureOf(construct, "deprecated") : [];
      const { code = "null", text: message = code === "null" ? "" : code } =
        firstArgument(mark, "message")?.attributes ?? {};
      if (notice && message !== "") notice.children = [text(message)];
    }
  }
}

function constantsIn(declarations: readonly Declaration[]): Map<string | undefined, string | undefined> {
  const withText = declarations.filter(({ construct }) => construct.attributes.text !== undefined);
  return new Map(withText.map(({ construct: { attributes } }) => [attributes.id, attributes.text]));
}
