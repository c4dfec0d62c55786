/** A rebuild makes only the assemblies that an edit can reach, and gives what a cold build gives. */
import { build } from "tagloom";
import { expect, onTestFinished, test, vi } from "vitest";
import { Folder } from "../support/folder.js";

const project = (...uses) =>
  `<Project Sdk="Microsoft.NET.Sdk"><ItemGroup><Compile Include="../Shared.cs" />${uses
    .map((name) => `<ProjectReference Include="../${name}/${name}.csproj" />`)
    .join("")}</ItemGroup></Project>`;

const FILES = {
  "Shared.cs": "/// <summary>In all. <odd>One</odd> <see cref='Nowhere'/></summary>\ninternal class Shared { }",
  "Core/Core.csproj": project(),
  "Core/Store.cs": `namespace Core;
/// <summary>Keeps things.</summary>
public class Store {
  /// <summary>Opens it. <strange>Now</strange></summary>
  public virtual void Open() { }
  /// <summary>Shuts it.</summary>
  public void Shut() { }
}
/// <exclude/>
public class Pageless {
  /// <summary>Counts, as <see cref="System.String"/> does.</summary>
  public int Count;
}`,
  "Disk/Disk.csproj": project("Core"),
  "Disk/DiskStore.cs": `namespace Disk;
/// <summary>On a disk.</summary>
public class DiskStore : Core.Store {
  /// <inheritdoc/>
  public override void Open() { }
}`,
  "Net/Net.csproj": project("Core"),
  "Net/NetStore.cs": `namespace Net;
/// <summary>Far away; see <see cref="Core.Store.Shut"/>. <queer>Slow</queer></summary>
public class NetStore : Core.Store { }`,
  "Tally/Tally.csproj": project("Core"),
  "Tally/Tally.cs": "/// <summary>A tally.</summary>\npublic class Tally : Core.Pageless { }",
};

async function outcome(folder, options) {
  let made = 0;
  const onProgress = ({ stage }) => (made += Number(stage === "Documenting assemblies"));
  const { ok, diagnostics, files } = await build({ cwd: folder.root, output: "out", onProgress, ...options });
  expect(ok).toBe(true);
  return { made, diagnostics, pages: files.map(({ path }) => [path, folder.read(`out/${path}`)]) };
}

/** Builds before and after an edit that shows on some page, and holds the second build to one without a cache. */
async function rebuilt(further, edit) {
  vi.stubEnv("TAGLOOM_CACHE_DIR", new Folder().root);
  onTestFinished(() => vi.unstubAllEnvs());
  const folder = new Folder({ ...FILES, ...further });
  const first = await outcome(folder);
  folder.write(edit);
  const warm = await outcome(folder);
  expect({ ...warm, made: 0 }).toEqual(await outcome(folder, { cache: false }));
  expect(warm.pages).not.toEqual(first.pages);
  return { first, warm };
}

test.each([
  ["a comment that nobody takes", "Net/NetStore.cs", "Far away", "Remote\n/// and far", 1],
  ["a comment in an assembly that inherits", "Disk/DiskStore.cs", "On a disk", "On a drive", 1],
  ["an inherited comment", "Core/Store.cs", "Opens it", "Unlocks it", 3],
  ["a copied comment", "Core/Store.cs", "Counts,", "Tallies,", 3],
  ["a comment that hides a derived type", "Net/NetStore.cs", "/// <summary>", "/// <exclude/><summary>", 4],
  ["a comment that gives a picture", "Net/NetStore.cs", "Far away", '<img src="map.svg"/>', 4],
  ["a declaration", "Net/NetStore.cs", "class NetStore", "class WebStore", 4],
])("after an edit of %s", async (_, path, before, after, made) => {
  const { first, warm } = await rebuilt({ "Net/map.svg": "<svg/>" }, { [path]: FILES[path].replace(before, after) });
  expect([first.made, warm.made]).toEqual([4, made]);
  expect(warm.diagnostics.filter(({ code }) => code === "unexpected-tag")).toHaveLength(3);
});

const REWORDED = { "Net/NetStore.cs": FILES["Net/NetStore.cs"].replace("Far away", "Remote") };

test("a kept page still warns of its header's links", async () => {
  const { warm } = await rebuilt({ "Disk/Disk.md": "See [the plan](plan.md).\n" }, REWORDED);
  expect(warm.made).toBe(1);
  expect(warm.diagnostics.map(({ code }) => code)).toContain("header-link");
});

test("assemblies that share a file are always made", async () => {
  const header = "---\nOutputFile: both.md\n---\nStores.\n";
  const { warm } = await rebuilt({ "Disk/Disk.md": header, "Tally/Tally.md": header }, REWORDED);
  expect(warm.made).toBe(3);
});

test("an edit reaches a page through the inherited comment of a copied member", async () => {
  const borrowing = FILES["Core/Store.cs"].replace(/<summary>Counts.*/, '<inheritdoc cref="T:Net.NetStore"/>');
  const { warm } = await rebuilt({ "Core/Store.cs": borrowing }, REWORDED);
  expect(new Map(warm.pages).get("Tally.md")).toContain("Remote");
});
