/** The commands that show another file: samples and pictures. The extract stage reads the files. */
import { type Element, type Node, isBlank } from "../../../../src/plugin.js";
import { wrap } from "../markup.js";
import { type Command, type CommandTable, paragraph, take } from "./command.js";

const FILE = /^(?:\{([\w, ]*)\}|\[block\])?\s*(?:"([^"]+)"|(\S+))?\s*/;

const sample =
  (language?: string): Command =>
  (line, at) => {
    const [[, quoted, source = quoted], rest] = take(FILE, line);
    return { markup: source ? wrap("code", at, { source, language }) : "", rest };
  };

const snippet: Command = (line, at) => {
  const [[, quoted, source = quoted], after] = take(FILE, line);
  const [[region = ""], rest] = take(/^(.*)/, after);
  return { markup: source ? wrap("code", at, { source, region: region.trim() }) : "", rest };
};

const example: Command = (line, at) => {
  const block = paragraph("example")(line, at);
  if (!/^(?:\{\w+\})?\s*[\w./-]+\.[a-z+]{1,4}\s*$/.test(line.text)) return block;
  const { markup, rest } = sample()(line, at);
  return { ...block, markup: block.markup + markup, rest };
};

const step =
  (name: string): Command =>
  (line, at) => {
    const [[pattern = ""], rest] = take(/^(.*)/, line);
    return { markup: wrap("code", at, { step: name, pattern: pattern.trim() }), rest };
  };

const image: Command = (line, at) => {
  const [[format, quoted, src = quoted, alt], rest] = take(
    /^(?:\{[^{}]*\})?\s*(\w+)\s+(?:"([^"]+)"|(\S+))(?:\s+"([^"]*)")?(?:\s+(?:width|height)=\S+)*/,
    line,
  );
  return { markup: src ? wrap("img", at, { src, alt, format: format?.toLowerCase() }) : "", rest };
};

export const SAMPLES: CommandTable = [
  ["include includelineno includedoc htmlinclude", sample()],
  ["verbinclude dotfile mscfile plantumlfile", sample("text")],
  ["snippet snippetlineno snippetdoc", snippet],
  ["example", example],
  ["image", image],
  ...["dontinclude", "skip", "skipline", "line", "until"].map((name): [string, Command] => [name, step(name)]),
];

/** Keeps the picture meant for HTML where there are several, and makes one sample of each run of steps through a file. */
export function settleSamples(nodes: Node[]): Node[] {
  let source: string | undefined;
  let steps: [name: string, pattern: string, isShown: boolean][] = [];
  const isForHtml = (node: Node): boolean =>
    node.type === "element" && (node.attributes.format === "html" || node.children.some(isForHtml));
  const hasHtml = nodes.some(isForHtml);

  const settle = (siblings: Node[]): Node[] => {
    let run: Element | undefined;
    return siblings.filter((node) => {
      if (node.type === "text" || node.attributes.step === undefined || node.name !== "code") {
        if (!isBlank([node])) run = undefined;
        if (node.type === "text") return true;
        node.children = settle(node.children);
        const { format, ...others } = node.attributes;
        if (node.name === "img") node.attributes = others;
        return node.name !== "img" || !hasHtml || (format ?? "html") === "html";
      }
      const { step: name, pattern = "" } = node.attributes;
      if (name === "dontinclude") [source, steps, run] = [pattern.replace(/^\{\w+\}\s*/, ""), [], undefined];
      if (name === "dontinclude") return false;
      if (source === undefined) {
        Object.assign(node, { name: "c", attributes: {}, children: [{ type: "text", value: `@${name} ${pattern}` }] });
        return true;
      }
      if (!run) steps = steps.map(([earlier, text]) => [earlier, text, false]);
      steps.push([name, pattern, name !== "skip"]);
      if (name === "skip") return false;
      run ??= node;
      run.attributes = { source, steps: JSON.stringify(steps) };
      return run === node;
    });
  };
  return settle(nodes);
}
