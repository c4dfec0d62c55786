// An esbuild plugin that gives private members plain names. Until V8 has optimised a function, each use of `#name` is a
// keyed look-up, and each call checks the object's class as well. The type checker has already kept them private.
import { readFileSync } from "node:fs";
import ts from "typescript";

function withPlainMembers(path) {
  const source = readFileSync(path, "utf8");
  if (!source.includes("this.#")) return source;
  const pieces = [];
  let copied = 0;
  const visit = (node, owner) => {
    if (ts.isPrivateIdentifier(node)) {
      // The class's name keeps them apart from those of a base class.
      pieces.push(source.slice(copied, node.end - node.text.length), `${node.text.slice(1)}$${owner}`);
      copied = node.end;
    }
    ts.forEachChild(node, (child) => visit(child, ts.isClassLike(node) ? node.name.text : owner));
  };
  visit(ts.createSourceFile(path, source, ts.ScriptTarget.Latest));
  return pieces.join("") + source.slice(copied);
}

export const plainMembers = {
  name: "plain-members",
  setup: ({ onLoad }) =>
    onLoad({ filter: /\.ts$/ }, ({ path }) => ({ contents: withPlainMembers(path), loader: "ts" })),
};
