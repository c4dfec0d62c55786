function briefsBelow({ categories }) {
  return categories
    .flatMap(({ listings }) => listings)
    .flatMap(({ entry, brief }) => [{ id: entry.id, brief: brief.text }, ...briefsBelow(entry)]);
}

async function render({ outline }) {
  const [page] = await outline(({ role }) => (role === "assembly" ? "briefs.json" : undefined));
  return page ? [{ path: page.path, content: JSON.stringify(page.entries.flatMap(briefsBelow), null, 2) }] : [];
}

export default { name: "briefs", renderers: [{ format: "briefs", render }] };
