/** The commands that start a part of a comment: its summary, parameters, results, exceptions and notes. */
import { escape, possibleReference, slice, wrap } from "../markup.js";
import { type Command, type CommandTable, opening, paragraph, take } from "./command.js";

const PARAMETER =
  /^\s*(?:\[([a-z, ]{2,10})\]\s*)?((?:[\w.]|,(?=\w))+|<\w+>)?(?:\s*\[(in|out|in, ?out)\])?(?::|\s+[-:](?=\s))?\s*/i;

const parameter =
  (tag: string): Command =>
  (line, at) => {
    const [[before, names = "", after], rest] = take(PARAMETER, line);
    const written = (before ?? after ?? "").toLowerCase();
    const direction = ["in", "out"].filter((word) => written.includes(word)).join(",");
    const [name, ...others] = names.replace(/[<>]/g, "").split(",");
    const sharing = others.map((other) =>
      wrap(tag, at, { name: other, direction }, `See ${wrap("paramref", at, { name })}.`),
    );
    const block = opening(tag, { name, direction }, rest, at);
    return { ...block, markup: sharing.join("") + block.markup };
  };

const exception: Command = (line, at) => {
  const [[type], rest] = take(/^\s*(?:[@\\](?:ref|c) +)?`?([\w:.]*\w(?:<[^<>]*>)?)`?:?\s*/, line);
  const isProse = /^(if|when|an?|the|on|in|nothing|none|never|any|whatever)$/i.test(type ?? "if");
  return isProse ? opening("note", { title: "Throws" }, line, at) : opening("exception", { type }, rest, at);
};

const returnValue: Command = (line, at) => {
  const [[value = ""], rest] = take(/^\s*(\S*)/, line);
  const block = opening("returns", {}, rest, at);
  return { ...block, markup: block.markup + wrap("c", at, {}, escape(value)) };
};

const titledParagraph: Command = (line, at) => {
  const title = line.text.trim().replace(/:$/, "");
  const rest = slice(line, line.text.length);
  return title ? opening("note", { title }, rest, at) : opening("para", {}, rest, at);
};

/** The link step takes the note away if the groups are known. */
const inGroup: Command = (line, at) => {
  const [[names = ""], rest] = take(/^\s*((?:[\w-]+[ \t,]*)*)/, line);
  const ingroup = names.replace(/[\s,]+/g, " ").trim();
  return { markup: ingroup && wrap("note", at, { title: "Group", ingroup }, ingroup), rest };
};

const related: Command = (line, at) => {
  const [[name = ""], rest] = take(/^\s*((?:[\w:]+(?:<[^<>]*>)?)*)\s*/, line);
  const link = possibleReference("see", name, at, escape(name));
  return { markup: name && wrap("note", at, { title: "Related to" }, link), rest };
};

/** `@xrefitem key "Heading" "Title of the list"` */
const listedNote: Command = (line, at) => {
  const [[key, title = key], rest] = take(/^\s*(\w+)(?:\s+"([^"]*)")?(?:\s+"[^"]*")?\s*/, line);
  return opening("note", { title }, rest, at);
};

const named =
  (title: string): Command =>
  (line, at) => {
    const [[name = ""], rest] = take(/^\s*(\S*)\s*/, line);
    return { markup: wrap("note", at, { title }, possibleReference("see", name, at, escape(name))), rest };
  };

const NOTES = {
  Qualifier: "qualifier",
  Note: "note",
  Warning: "warning",
  Attention: "attention",
  Important: "important",
  Remark: "remark remarks",
  Precondition: "pre",
  Postcondition: "post",
  Invariant: "invariant",
  Since: "since",
  "To do": "todo",
  Bug: "bug",
  Test: "test",
  Author: "author authors",
  Version: "version",
  Date: "date",
  Copyright: "copyright",
};

export const PARTS: CommandTable = [
  ["brief short", paragraph("summary")],
  ["details", paragraph("remarks")],
  ["return returns result", paragraph("returns")],
  ["deprecated", paragraph("deprecated")],
  ["param", parameter("param")],
  ["tparam", parameter("typeparam")],
  ["retval", returnValue],
  ["throw throws exception", exception],
  ["par", titledParagraph],
  ["xrefitem", listedNote],
  ["extends", named("Extends")],
  ["implements", named("Implements")],
  ["refitem", named("See")],
  ["ingroup", inGroup],
  ["relates related relatesalso relatedalso memberof", related],
  ...Object.entries(NOTES).map(([title, names]): [string, Command] => [names, paragraph("note", { title })]),
];
