/** The commands that steer Doxygen's own output, and say nothing to a reader. */
import { type CommandTable, skipping } from "./command.js";

const GRAPHS =
  "callgraph callergraph refby refs includegraph includedbygraph directorygraph collaborationgraph groupgraph";
const SWITCHES = `${GRAPHS} inheritancegraph inlinesource enumvalues initializer`.split(" ");

/** The text between one of these and its `end…` is for another output format. */
export const OTHER_FORMATS = ["latexonly", "manonly", "rtfonly", "xmlonly", "docbookonly"];

export const DROPPED: CommandTable = [
  [SWITCHES.flatMap((name) => [name, `show${name}`, `hide${name}`]).join(" "), skipping(/^(?:\{\w*\})?\s*/)],
  ["tableofcontents", skipping(/^(?:\{[^{}]*\})?\s*/)],
  ["htmlonly", skipping(/^(?:\[block\])?\s*/)],
  ["endhtmlonly nosubgrouping secreflist endsecreflist parblock endparblock rst endrst", skipping(/^\s*/)],
  ["addindex noop raisewarning vhdlflow", skipping(/^.*/)],
  ["latexinclude maninclude rtfinclude xmlinclude docbookinclude", skipping(/^\s*\S*\s*/)],
];
