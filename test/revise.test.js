// After any edit, `serve` must show what a fresh build gives, whether or not it has linked again.
import { setTimeout as sleep } from "node:timers/promises";
import { build, formatDiagnostic, serve } from "tagloom";
import { expect, onTestFinished, test } from "vitest";
import { Folder, PROJECT } from "./support/folder.js";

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

const SHAPE = "Core/Shape.cs";
const SQUARE = "Core/Square.cs";
const AREA = "  public override double Area";

/** Starts a server, and gives a function that makes an edit, checks the site, and tells whether it was linked afresh. */
async function start(options = {}) {
  const folder = new Folder(SOURCES);
  // Files that were only just written cause one more build.
  await sleep(100);
  const common = { cwd: folder.root, sourceUrl: "https://example.com/{path}#{line}", ...options };
  let hasLinked, onBuild;
  const { url, close } = await serve({
    ...common,
    port: 0,
    onProgress: ({ stage }) => (hasLinked ||= stage === "Linking"),
    onBuild: (result) => onBuild?.(result),
  });
  onTestFinished(close);
  return async (name, from, to) => {
    expect(folder.read(name)).toContain(from);
    hasLinked = false;
    const served = await new Promise((resolve) => {
      onBuild = resolve;
      folder.write({ [name]: folder.read(name).replace(from, to) });
    });
    const elsewhere = new Folder();
    const fresh = await build({ ...common, format: ["html"], output: elsewhere.root });
    const lines = ({ diagnostics }) => diagnostics.map(formatDiagnostic).sort();
    expect([lines(served), served.counts]).toEqual([lines(fresh), fresh.counts]);
    for (const path of elsewhere.list(".")) {
      const page = await (await globalThis.fetch(url + path)).text();
      expect(page.replace(/<script src="\/\.tagloom.*?<\/script>/, "")).toBe(elsewhere.read(path));
    }
    return hasLinked;
  };
}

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

test("with a plugin, every edit is built whole", async () => {
  const edit = await start({ plugins: [{ name: "moods", handlers: [{ tag: "mood", handle: () => "Mood." }] }] });
  expect(await edit(SHAPE, "Its area.", "Its size.")).toBe(true);
});
