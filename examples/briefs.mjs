import { elementsOf, isConstruct, structureOf, textOf } from "tagloom/plugin";

function briefsBelow(parent) {
  return elementsOf(parent).flatMap((child) => {
    const own = isConstruct(child) ? [{ id: child.attributes.id, brief: textOf(structureOf(child, "brief")) }] : [];
    return [...own, ...briefsBelow(child)];
  });
}

export default {
  name: "briefs",
  renderers: [
    {
      format: "briefs",
      render: ({ model }) => [{ path: "briefs.json", content: JSON.stringify(briefsBelow(model), null, 2) }],
    },
  ],
};
