// What the fuzz tests try, and what must hold for any input.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { XmlDocument } from "libxml2-wasm";
import { build, extract } from "tagloom";
import { KINDS, SAMPLES, isOfKind, mutate, mutateValues, soup } from "./mutations.js";
import { validate } from "./xml.js";

/** Where a soup stands in a file, so that it reaches the parsers of comments as well as that of the code. */
export const FRAMES = {
  csharp: [
    (text) => text,
    (text) => `public class A {\n${text}\n}`,
    (text) => `/** ${text} */\npublic class A<T> {}`,
    (text) => `/** <see cref="${text}"/> */\npublic class A<T> {}`,
    (text) => `#if ${text}\npublic class A {}\n#endif`,
    (text) => `public class A { public const long B = 1, C = B ${text}; }`,
  ],
  cpp: [
    (text) => text,
    (text) => `struct A {\n/// Words.\n${text};\n};`,
    (text) => `/** ${text} */\nint f(int a);`,
    (text) => `#if ${text}\nint f();\n#endif`,
    (text) => `#define F(a, ...) ${text}\n/// Words.\nF(int, f)`,
  ],
  python: [
    (text) => text,
    (text) => `def f(a):\n    """${text}\n    """`,
    (text) => `def f(${text}): pass`,
    (text) => `__docformat__ = "epytext"\ndef f(a):\n    """${text}\n    """`,
  ],
  typecobol: [
    (text) => `program-id. P.\n${text}`,
    (text) => `*<< ${text}\n*>>\nprogram-id. P.`,
    (text) => `%<<< ${text}\n%>>>\nprogram-id. P.`,
  ],
  generic: [(text) => text, (text) => `#? ${text.replaceAll("\n", "\n# ")}\nf() { :; }`],
};

/** Many broken source files of one language. */
export function brokenSources(kind, random, count) {
  const samples = SAMPLES.flat().filter(([path]) => isOfKind(path, kind));
  const files = Array.from({ length: count }, (_, index) => {
    if (index % 2) return [`f${index}${KINDS[kind].extensions[0]}`, random.pick(FRAMES[kind])(soup(kind, random, 30))];
    const [path, content] = random.pick(samples);
    return [`f${index}${path.slice(path.lastIndexOf("."))}`, mutate(content, kind, random)];
  });
  return Object.fromEntries(files);
}

/** One fixture's files, with those of a kind broken. A fault in these may end a run, so they are not mixed. */
export function brokenSample(kind, random) {
  const sample = random.pick(SAMPLES.filter((files) => files.some(([path]) => isOfKind(path, kind))));
  const broken = (content) =>
    (content.startsWith("<") && random.below(5) ? mutateValues : mutate)(content, kind, random);
  return Object.fromEntries(sample.map(([path, content]) => [path, isOfKind(path, kind) ? broken(content) : content]));
}

const WEB_APIS = SAMPLES.filter((files) => files.some(([, content]) => content.includes("Sdk.Web")));
const CONTROLLER = `[ApiController, Route("api/[controller]")] public class PotsController : ControllerBase {
  const string Root = "~/pots/";
  [HttpGet("{id:int:min(1)}/{size=2}/{*rest}", Name = "Get"), ProducesResponseType(typeof(Pot), 200)]
  public ActionResult<Pot> Get(int id, [FromQuery] Pot like, string? rest) => Ok();
  [HttpPost(Root + "{kind:regex(^a{{2}}$)?}")] public Task<List<Pot>> Add([FromBody] Pot pot) => null; }
public record Pot([Range(1, 9)] int Size, Pot? Lid);`;

/** A fixture's web project and a controller beside it, with some of the sources broken. */
export function brokenWebApi(random) {
  const sample = random.pick(WEB_APIS);
  const [project] = sample.find(([, content]) => content.includes("Sdk.Web"));
  const files = [...sample, [project.replace(/[^/]*$/, "Pots.cs"), CONTROLLER]];
  const isChosen = (path) => isOfKind(path, "csharp") && random.below(2) === 0;
  return Object.fromEntries(
    files.map(([path, content]) => [path, isChosen(path) ? mutate(content, "csharp", random) : content]),
  );
}

const FORMATS = ["markdown", "html", "xmldoc", "model"];
const VIEWS = ["interface", "internal"];

const expectWellFormed = (xml) => {
  try {
    XmlDocument.fromString(xml).dispose();
  } catch (error) {
    // libxml2 also judges the values of an author's `xmlns` and `xml:id`, which the compiler's format keeps as written.
    if (
      error.details.some(
        ({ message }) => !/^xml:id |^ID .* already defined|^xmlns.* (not absolute|not a valid URI)/.test(message),
      )
    )
      throw error;
  }
};

/**
 * Throws if the run crashes or writes bad XML, and gives the saved tree unless the input was refused. What a saved tree
 * holds against the schema is passed on, so for one `isValid` is false.
 */
export async function survive(cwd, given = {}, isValid = true) {
  const check = isValid ? validate : expectWellFormed;
  const options = { cwd, cache: false, view: VIEWS, ...given };
  const built = await build({ format: FORMATS, ...options, output: ".out" });
  for (const { code, message, file, line, column } of built.diagnostics) {
    if (code === "plugin-failed" || message.includes("extractor failed")) throw new Error(`${file}: ${message}`);
    if (file && line !== undefined && !(line >= 1 && column >= 1)) throw new Error(`${file}: no place for: ${message}`);
  }
  if (!built.ok) return undefined;
  for (const { path } of built.files) {
    const written = join(built.output, path);
    if (path === "model.xml") check(readFileSync(written, "utf8"));
    else if (path.endsWith(".xml")) expectWellFormed(readFileSync(written, "utf8"));
  }
  const { xml } = await extract(options);
  check(xml);
  return xml;
}
