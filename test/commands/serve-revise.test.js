// After any edit, `serve` must show what a fresh build gives, whether or not it has linked again.
import { setTimeout as sleep } from "node:timers/promises";
import { build, formatDiagnostic, serve } from "tagloom";
import { expect, onTestFinished, test } from "vitest";
import { Folder, PROJECT } from "../support/folder.js";

const SOURCES = {
  "Core/Core.csproj": PROJECT,
  "Core/Shape.cs": `namespace Core;
/// <summary>A shape.</summary>
public abstract class Shape {
  /// <summary>Its area.</summary>
  public abstract double Area(int scale);
  public Missing Odd;
  private Hidden secret;
  /// <summary>Draws <see cref="Nothing"/>.</summary> <mood>Calm</mood>
  public virtual void Draw() { }
}
public partial class Lid {
  public partial void Shut();
}`,
  "Core/Square.cs": `namespace Core;
public class Square : Shape {
  public override double Area(int factor) => 1;
  /// <inheritdoc/> <mood>Bold</mood>
  public override void Draw() { }
}
public partial class Lid {
  /// <summary>Shuts.</summary>
  public partial void Shut() { }
}`,
  "App/App.csproj": PROJECT.replace(
    "</Project>",
    '<ItemGroup><ProjectReference Include="../Core/Core.csproj"/></ItemGroup></Project>',
  ),
  "App/Tile.cs": `public class Tile : Core.Square {
  /// <inheritdoc/>
  public override double Area(int size) => 2;
}`,
};

const STATE =
  'namespace Core;\n/// <summary>Starts at <see cref="State.Added"/>.</summary>\npublic enum State { Added }';

const SHAPE = "Core/Shape.cs";
const SQUARE = "Core/Square.cs";
const AREA = "  public override double Area";

