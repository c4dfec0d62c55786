// Makes broken input from the fixtures, and from the words that each parser looks for. Equal seeds give equal files.
import { readFileSync, readdirSync } from "node:fs";
import { sectionsOf } from "./fixture.js";

const FIXTURES = new URL("../fixtures/", import.meta.url);
const words = (list) =>
  list
    .trim()
    .split(/\s+/)
    .map((word) => word.replaceAll("·", " ").replaceAll("¶", "\n"));

const ANYWHERE = [
  ...words(String.raw`¶ ¶¶ · ···· ( ) [ ] { } < > " ' \ / * , . ; : = # & | ! ? @ $ % ~ - _ + ^ 0 -1 1e999 a A T`),
  ...words("constructor __proto__ toString é 𝒳 İ ß"),
  ...["`", "```", "\t", "\r", "\f", "\u0001", "\u0085", "\u00a0", "\u2028", "\ufeff", "\uffff"],
];
const TAGS = words(`
  <summary> </summary> <remarks> <para> </para> <c> </c> <code> </code> <b> <br> <list·type="table"> </list> <item> </item>
  <term> <listheader> <table> <tr> <td·colspan="9"> <ol·start="x"> <li> <a·href=" <img·src="a"/> <see·cref=" <see/> "/> ">
  <see·cref="A{T}.B(ref·int[,])"/> <see·cref="T:"/> <see·cref="M:A.#ctor("/> <see·langword=""/> <param·name="a"> <param>
  <inheritdoc/> <inheritdoc·path="//*"/> <inheritdoc·path="/*/@*"/> <inheritdoc·cref="A"/> <include·file="a.xml"·path="//*"/>
  <![CDATA[ ]]> <!-- --> <?x?> &amp; &#0; &#xD800; &#13; &nbsp; <a:b·c:d="e"/> <x·xmlns="u"/> <x·xmlns:a=""/> <xmlns:a/>
  <x·xml:id="1·2"/> <x·xmlns:xml="u"/> <x·xmlns:tagloom="u"/> <x·linenum="a"·target=""·id=""/> <define> <note> <doc> <file>`);
const MARKDOWN = words(
  "** __ ~~ ]( ![ ]: [^1] $$ ¶>· ¶-· ¶1.· ¶##· ¶|a|¶|-|¶ [!NOTE] [!INCLUDE·[a]( [!code-cs[]( <xref: :::",
);
const GENERIC = words(`
  <fn·name="f"> <fn> </fn> <class·name="C"·base="C"> </class> <section·name="S"> <section> </section> <arg> </arg> <var> <method>
  <field> <const·name=""> <enum> <brief> <desc> </desc> <return> <ref> </ref> <fn·view=""> <fn·linenum="x"·id="y"> <namespace>
  ¶#? ¶#?? ¶//? ¶//?? ¶//?[ ¶//?] ¶#?[ ¶#?] /*? */ ¶#· ¶//·`);

