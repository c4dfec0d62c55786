const escape = (text) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
const link = ({ title, href }) => (href === undefined ? escape(title) : `<a href="${escape(href)}">${escape(title)}</a>`);
const line = (label, parts) => (parts.length > 0 ? `<p><b>${escape(label)}:</b> ${parts.join(", ")}</p>` : "");
const terms = (title, pairs) => [`<h3>${escape(title)}</h3><dl>`, pairs.map(([a, b]) => `<dt>${a}<dd>${b}`), "</dl>"];

function pageOf({ role }, fileName) {
  if (role === "assembly") return "plain/index.html";
  return role === "member" ? undefined : `plain/${fileName}.html`;
}

function write(entry) {
  const held = entry.categories.flatMap(({ listings }) => listings);
  return [
    `<h2${entry.anchor ? ` id="${escape(entry.anchor)}"` : ""}>${escape(entry.heading)}</h2>`,
    entry.deprecation ? `<p><b>Deprecated.</b></p>${entry.deprecation.html}` : "",
    entry.summary.html,
    entry.signature.length > 0 ? `<pre>${entry.signature.map(link).join("")}</pre>` : "",
    entry.facts.map(({ label, text }) => line(label, [escape(text)])),
    line("Bases", entry.bases.map(link)),
    line("Implements", entry.interfaces.map(link)),
    entry.lists.map(({ title, items }) =>
      terms(title, items.map(({ name, type, description }) => [`${escape(name)} ${type.html}`, description.html])),
    ),
    entry.texts.map(({ title, prose }) => `<h3>${escape(title)}</h3>${prose.html}`),
    entry.categories.map(({ title, listings }) => terms(title, listings.map((each) => [link(each), each.brief.html]))),
    entry.memberGroups.map(({ title, lists }) =>
      terms(title, lists.map(({ owner, count, members }) => [link(owner), members.map(link).join(", ") || count])),
    ),
    held.map((listing) => (listing.entry ? write(listing.entry) : "")),
  ];
}

async function render({ outline }) {
  return (await outline(pageOf)).map(({ path, entries }) => {
    const head = `<!doctype html><meta charset="utf-8"><title>${escape(entries[0].heading)}</title>`;
    return { path, content: [head, entries.map(write)].flat(Infinity).filter(Boolean).join("\n") };
  });
}

export default { name: "plain", renderers: [{ format: "plain", render }] };