/** Starts a server, and gives a function that makes an edit, checks the site, and tells whether it was linked afresh. */
async function start(options = {}, files = SOURCES) {
  const folder = new Folder(files);
  // Files that were only just written cause one more build.
  await sleep(100);
  const elsewhere = new Folder();
  const common = {
    cwd: folder.root,
    output: elsewhere.root,
    sourceUrl: "https://example.com/{path}#{line}",
    ...options,
  };
  let hasLinked, onBuild;
  const { url, close } = await serve({
    ...common,
    port: 0,
    onProgress: ({ stage }) => (hasLinked ||= stage === "Linking"),
    onBuild: (result) => onBuild?.(result),
  });
  onTestFinished(close);
  return async (name, from, to, unwatched = {}) => {
    const before = folder.has(name) ? folder.read(name) : "";
    expect(before).toContain(from);
    folder.write(unwatched);
    hasLinked = false;
    const served = await new Promise((resolve) => {
      onBuild = resolve;
      folder.write({ [name]: before.replace(from, to) });
    });
    const fresh = await build({ ...common, format: ["html"] });
    const lines = ({ diagnostics }) => diagnostics.map(formatDiagnostic);
    expect([lines(served), served.counts]).toEqual([lines(fresh), fresh.counts]);
    for (const path of elsewhere.list(".")) {
      const page = await (await globalThis.fetch(url + path)).text();
      expect(page.replace(/<script src="\/\.tagloom.*?<\/script>/, "")).toBe(elsewhere.read(path));
    }
    return hasLinked;
  };
}

test("a comment that hides a base moves its members to an heir in another assembly, and edits to them follow", async () => {
  const frame = "Core/Frame.cs";
  const edit = await start(
    {},
    {
      ...SOURCES,
      [frame]:
        "/// <summary>A frame.</summary>\npublic class Frame {\n/// <summary>Hangs it.</summary>\npublic void Hang() { }\n}",
      "App/Picture.cs": "public class Picture : Frame { }",
    },
  );
  expect(await edit(frame, "A frame.</summary>", "A frame.</summary><exclude/>")).toBe(false);
  expect(await edit(frame, "Hangs it.", "Puts it up.")).toBe(false);
  expect(await edit(frame, "<exclude/>", "")).toBe(false);
});

test("a comment that changes what a member is known to implement is followed in the heirs' lists", async () => {
  const edit = await start(
    {},
    {
      ...SOURCES,
      "Core/IRun.cs": "public interface IRun {\n/// <summary>Runs.</summary>\nvoid Run(); }",
      "Core/Base.cs":
        "/// <exclude/>\npublic class Base : IRun {\n/// <summary>Own.</summary>\npublic void Run() { } }",
      "App/Heir.cs": "public class Heir : Base { }",
      "App/User.cs": '/// <summary>See <see cref="Base.Run"/>.</summary>\npublic class User { }',
    },
  );
  expect(await edit("Core/Base.cs", "<summary>Own.</summary>", "<inheritdoc/>")).toBe(false);
  expect(await edit("Core/IRun.cs", "Runs.", "Goes.")).toBe(false);
  expect(await edit("Core/Base.cs", "<inheritdoc/>", "<summary>Own again.</summary>")).toBe(false);
});

test("edits to comments and bodies are shown without linking again", async () => {
  const edit = await start();
  for (const change of [
    [
      SHAPE,
      "Its area.",
      'Its size at <paramref name="scale"/>, as a <see cref="System.Double"/> or <see cref="Lid"/>.',
    ],
    [SHAPE, "namespace Core;", "// Every line moves.\n\nnamespace Core;"],
    [SHAPE, "Draw() { }", "Draw() {\n  int x = 1;\n}"],
    [SHAPE, '"Nothing"', '"Area"'],
    [SHAPE, "A shape.", "A <b>broken & open shape."],
    [SHAPE, " <mood>Calm</mood>", ""],
    [SQUARE, AREA, `  /// <summary>Its own.</summary>\n${AREA}`],
    [SQUARE, "<summary>Its own.</summary>", "<inheritdoc/><remarks>More.</remarks>"],
    [SQUARE, "public class Square", "/// <inheritdoc/>\npublic class Square"],
    [SQUARE, "  /// <inheritdoc/><remarks>More.</remarks>\n", ""],
    [SHAPE, "Its size", "<deprecated>Gone.</deprecated> Its extent"],
  ])
    expect([change, await edit(...change)]).toEqual([change, false]);
});

test("an edit that can change what names mean, or what is reported of them, is linked afresh", async () => {
  const edit = await start();
  for (const change of [
    [SHAPE, "public Missing Odd;", "public Missing Odd; public int Nothing;"],
    [SHAPE, "int scale", "long scale"],
    [SQUARE, "namespace Core;", "using Shape = System.Object;\nnamespace Core;"],
    [SHAPE, "  private Hidden", "  /// <summary>Told.</summary>\n  private Hidden"],
    [SHAPE, "  public partial void", "  /// <summary>Declared.</summary>\n  public partial void"],
    [SHAPE, "A shape.", '<include file="none.xml" path="*"/>'],
    ["App/App.csproj", "<Target", "<AssemblyName>Game</AssemblyName><Target"],
  ])
    expect([change, await edit(...change)]).toEqual([change, true]);
});

const LID = "public partial class Lid";
const before = (code) => [SQUARE, LID, `${code}\n${LID}`];

test("a new type that nothing has named is shown without linking again", async () => {
  const edit = await start({}, { ...SOURCES, "Core/State.cs": STATE });
  for (const change of [
    before(
      '/// <summary>Like <see cref="Shape"/> and <see cref="Added.Inner"/>.</summary>\n' +
        "public class Added : Square { public override void Draw() { } public enum Inner { A, B } public Inner Kind; }",
    ),
    [SHAPE, "Its area.", 'Its area, see <see cref="Added.Kind"/> and <see cref="Addet"/>.'],
    ["App/Tile.cs", "public class Tile", "public record Point(int X);\npublic class Tile"],
    ["App/Tile.cs", "public class Tile", "public record Spot(int X, int Y) : Point(X);\npublic class Tile"],
    before("/// <exclude/>\npublic class Veil {\n/// <summary>Lifts.</summary>\npublic void Lift() { } }"),
    before("public class Curtain : Veil { }\ninternal class Rod<T> { public class End { } }"),
    [SQUARE, "Lifts.", "Rises."],
  ])
    expect([change, await edit(...change)]).toEqual([change, false]);
});

test("a new file takes its place among the others, and so do its warnings", async () => {
  const edit = await start();
  const typeIn = (name) =>
    `using System.Text;\nnamespace Core;\n/// <summary><see cref="Gone"/> <mood/></summary>\n` +
    `public class ${name} : Shape { public StringBuilder Text; public override double Area(int size) => 3; }`;
  for (const change of [
    ["Core/Arc.cs", "", typeIn("Arc")],
    ["Core/Circle.cs", "", typeIn("Circle")],
    ["Core/Wedge.cs", "", ""],
    ["Core/Wedge.cs", "", typeIn("Wedge")],
    ["App/Wall.cs", "", "public class Wall : Core.Circle { }"],
    [SHAPE, "Its area.", "Its size."],
  ])
    expect([change, await edit(...change)]).toEqual([change, false]);
  expect(await edit("Core/Usings.cs", "", "global using System.Text;\npublic class Usings { }")).toBe(true);
  expect(await edit("Loose.cs", "", "public class Loose { }")).toBe(true);
});

test("a new file that its project removes is not shown", async () => {
  const edit = await start({}, { ...SOURCES, "Core/Core.csproj": projectWith('<Compile Remove="Old*.cs"/>') });
  expect(await edit("Core/OldArc.cs", "", "public class OldArc { }")).toBe(true);
});

test("a new type that may affect another is linked afresh", async () => {
  const more = {
    "App/Notes.cs": '/// <summary><see cref="T:Core.ById"/> <see cref="Gadgit"/></summary>\npublic class Notes { }',
    "Core/README.md": "See <xref:Core.InHeader>.",
  };
  const edit = await start({}, { ...SOURCES, ...more });
  for (const code of [
    "public class Missing { }",
    "public class Nothing { }",
    "public class ById { }",
    "public class Gadget { }",
    "public class InHeader { }",
    "public static class Tools { public static void Spin(this Shape shape) { } }",
    "public class Doubtful { public Lost Thing; }",
    "/// <summary>The core.</summary>\nclass NamespaceDoc { }",
  ])
    expect([code, await edit(...before(code))]).toEqual([code, true]);
});

test("a new type is not taken for an outside one beside a project that is only referenced", async () => {
  const edit = await start({ paths: ["App/App.csproj"] }, { ...SOURCES, ".git/HEAD": "a".repeat(40) });
  const code = '/// <summary>See <see cref="Grout"/>.</summary>\npublic class Grout : Core.Square { }\n';
  expect(await edit("App/Tile.cs", "public class Tile", `${code}public class Tile`)).toBe(false);
});

test("a source file that is also a sample is shown as it now stands", async () => {
  const edit = await start(
    {},
    {
      "A.cs": '/// <example><code source="B.cs"/><code source="Later.cs"/></example>\npublic class A { }',
      "B.cs": "public class B { int Count() => 1; }",
    },
  );
  expect(await edit("B.cs", "=> 1", "=> 2")).toBe(true);
  expect(await edit("Later.cs", "", "public class Later { }")).toBe(true);
});

test("with a plugin, every edit is built whole", async () => {
  const edit = await start({ plugins: [{ name: "moods", handlers: [{ tag: "mood", handle: () => "Mood." }] }] });
  expect(await edit(SHAPE, "Its area.", "Its size.")).toBe(true);
});

const projectWith = (items) => PROJECT.replace("</Project>", `<ItemGroup>${items}</ItemGroup></Project>`);

test("an unexpected tag is still reported at its first use", async () => {
  const edit = await start(
    {},
    { "A.cs": "/// <odd>a</odd>\npublic class A { }", "B.cs": "/// <odd/>\npublic class B { }" },
  );
  expect(await edit("A.cs", ">a<", ">b<")).toBe(false);
});

test("an unknown type's warning follows its declaration, also in a shared file", async () => {
  const sharing = projectWith('<Compile Include="../S.cs"/>');
  const source = "public class S {\n  public Gone A;\n  public int B; public Lost C; public int D;\n}";
  const edit = await start({}, { "A/A.csproj": sharing, "B/B.csproj": sharing, "S.cs": source });
  expect(await edit("S.cs", "public class", "\npublic class")).toBe(false);
  await edit("S.cs", "C; ", "C;\n");
});

test("the count of names that a missing project affects follows the comments", async () => {
  const edit = await start(
    {},
    {
      "App/App.csproj": SOURCES["App/App.csproj"],
      "App/A.cs": 'using Core;\n/// <see cref="Shape"/>\npublic class A { }',
    },
  );
  expect(await edit("App/A.cs", "/>", '/> <see cref="Square"/>')).toBe(false);
  expect(await edit("App/A.cs", '<see cref="Shape"/> <see cref="Square"/>', "Plain.")).toBe(false);
});

test("a cref finds a referenced library's type or member that nothing mentioned before", async () => {
  const edit = await start(
    {},
    {
      "A.csproj": projectWith('<Reference Include="Acme"><HintPath>lib/Acme.dll</HintPath></Reference>'),
      "lib/Acme.xml": '<doc><members><member name="T:Acme.Gadget"/><member name="M:Acme.Gadget.Spin"/></members></doc>',
      "A.cs": 'using Acme;\n/// <summary>See <see cref="A"/>.</summary>\npublic class A { }',
    },
  );
  await edit("A.cs", '"A"', '"Gadget"');
  await edit("A.cs", '"Gadget"', '"Gadget.Spin"');
  expect(await edit("A.cs", "See", "Try")).toBe(false);
});

test("an operation is shown as its tags now stand", async () => {
  const source = "public class A {\n/// <verb>GET</verb><url>http://localhost/a</url>\npublic void Get() { } }";
  const edit = await start({}, { "A.cs": source });
  expect(await edit("A.cs", "GET", "PUT")).toBe(false);
});

test("a project that was empty appears once its file has a comment", async () => {
  const edit = await start({}, { ...SOURCES, "New/New.csproj": PROJECT, "New/A.cs": "// Soon.\n" });
  expect(await edit("New/A.cs", "Soon.", "<method>At no declaration.</method>")).toBe(true);
});

test("links to source move on to a new commit with the next edit", async () => {
  const sourceUrl = "https://example.com/{commit}/{path}";
  const edit = await start({ sourceUrl }, { ...SOURCES, ".git/HEAD": "a".repeat(40) });
  expect(await edit(SHAPE, "Its area.", "Its size.")).toBe(false);
  await edit(SHAPE, "Its size.", "Its area.", { ".git/HEAD": "b".repeat(40) });
});

test("the file that a header's link lacked is noticed", async () => {
  const edit = await start({}, { ...SOURCES, "Core/README.md": "See the [notes](notes.txt)." });
  expect(await edit("Core/notes.txt", "", "Notes.")).toBe(true);
});

test("an edit to a macro is shown in the files that use it", async () => {
  const macros = "lib/macros.h";
  const edit = await start(
    {},
    {
      [macros]: "/// Declares.\n#define GET(name) int get_##name();",
      "lib/use.h": "/// Its size.\nGET(size)",
    },
  );
  expect(await edit(macros, "get_##name", "fetch_##name")).toBe(true);
});
