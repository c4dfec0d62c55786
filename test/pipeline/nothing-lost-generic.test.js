// Each word of a generic comment is on a page or reported. For a longer run: FUZZ_ROUNDS=20 FUZZ_SEED=7
import { expect, test } from "vitest";
import { randomFrom } from "../support/mutations.js";
import { lostWords, uniqueWords } from "../support/words.js";

const FIRST_SEED = Number(process.env.FUZZ_SEED ?? 1);
const SEEDS = Array.from({ length: Number(process.env.FUZZ_ROUNDS ?? 1) }, (_, round) => FIRST_SEED + round);

/** By extension: the line marker, lines of code, and whether block comments exist. */
const LANGUAGES = {
  js: ["//", "const a = 1;|class B {|  c = 2;|  d(x) {|    return x;|  }|}|function e(x) {}", true],
  go: ["//", "package p|type B struct {|\tC int|}|func (b *B) D(x int) {|\treturn|}|var E = 1", true],
  rs: ["//", "use a::b;|struct B {|    c: u8,|}|impl B {|    fn d(x: u8) {}|}|const E: u8 = 1;", true],
  java: ["//", "package p;|class B {|  int c;|  @Override|  void d(int x) {}|}", true],
  sh: ["#", "set -e|A=1|d() {|  echo hello|}|d"],
  rb: ["#", "A = 1|class B|  def d(x)|    x|  end|end"],
  sql: ["--", "CREATE TABLE b (|  c INT,|  d TEXT|);|SELECT 1;", true],
  lua: ["--", "local a = 1|function d(x)|  return x|end"],
  py: ["#", "import os|A = 1|class B:|    c = 2|    def d(self, x):|        return x|def e(x): pass"],
  hpp: ["//", "#define A 1|namespace n {|class B {|public:|  int c;|  void d(int x);|};|enum E {|  F,|};|}", true],
  cs: ["//", "namespace N;|public class B {|  public int C;|  public void D(int x) {}|}|public enum E {|  F,|}", true],
};

/** Each `@` becomes a word. These count without a marker, in every language. */
const TAGGED = [
  '<fn name="@">@ @. @\n<arg name="@" type="@">@</arg><return type="@">@</return></fn>',
  '<fn name="@" type="@"><brief>@</brief><desc>@</desc><decl>@</decl><exception type="@">@</exception></fn>',
  '<var name="@" type="@" value="@">@</var>',
  '<const name="@" deprecated="@" view="internal">@</const>',
  '<class name="@" base="@">@\n<field name="@" type="@">@</field>\n<ctor name="@">@</ctor></class>',
  '<method name="d">@ <arg name="x">@</arg></method>',
  '<field name="c" type="@">@</field>',
  '<class name="B">@</class>',
  '<section name="@">@\n<var name="@">@</var>\n</section>',
  "<file><brief>@</brief><license>@</license><requires>@</requires></file>",
  '<file name="@">@</file>',
  "<doc>@\n@</doc>",
  "<license>@</license>",
  '<requires module="@">@</requires>',
  "<_>@ <b>@</b></_>",
  '<_ type="@">@</_>',
];
const MARKED = ["<brief>@</brief> @", "<desc>@\n\n@</desc>", "<return>@</return>", "<arg>@</arg>", "<decl>@</decl>"];
const PLAIN = ["@ @. @", "@\n@", "@ `@<@>` @", "@ < @ & @"];

/** Slips that leave the comment's first tag as it is, since without that it is an ordinary comment. */
const SLIPS = [
  (text) => text.replace(/<\/\w+>$/, ""),
  (text) => text.replace(/<\/\w+>$/, "</other>"),
  (text) => text.replace(/>$/, ""),
  (text) => `${text} @ </section>`,
  (text) => `${text} <b>@`,
];

function sourceIn(extension, { pick }, word, comments) {
  const [marker, code, hasBlocks] = LANGUAGES[extension];
  const oneIn = (count) => pick(Array.from({ length: count }, (_, index) => index)) === 0;
  const comment = (indent, isTrailing) => {
    const isMarked = oneIn(2);
    const shape = pick(isMarked ? [...TAGGED, ...MARKED, ...(extension === "cs" ? [] : PLAIN)] : TAGGED);
    const maySlip = isMarked || /^<\w+ name=/.test(shape);
    const lines = (maySlip && oneIn(6) ? pick(SLIPS)(shape) : shape).replace(/@/g, word).split("\n");
    const mark = isMarked ? pick(["? ", "?? "]) : " ";
    const text =
      hasBlocks && oneIn(4)
        ? `/*${mark}${lines.join(`\n${indent} * `)} */`
        : marker + mark + lines.join(isTrailing ? " " : `\n${indent}${marker} `);
    comments.push(text);
    return text;
  };
  const lines = code.split("|").flatMap((line) => {
    const [indent] = /^\s*/.exec(line);
    const above = oneIn(4) ? [indent + comment(indent, false), ...(oneIn(4) ? [""] : [])] : [];
    return [...above, oneIn(10) ? `${line} ${comment(indent, true)}` : line];
  });
  return [...lines, ...(oneIn(4) ? [comment("", false)] : []), ""].join("\n");
}

test.each(SEEDS)("no word of a generic comment is lost in silence, with seed %i", async (seed) => {
  const [random, word, comments, files] = [randomFrom(seed), uniqueWords(), [], {}];
  for (const extension of Object.keys(LANGUAGES)) {
    for (let index = 0; index < 12; index++) {
      const source = sourceIn(extension, random, word, comments);
      files[`${extension}${index}.${extension}`] = source.replace(/(namespace [nN])\b/, `$1${index}`);
    }
  }
  expect(comments.length).toBeGreaterThan(200);
  const lost = await lostWords(files, { comments });
  expect(
    lost.map(({ word, file, line }) => `${word} in ${file}:${line}: ${files[file].split("\n")[line - 1]}`),
  ).toEqual([]);
});
