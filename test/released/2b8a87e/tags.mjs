export default {
  name: "audience",
  handlers: [{ tag: "audience", handle: (tag, { element }) => element("note", { title: "Meant for" }, tag.children) }],
};
