/** The commands that point at other declarations, or copy their comments. */
import { NAME, URL_PATTERN } from "../patterns.js";
import { possibleReference, slice, startTag, wrap } from "../markup.js";
import { type Command, type CommandTable, opening, take } from "./command.js";

const SEE_ITEM = new RegExp(String.raw`\s*(?:(${URL_PATTERN})|(?:[@\\]ref +)?(${NAME}))\s*(?:[,;]|\.?\s*$)`, "y");
const SEE_SUBJECT = new RegExp(String.raw`^\s*(${NAME})`);

/** A list of names and addresses gives an entry for each; anything else is one entry of prose. */
const see: Command = (line, at) => {
  const entries: string[] = [];
  let end = (SEE_ITEM.lastIndex = 0);
  for (let match; (match = SEE_ITEM.exec(line.text)); end = SEE_ITEM.lastIndex) {
    const [, href, name = ""] = match;
    entries.push(href ? wrap("seealso", at, { href }) : possibleReference("seealso", name, at));
  }
  if (entries.length > 0 && line.text.slice(end).trim() === "")
    return { markup: entries.join(""), rest: slice(line, end) };
  const [[subject = ""], rest] = take(SEE_SUBJECT, line);
  if (!/::|[(_#]|[a-z][A-Z]/.test(subject)) return opening("seealso", {}, line, at);
  return { markup: startTag("seealso", at) + possibleReference("see", subject, at), open: "seealso", rest };
};

const copy =
  (path?: string): Command =>
  (line, at) => {
    const [[cref], rest] = take(SEE_SUBJECT, line);
    return { markup: wrap("inheritdoc", at, { cref, path }), rest: take(/^\s*(const\b)?\.?/, rest)[1] };
  };

export const REFERENCES: CommandTable = [
  ["see sa", see],
  ["copydoc inheritdoc inheritDoc", copy()],
  ["copybrief", copy("/summary")],
  ["copydetails", copy("/*[not(self::summary)]")],
];