/** For each kind of file: its extensions, the first of which a soup gets, and its words. */
export const KINDS = {
  csharp: {
    extensions: [".cs"],
    words: [
      ...TAGS,
      ...GENERIC,
      ...MARKDOWN,
      ...words(`<< >>> 1/0 1m 0x 1e99f (char) (byte) unchecked( nameof( sizeof( default int.MinValue {id?} {*a} {a:int= [action]
      ¶///· /** /* // ¶#if· ¶#elif· ¶#else¶ ¶#endif¶ ¶#define· ¶#line· ¶#region && || == @" $" $$""" """ {{ }} => :: ?[] class·A
      namespace·N using· using·A·=·A; static· global· public· partial· record· struct· enum· interface· delegate· delegate*<
      event· operator· implicit· this[ extension( where·T: ref· params· const· int· void· new() get; A:A A<T> (int·a,·A·b)`),
    ],
  },
  cpp: {
    extensions: [".h", ".hpp", ".cpp"],
    words: [
      ...TAGS,
      ...GENERIC,
      ...MARKDOWN,
      ...words(String.raw`@page· @subpage· @section· @defgroup· @addtogroup· @ingroup· @name· ¶#define·F(a,...)· F( ## __VA_ARGS__ __VA_OPT__(
      ¶///· ///< //! /** /*! /* // ¶#if· ¶#ifdef· ¶#elif· ¶#else¶ ¶#endif¶ ¶#define·A· defined( \¶ R"x( )x" && << >> :: -> ... [[ ]]
      class·A struct· union· enum· namespace· template< typename· typedef· using· operator friend· extern·"C" public: ref·class·
      property· event· delegate· generic< array< decltype( requires· const· int· void· A() @brief· @param· @param[in @tparam· @return·
      @code @endcode @verbatim @ref· @see· @copydoc· @class· @fn· @file @{ @} @p· @link· @endlink @f$ @li· @par· @retval· -#· |---|`),
    ],
  },
  python: {
    extensions: [".py", ".pyi"],
    words: [
      ...GENERIC,
      ...words(String.raw`
      """ ''' f" f'{ r" \¶ \N{ \x \0 \ud800 \U99999999 ¶def·f( ¶class·A(A): ¶····def· async· lambda· ): -> ¶@overload¶ ¶@property¶
      ¶import· ¶from·.·import·* ¶from·...·import· as· ¶__all__·=·[ ¶if·a: ¶else: ¶try: ¶type· self.a·= ¶#:· ¶····Args:¶ ¶····Returns:¶
      ¶····Parameters¶····----------¶ ¶····See·Also¶····--------¶ :param·a: :type· :raises· :class: @param· ..·note:: ..·[1] ::¶ >>>·
      ===·=== +---+ ** -· 1.· |a| ..·|a|·replace:: ..·_a: a_ [#]_ ..·list-table:: ..·include:: L{ C{ U{ E{ S{ @type· @ivar·`),
    ],
  },
  typecobol: {
    extensions: [".tcbl", ".cbl", ".cpy"],
    words: words(`
      *<< *>> %<<< %>>> *> ¶······* ¶······- ¶······· program-id. end·program· declare· procedure· function· end-declare. division.
      data·division. public· private· input· output· in-out· returning· 01· 05· 88· 66· typedef· strict· type· pic· x(9) value·
      occurs· redefines· copy· exec· end-exec :: ¶#if· ¶#else ¶#end-if ¶#region ¶#end-region ¶#Temp @params· @description· @see· -· ** ](`),
  },
  generic: {
    extensions: [".sh", ".java", ".go", ".js"],
    words: [...TAGS, ...GENERIC, ...words("f() class·C function·")],
  },
  project: {
    extensions: [".csproj", ".props", ".vcxproj", ".sln", ".slnx"],
    words: words(`
      $( @( %( $(A) $([MSBuild]:: $([System.IO.Path]::Combine( .Replace( .Substring(9) .Trim() Exists( and· or· == != &lt; %2 %00 ** ../
      ·Condition="'$(A)'" <A>$(A)$(A)</A> <Import·Project="*.*proj"/> <Compile·Include="**"/> <Choose> net8.0 Project("`),
  },
  header: {
    extensions: [".md"],
    words: [
      ...MARKDOWN,
      ...words("---¶ ¶title:· ¶assembly:· ¶order:· &a· *a <<:· !!set· -· ?· >- ¶#· <div> %zz ../ #tab/"),
    ],
  },
  settings: {
    extensions: [],
    words: words(
      String.raw`** ../ ~/ %zz %A% $(A) @A@ += \¶ \1 {9} {a,b} [z-a] +( !( (?i) :: &a· *a ¶-· ¶··items: null [] {} https:// \u0000`,
    ),
  },
  xml: {
    extensions: [".xml"],
    words: [...TAGS, ...words(`T: M: P: N: !: #ctor \`1 \`\`0 op_Implicit [0:,0:] <member·name="M:"/> <!DOCTYPE·a>`)],
  },
};

/** A generator of numbers in [0, 1), with helpers. */
export function randomFrom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  const below = (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * bound);
  };
  return { below, pick: (list) => list[below(list.length)] };
}

/** The input files of each fixture, as lists of `[path, content]`. */
export const SAMPLES = readdirSync(FIXTURES, { recursive: true })
  .filter((name) => /\.(txt|cs|xml)$/.test(name))
  .sort()
  .map((name) => {
    const content = readFileSync(new URL(name, FIXTURES), "utf8");
    if (!name.endsWith(".txt")) return [[name, content]];
    return sectionsOf(content).filter(([title]) => !title.startsWith("@"));
  });

export const isOfKind = (path, kind) => KINDS[kind].extensions.some((extension) => path.endsWith(extension));

export const wordsOf = (kind) => [...ANYWHERE, ...KINDS[kind].words];

export function soup(kind, { below, pick }, most) {
  return Array.from({ length: 1 + below(most) }, () => pick(below(3) ? KINDS[kind].words : ANYWHERE)).join("");
}

/** A few edits of the kinds that a slip of the hand or a bad merge makes. */
export function mutate(content, kind, random) {
  const { below, pick } = random;
  const pieces = content.match(/\w+|[^]/gu) ?? [];
  for (let edits = 1 + below(8); edits > 0; edits--) {
    const [at, from] = [below(pieces.length), below(pieces.length)];
    pick([
      () => pieces.splice(at, 1),
      () => pieces.splice(at, below(20)),
      () => pieces.splice(at, 0, soup(kind, random, 1)),
      () => pieces.splice(at, 1, soup(kind, random, 5)),
      () => pieces.splice(at, 1, pieces[from] ?? ""),
      () => pieces.splice(at, 0, ...pieces.slice(from, from + below(40))),
      () => below(4) === 0 && pieces.splice(at),
    ])();
  }
  return pieces.join("");
}

/** Edits that keep an XML file well-formed, and so reach past its parser. */
export function mutateValues(xml, kind, random) {
  const values = /(?<==")[^"<]*(?=")|(?<=>)[^<>\n]+(?=<)/g;
  const all = xml.match(values) ?? [];
  const isChosen = () => random.below(all.length) < 3;
  const changed = (value) =>
    random
      .pick([() => "", () => random.pick(all), () => mutate(value, kind, random)])()
      .replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`)
      .replace(/[^\t\n -\ufffd]/g, "");
  return xml
    .replace(values, (value, at) => (at > xml.indexOf("?>") && isChosen() ? changed(value) : value))
    .replace(/ [\w:]+="[^"]*"/g, (attribute) => (random.below(all.length) === 0 ? "" : attribute));
}
