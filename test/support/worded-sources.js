// Source files whose comments are unique words. In the templates `§` is a word and `¤` a place for a comment.
import { EPYTEXT } from "./worded-epytext.js";
import { uniqueWords } from "./words.js";

const prefixed = (marker) => (text) => text.replace(/^/gm, marker);
const starred = (opener) => (text) => `${opener}\n${prefixed(" * ")(text)}\n */`;
/** Parts stand between `¦`, and `↵` ends a line within one. */
const list = (text) =>
  text
    .trim()
    .split(/ ¦\s/)
    .map((part) => part.replaceAll("↵", "\n"));

const MARKDOWN = list(`
§ §. § ¦ ↵- §↵  - §↵ ¦ ↵1. §↵2. §↵ ¦ **§** *§* \`§\` ¦ [§](https://example.com "§") ¦ ![§](https://example.com/a.png "§") ¦
↵| § | § |↵| - | - |↵| § | § |↵ ¦ ↵| § |↵| - |↵| § | § |↵ ¦ ↵> §↵ ¦ ↵# §↵ ¦ ↵\`\`\`↵§↵\`\`\`↵ ¦ ↵\`\`\`↵§ ¦ **§ [§]( \`§ ¦
↵[§]: https://example.com "§"↵ ¦ § < § & §`);
const XML = list(`
<summary>§</summary> ¦ <summary>↵§↵§↵</summary> ¦ <remarks>§<para>§</para>§</remarks> ¦ <returns>§</returns> ¦ § ¦
<param name="a">§</param> ¦ <param name="gone">§</param> ¦ <param>§</param> ¦ <typeparam name="T">§</typeparam> ¦
<value>§</value> ¦ <example>§<code>§</code></example> ¦ <exception cref="A">§</exception> ¦ <exception>§</exception> ¦
<seealso cref="A">§</seealso> ¦ <seealso>§</seealso> ¦ <permission cref="A">§</permission> ¦ <inheritdoc>§</inheritdoc> ¦
<remarks><see cref="A">§</see> <see langword="null">§</see> <paramref name="a">§</paramref> <br>§</br></remarks> ¦
<remarks><list type="bullet">§<item>§<term>§</term><description>§</description></item></list></remarks> ¦
<remarks><list type="table"><listheader><term>§</term></listheader>§<item><term>§</term>§<description>§</description></item></list></remarks> ¦
<remarks><table>§<tr>§<td>§</td></tr></table><![CDATA[§]]></remarks> ¦ <other>§</other> ¦
<summary>§ ¦ §</remarks> ¦ <remarks><b>§</i> §</remarks> ¦ <param name="a>§</param> ¦ <!-- § ¦ <returns §`);
const DOXYGEN = list(`
@brief § ¦ \\details § ¦ @param a § ¦ @param[in,out] a §↵  § ¦ @param gone § ¦ @tparam T § ¦ @return § ¦ @retval § § ¦
@throws A § ¦ @note § ¦ @warning § ¦ @see § § ¦ @deprecated § ¦ @since § ¦ @author § ¦ @pre § ¦ @todo § ¦ @par §↵§ ¦
@code↵§↵@endcode ¦ @code↵§ ¦ @verbatim § @endverbatim ¦ @p § @b § @c § ¦ @ref A "§" ¦ @link A § @endlink ¦ @li § ¦
@section id § ¦ @other § ¦ @f$ § @f$ ¦ <b>§ ¦ @ingroup id↵§ ¦ @copydoc A↵§ ¦ @image html a.png "§" ¦ @param↵§`);
const GOOGLE = list(`
§ §. § ¦ ↵Args:↵    a (int): §↵        §↵    gone: §↵ ¦ ↵Args:↵    § §↵ ¦ ↵Returns:↵    int: §↵    §↵ ¦ ↵Yields:↵    §↵ ¦
↵Raises:↵    ValueError: §↵    §↵ ¦ ↵Attributes:↵    x: §↵    y (§): §↵ ¦ ↵Example:↵    >>> §↵    §↵ ¦ ↵Note: §↵ ¦ ↵Args:↵§ §↵ ¦
↵Args:↵    a (§: §↵ ¦ ↵See Also:↵    §: §↵`);
const NUMPY = list(`
§ §. § ¦ ↵Parameters↵----------↵a : §↵    §↵gone↵    §↵ ¦ ↵Returns↵-------↵§ : §↵    §↵§↵    §↵ ¦ ↵Raises↵------↵§↵    §↵ ¦
↵See Also↵--------↵§ : §↵§, §↵ ¦ ↵Notes↵-----↵§↵ ¦ ↵Attributes↵----------↵x : §↵    §↵ ¦ ↵§↵------↵§↵ ¦ ↵Parameters↵--↵§ §↵ ¦
↵References↵----------↵.. [1] §↵`);
const SPHINX = list(`
§ §. § ¦ :param a: § ¦ :param § a: §↵    § ¦ :param a: §↵:type a: § ¦ :param gone: §↵:type gone: § ¦ :returns: § ¦ :returns: §↵:rtype: § ¦ :raises §: § ¦ :ivar x: § ¦
:ivar x: §↵:vartype x: § ¦ :other §: § ¦ :param a § ¦ ↵.. note:: §↵↵   §↵ ¦ ↵.. versionadded:: 1.0 §↵   §↵ ¦ ↵.. deprecated:: 1.0↵   §↵ ¦
↵.. code-block:: python↵   :caption: §↵↵   §↵ ¦ ↵.. other:: §↵   :option: §↵↵   §↵ ¦ ↵§::↵↵    §↵ ¦ :class:\`§ <A>\` \`\`§\`\` \`§ ¦
\`§ <https://example.com>\`_ ¦ ↵§↵    §↵§ : §↵    §↵ ¦ ↵| §↵| §↵  §↵ ¦ ↵-a  §↵ ¦ § [#]_↵↵.. [#] §↵   §↵ ¦ ↵.. _§: https://example.com↵ ¦
↵============ ===↵§↵============ ===↵§↵             §↵============ ===↵ ¦ ↵+---+↵| § |↵+---+↵ ¦ ↵.. |§| replace:: §↵ ¦
↵.. list-table:: §↵↵   * - §↵     - §↵   * §↵ ¦ ↵.. csv-table:: §↵   :header: §↵↵   §, "§↵ ¦ ↵.. autosummary::↵↵   § -- §↵   § §↵`);
const COBOL_LISTS = list(`
↵- parameters: §↵  - a : §↵  - gone : §↵ ¦ - parameter a: § ¦ - returns: § ¦ - error: §↵  - § ¦ - see: § ¦ - todo: § ¦
- deprecated: § ¦ - replacedBy: § ¦ - other: §`);
const COBOL_FIELDS = list(`
§. § ¦ @description § ¦ @params↵- a: §↵- gone: § ¦ @param a § ¦ @deprec § ¦ @replBy § ¦ @rstric § ¦ @see § ¦ @need↵- §↵- § ¦
@todo § ¦ @other § ¦ - §`);

