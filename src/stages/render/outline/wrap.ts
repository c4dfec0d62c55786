/** Breaks a long signature into one parameter a line. It goes by brackets and quotes, which languages share. */
const WIDTH = 100;
const INDENT = "    ";
/** Strings, arrows, and each bracket or comma. After a digit an apostrophe parts thousands; `<` opens only after a name. */
const TOKEN = /"(?:\\.|[^"\\])*"|(?<!\d)'(?:\\.|[^'\\])*'|[-=]>|(?<=\w)(?<!operator)<(?![<=])|[()[\]{}>,]/g;
const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}", "<": ">" };

/** Brackets that no others enclose, with the places of their own commas. */
interface Group {
  open: number;
  commas: number[];
  close: number;
}

/** `name` is that of the declaration, which its parameters follow. */
export function wrapSignature(signature: string, name: string): string {
  if (signature.length <= WIDTH || !signature.includes(",")) return signature;
  return signature
    .split("\n")
    .map((line) => wrapLine(line, name))
    .join("\n");
}

function wrapLine(line: string, name: string): string {
  // A preprocessor's line ends where it breaks.
  const list = line.length > WIDTH && !line.startsWith("#") ? parametersIn(line, name) : undefined;
  if (!list || list.commas.length === 0) return line;
  const starts = [list.open, ...list.commas].map((at) => at + 1);
  const parameters = starts.map((start, index) => line.slice(start, starts[index + 1] ?? list.close).trim());
  const lineBreak = `\n${/^ */.exec(line)?.[0]}${INDENT}`;
  return [line.slice(0, list.open + 1), ...parameters.filter(Boolean)].join(lineBreak) + line.slice(list.close);
}

/** The brackets after the name and its type parameters, and not those of a tuple, an attribute or a value. */
function parametersIn(line: string, name: string): Group | undefined {
  const groups = groupsIn(line);
  const follows = ({ open }: Group, word: string): boolean => line.slice(0, open).trimEnd().endsWith(word);
  const named = groups.find((group, index) => {
    if (line[group.open] !== "(") return line[group.open] === "[" && follows(group, " this");
    const before = groups[index - 1];
    if (before?.close !== group.open - 1) return follows(group, name);
    // Type parameters, or a pointer to a function: `(*name)(…)`.
    return follows(before, name) || line.slice(0, before.close).trimEnd().endsWith(name);
  });
  return named ?? (/\boperator\b/.test(line) ? groups.findLast(({ open }) => line[open] === "(") : undefined);
}

function groupsIn(line: string): Group[] {
  const groups: Group[] = [];
  const awaited: string[] = [];
  let [open, commas] = [0, [] as number[]];
  for (let match; (match = TOKEN.exec(line));) {
    const { 0: token, index } = match;
    const closer = CLOSERS[token];
    if (closer !== undefined) {
      if (awaited.length === 0) [open, commas] = [index, []];
      awaited.push(closer);
    } else if (token === ",") {
      if (awaited.length === 1) commas.push(index);
    } else {
      // A `<` that is still open here was a comparison.
      if (")]}".includes(token)) while (awaited.at(-1) === ">") awaited.pop();
      if (awaited.at(-1) !== token) continue;
      awaited.pop();
      if (awaited.length === 0) groups.push({ open, commas, close: index });
    }
  }
  return groups;
}
