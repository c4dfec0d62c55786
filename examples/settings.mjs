import { element } from "tagloom/plugin";

const SETTING = /^(\w+)=(.*?)(?:\s+#\s*(.*))?$/;

export default {
  name: "settings",
  extractors: [
    {
      language: "settings",
      extensions: [".settings"],
      extract({ text, report }) {
        const children = [];
        for (const [index, line] of text.split("\n").entries()) {
          const [, name, value, words] = SETTING.exec(line) ?? [];
          if (name) {
            const comment = words ? element("summary", {}, words) : [];
            children.push(element("var", { name, value, linenum: String(index + 1) }, comment));
          } else if (line.trim()) report("warning", "bad-setting", "expected NAME=VALUE", { line: index + 1 });
        }
        return { children };
      },
    },
  ],
};