const CSHARP = `¤\nusing System;\n¤\nnamespace N {\n¤\n[Serializable]\n¤\npublic class A<T> {\n¤\npublic int F(\n¤\nint a) {
¤\nreturn a;\n}\n¤\npublic int P {\n¤\nget; }\n¤\nint x, y;\n¤\npublic event Action E;\n¤\npublic A() {}\n¤\npublic enum K {\n¤\nOne,\n¤\n}
#if NEVER\n¤hidden\npublic int Gone;\n#endif\n¤\n}\n¤\npublic record R(\n¤\nint a);\n¤\npublic delegate void D(int a);
¤\npublic partial class B {}\n¤\npublic partial class B {}\n}\n¤`;
const CPP = `¤\n#include <a>\n¤\n#define M(a) a\n¤\nnamespace N {\n¤\ntemplate <class T>\n¤\nclass A {\n¤\npublic:\n¤\nint f(\n¤\nint a) {
¤\nreturn a;\n}\n¤\nint x, y;\n¤\nfriend class B;\n¤\nenum K {\n¤\nOne,\n¤\n};\n#if 0\n¤hidden\nint gone;\n#endif\n¤\n};\n¤\nint g(int a);
¤\nint g(int a) { return a; }\n¤\nclass Later;\n¤\ntypedef int I;\n¤\nusing namespace std;\n}\n¤`;
const TRAILING = `namespace N {\nstruct A {\nint x; ¤\nint f(int a, ¤\nint b); ¤\nenum K { One, ¤\nTwo ¤\n}; ¤\n}; ¤\n#define M 1 ¤\n}\n¤`;
const CLI = `¤\nnamespace N {\n¤\n[Serializable]\n¤\npublic ref class A {\npublic:\n¤\nproperty int P {\n¤\nint get();\n}
¤\nevent Action^ E;\n¤\nint F(String^ a);\n¤\n!A();\n¤\n};\n¤\npublic enum class K {\n¤\nOne\n};\n¤\nint A::F(String^ a) { return 0; }\n}\n¤`;
const PYTHON = `¤\nimport os\nX = 1\n¤\nclass A:\n    ¤\n    x = 0\n    ¤\n    def __init__(self, a):\n        ¤\n        self.y = a\n        ¤
    @property\n    def p(self):\n        ¤\n        pass\n    @p.setter\n    def p(self, a):\n        ¤\n        pass
@overload\ndef f(a):\n    pass\ndef f(a):\n    ¤\n    pass\ndef _g(a):\n    ¤\n    pass`;
const PYTHON_MARKS = `¤\nimport os\n¤\nX = 1\n¤\nclass A:\n    ¤\n    x = 0\n    ¤\n    @property\n    ¤\n    def p(self):\n        y = 1\n¤`;
const COBOL = `¤\nIDENTIFICATION DIVISION.\n¤\nPROGRAM-ID. N.\nDATA DIVISION.\n¤\nWORKING-STORAGE SECTION.\n¤\n01 T TYPEDEF STRICT PUBLIC.
¤\n05 X PIC X.\n¤\n01 V PIC X.\n01 G.\n¤\n05 Y PIC X.\n¤\nDECLARE PROCEDURE F PUBLIC\n¤\nINPUT a PIC X.\nDATA DIVISION.\n¤\n01 L PIC X.
PROCEDURE DIVISION.\n¤\nINNER.\nEND-DECLARE.\n¤\nPROCEDURE DIVISION.\n¤\nMAIN.\n¤\nMOVE 1 TO V.\n¤\n#region R\n¤\nGOBACK.\n#end-region
#IF NEVER\n¤hidden\nGONE.\n#END-IF\nEND PROGRAM N.\n¤`;

