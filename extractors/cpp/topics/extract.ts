/** The topics of a file's comments, and the declarations that `@{` and `@}` put into them. */
import {
  type Element,
  type LineMap,
  type Node,
  type Source,
  isBlank,
  isConstruct,
  lastAtOrBefore,
} from "../../../src/plugin.js";
import type { Labels } from "../comments/hiding.js";
import { type DocComment, roleOf } from "../syntax/doc-comments.js";
import { UNTITLED, splitTopics, topicOf } from "./parts.js";

/** What holds from a line on. */
interface Stretch {
  line: number;
  group: Element | undefined;
  set: Element | undefined;
}

/** A topic's command, or a brace. */
interface Mark {
  line: number;
  what: Element | "{" | "}";
}

const BRACE = /(?<=[\s/*!])[@\\][{}](?=[\s*@\\]|$)|@[{}](?=\s|\*\/|$)/g;
const PLAIN_OPENER = /\/[/*][/*!\s]*$/;
const lineOf = ({ attributes }: Element): number => Number(attributes.linenum);

/** Leaves each comment only what it says of its file. */
export function takeTopics(comments: readonly DocComment[], { report }: Source, labels: Labels): Element[] {
  return comments.flatMap((comment) => {
    if (!comment.mayHaveCommands || roleOf(comment) === "declaration") return [];
    const { rest, parts } = splitTopics(comment.lines);
    comment.lines = rest;
    return parts.map((part) => topicOf(part, report, labels));
  });
}

/** The braces in doc comments, and those that have a plain comment to themselves. */
export function bracesIn(text: string, comments: readonly DocComment[], lines: LineMap): Mark[] {
  const starts = comments.map(({ start }) => start);
  return [...text.matchAll(BRACE)]
    .filter(({ index }) => {
      const comment = comments[lastAtOrBefore(starts, index)];
      const isInComment = comment !== undefined && comment.start <= index && index < comment.end;
      return isInComment || PLAIN_OPENER.test(text.slice(Math.max(0, index - 20), index));
    })
    .map(({ 0: mark, index }) => ({ line: lines.positionAt(index).line, what: mark.endsWith("{") ? "{" : "}" }));
}

/** Gives the file's constructs with the topics among them, and the members of each set within it. */
export function withTopics(constructs: Element[], topics: readonly Element[], braces: readonly Mark[]): Element[] {
  if (topics.length === 0) return constructs;
  const marks: Mark[] = topics.map((topic) => ({ line: lineOf(topic), what: topic }));
  const stretches = stretchesOf(marks.concat(braces).sort((a, b) => a.line - b.line));
  const starts = stretches.map(({ line }) => line);
  const placed = new Set<Element>();

  const arrange = (nodes: readonly Node[], around?: Stretch): Node[] => {
    const own = new Set<Element>();
    const result: Node[] = [];
    for (const node of nodes) {
      if (!isConstruct(node)) {
        result.push(node);
        continue;
      }
      const stretch = stretches[lastAtOrBefore(starts, lineOf(node))];
      const { group, set } = stretch ?? {};
      const groups = group === around?.group ? undefined : group?.attributes.id;
      if (groups) node.attributes.groups = groups;
      // A set that is never closed ends with its class. A macro stands outside any class.
      const isMember = set && node.name !== "section" && (own.has(set) || !placed.has(set));
      if (isMember && !own.has(set)) {
        own.add(set);
        placed.add(set);
        result.push(set);
        if (groups) set.attributes.groups = groups;
      }
      (isMember ? set.children : result).push(node);
      if (node.name === "class") node.children = arrange(node.children, stretch);
    }
    return result;
  };
  const arranged = arrange(constructs) as Element[];
  const others = topics.filter((topic) => !placed.has(topic) && !isMereBrace(topic));
  return arranged.concat(others).sort((a, b) => lineOf(a) - lineOf(b));
}

/** A `@name` with neither title nor text only ends the set before it. */
function isMereBrace({ attributes, children }: Element): boolean {
  return attributes.kind === "set" && attributes.title === UNTITLED && isBlank(children);
}

/** Also nests each group in the one that is open around it. */
function stretchesOf(marks: readonly Mark[]): Stretch[] {
  const stretches: Stretch[] = [{ line: 0, group: undefined, set: undefined }];
  const open: Omit<Stretch, "line">[] = [];
  // A set starts at its `@name`, whether or not a brace follows.
  let [unbraced, latest]: (Element | undefined)[] = [];
  for (const { line, what } of marks) {
    const { group, set } = open.at(-1) ?? {};
    if (what === "{") {
      open.push({
        group: latest?.attributes.kind === "group" ? latest : group,
        set: unbraced ?? (latest ? undefined : set),
      });
      unbraced = latest = undefined;
    } else if (what === "}") {
      open.pop();
      unbraced = latest = undefined;
    } else if (what.attributes.kind === "set") {
      const last = open.at(-1);
      if (last) last.set = undefined;
      latest = what;
      unbraced = isMereBrace(what) ? undefined : what;
    } else {
      if (what.attributes.kind === "group") latest = what;
      if (group && what.attributes.describes === undefined) what.attributes.parent = group.attributes.id;
    }
    stretches.push({ line, group: open.at(-1)?.group, set: unbraced ?? open.at(-1)?.set });
  }
  return stretches;
}