const slashes = prefixed("/// ");
const docstring = (text) => `"""${text}\n"""`;
/** Markers with a slip: a space within, or a slash too few on the last line. */
const damaged = (tag) => [(text) => `// / ${tag}\n${slashes(text)}`, (text) => `${slashes(text)}\n// ${tag}`];
const XML_FORMS = [slashes, slashes, starred("/**"), (text) => `/** ${text} */`, ...damaged("<returns>§</returns>")];
const DOXYGEN_FORMS = [slashes, prefixed("//! "), starred("/**"), starred("/*!"), ...damaged("@return §")];

/** A header is copied as written, and Markdown itself hides surplus cells, titles and unused definitions. */
const HEADER_PARTS = MARKDOWN.filter(
  (part) => !/\| - \|\n\| § \| §.*\n$|"§"/.test(part) || part.startsWith("\n| § | §"),
);

/** Each has an extension, a file with places, the parts that comments are made of, and the ways to write one. */
export const DIALECTS = {
  "C#": ["cs", CSHARP, XML, XML_FORMS],
  "C++ with XML": ["h", CPP, XML, XML_FORMS],
  "C++ with Doxygen": ["h", CPP, [...DOXYGEN, ...MARKDOWN], DOXYGEN_FORMS],
  "C++ with trailing comments": ["h", TRAILING, DOXYGEN, [prefixed("///< "), (text) => `/**< ${text} */`]],
  "C++/CLI": ["h", CLI, XML, XML_FORMS],
  "Python, Google": ["py", PYTHON, GOOGLE, [docstring]],
  "Python, NumPy": ["py", PYTHON, NUMPY, [docstring]],
  "Python, Sphinx": ["py", PYTHON, SPHINX, [docstring]],
  "Python, epytext": ["py", PYTHON, EPYTEXT, [docstring]],
  "Python, Markdown and plain": ["py", PYTHON, MARKDOWN, [docstring]],
  "Python, #: comments": ["py", PYTHON_MARKS, SPHINX, [prefixed("#: ")]],
  "TypeCobol, Markdown": ["tcbl", COBOL, [...COBOL_LISTS, ...MARKDOWN], [(text) => `*<< ${text}\n*>>`]],
  "TypeCobol, fields": ["tcbl", COBOL, COBOL_FIELDS, [(text) => `%<<< ${text}\n%>>>`, (text) => `*<<< ${text}\n*>>>`]],
  "TypeCobol, tags": ["tcbl", COBOL, ["§", "§. §"], ["*[DSC] ", "*[DPC] ", "*[LNG] "].map(prefixed)],
  "Header files": ["md", "---\nMergeSequence: 1\n---\n¤\n\n¤", HEADER_PARTS, [(text) => text]],
};

/** The arguments of `lostWords` for `count` files in one dialect. */
export function wordedSources([extension, frame, parts, forms], { below, pick }, count) {
  const word = uniqueWords();
  const files = extension === "md" ? { "A.cs": "/// <summary>A.</summary>\npublic class A {}" } : {};
  const [comments, hidden] = [[], []];
  for (let index = 0; index < count; index++) {
    const own = frame.replace(/\b[NM]\b/g, (name) => name + index);
    files[`f${index}.${extension}`] = own.replace(/(^ +)?¤(hidden)?/gm, (_place, indent = "", isHidden) => {
      if (below(2)) return "";
      const text = Array.from({ length: 1 + below(3) }, () => pick(parts)).join("\n");
      const comment = prefixed(indent)(pick(forms)(text)).replace(/§/g, word);
      (isHidden ? hidden : comments).push(comment);
      return comment;
    });
  }
  return [files, { comments, hidden }];
}
