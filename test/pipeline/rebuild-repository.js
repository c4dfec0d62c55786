/** A repository that is made from a few numbers, so that an edit is a change of one of them. */

const project = (references, properties = "") =>
  `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net8.0</TargetFramework>${properties}</PropertyGroup>
<ItemGroup>${references.map((name) => `<ProjectReference Include="../${name}/${name}.csproj" />`).join("")}</ItemGroup></Project>`;

/** Each file's text, from `n`, which gives the number of a name. False means that there is no such file. */
export function filesFrom(n) {
  const odd = (name, text, otherwise = "") => (n(name) % 2 ? text : otherwise);
  return {
    ".git/HEAD": "ref: refs/heads/main\n",
    ".git/refs/heads/main": `${String(n("commit") % 10).repeat(40)}\n`,
    ".git/config": '[remote "origin"]\nurl = https://github.com/example/shop.git\n',
    ".gitignore": odd("ignored", "native/extra.h\n", false),
    "tagloom.config.yaml": odd("configuration", `tags:\n  risk: { title: Risk ${n("configuration")} }\n`, false),
    "Directory.Build.props": odd(
      "shared properties",
      "<Project><PropertyGroup><DefineConstants>FAST</DefineConstants></PropertyGroup></Project>",
      false,
    ),
    "Core/Core.csproj": project([], odd("symbol", "<DefineConstants>$(DefineConstants);EXTRA</DefineConstants>")),
    "Core/Core.md": odd("header", `The core, edition ${n("header")}.\n`, false),
    "Core/Store.cs": `${"\n".repeat(n("lines") % 3)}namespace Core;
/// <summary>Keeps things ${n("type's comment")}.</summary>
/// <remarks><img src="plan.svg" alt="Plan"/><code source="../samples/use.txt" language="csharp"/></remarks>
public abstract class Store<T> ${odd("interface", ": IOpen")} {
  /// <summary>Saves an item ${n("inherited comment")}.</summary>
  /// <param name="item">What to save.</param>
  public virtual void Save(T item) { }
  /// <include file="texts.xml" path="texts/load/*"/>
  public virtual T Load() => default;
  /// <summary>Counts ${n("listed comment")}. ${odd("broken link", '<see cref="Nowhere"/>')}</summary>
  public ${odd("return type", "long", "int")} Count { get; }
  ${odd("member", "/// <summary>Empties it.</summary>\n  public virtual void Clear() { }")}
#if EXTRA || FAST
  /// <summary>Hurries.</summary>
  /// <risk>It may trip.</risk>
  public void Hurry() { }
#endif
}
/// <summary>Opens.</summary>
public interface IOpen {
  /// <summary>Opens it ${n("interface's comment")}.</summary>
  void Open();
}
`,
    "Core/Money.cs": odd(
      "linked type",
      false,
      `namespace Core;\n/// <summary>An amount.</summary>\n${odd("visibility", "internal", "public")} struct Money { }\n`,
    ),
    "Core/texts.xml": odd(
      "no included file",
      false,
      `<texts><load><summary>Loads ${n("included file")}.</summary></load></texts>`,
    ),
    "Core/plan.svg": odd("no picture", false, `<svg xmlns="http://www.w3.org/2000/svg" width="1${n("picture")}"/>`),
    "samples/use.txt": odd("no sample", false, `store.Save(${n("sample")});\n`),
    "Sql/Sql.csproj": project(odd("reference", [], ["Core"]), odd("name", "<AssemblyName>Shop.Sql</AssemblyName>")),
    "Sql/SqlStore.cs": `using Core;
namespace Sql;
/// <summary>Keeps <see cref="Money"/> in tables ${n("middle comment")}.</summary>
public class SqlStore : Store<Money> {
  /// <inheritdoc/>
  public override void Save(Money item) { }
  /// <inheritdoc/>
  public override Money Load() => default;
  /// <inheritdoc/>
  public void Open() { }
}
`,
    "Lite/Lite.csproj": odd("no project", false, project(["Sql"])),
    "Lite/LiteStore.cs": `namespace Lite;
/// <summary>Keeps things in a file ${n("leaf comment")}. See <see cref="Core.Store{T}.Clear"/>.</summary>
public class LiteStore ${odd("base", ": Core.Store<Core.Money>", ": Sql.SqlStore")} {
  /// <inheritdoc/>
  public override void Save(Core.Money item) { }
  /// <inheritdoc cref="Core.Store{T}.Count"/>
  public int Size { get; }
}
`,
    "Lite/More/Extensions.cs": odd(
      "extension",
      `namespace ${odd("namespace", "Core", "Lite")};
/// <summary>Additions.</summary>
public static class Extensions {
  /// <summary>Packs it ${n("extension's comment")}.</summary>
  public static void Pack<T>(this Core.Store<T> store) { }
}
`,
      false,
    ),
    "Alone/Alone.csproj": project([]),
    "Alone/Clock.cs": `/// <summary>Ticks ${n("lone comment")}.</summary>\npublic class Clock { }\n`,
    "native/macros.h": `#define SHOP_API\n#define SHOP_LEVEL ${n("macro") % 2}\n`,
    "native/shape.h": `#include "macros.h"
/** A shape ${n("C++ comment")}. See Circle. */
class SHOP_API Shape {
public:
  /** Its area ${n("C++ inherited comment")}. */
  virtual double area() const;
#if SHOP_LEVEL
  /** Turns it. */
  void turn();
#endif
};
`,
    "native/extra.h": odd(
      "no C++ file",
      false,
      '#include "shape.h"\n/** Round. */\nclass Circle : public Shape {\npublic:\n  double area() const override;\n};\n',
    ),
    "py/pyproject.toml": `[project]\nname = "${odd("distribution", "carts", "cart")}"\n`,
    "py/cart/__init__.py": `"""Carts."""\nfrom .base import Base\n${odd("export", "", "from .big import Big\n")}`,
    "py/cart/base.py": `class Base:\n    """A cart."""\n    def add(self, item):\n        """Adds ${n("docstring")}."""\n`,
    "py/cart/big.py":
      'from .base import Base\nclass Big(Base):\n    """A big :class:`Base`."""\n    def add(self, item): ...\n',
    "guides/start.md": `# Start ${n("guide")}\n\nUse <xref:Core.Money>, then read [more](more.md).\n`,
    "guides/more.md": odd("added guide", "# More\n\nThat is all.\n", false),
  };
}

export function optionsFrom(n) {
  const choose = (name, ...values) => values[n(name) % values.length];
  return {
    output: "out",
    guides: ["guides"],
    format: choose("--format", ["markdown"], ["markdown", "xmldoc", "model"], ["html"]),
    layout: choose("--layout", "assembly", "type", "single"),
    view: choose("--view", ["interface"], ["interface", "internal"]),
    define: choose("--define", [], ["FAST"]),
    hide: choose("--hide", [], ["Core.IOpen"]),
    exclude: choose("--exclude", [], ["Alone"]),
    sourceLinks: choose("--source-links", true, false),
  };
}

/** Every name that has a number. */
export const NAMES = (() => {
  const names = new Set();
  const note = (name) => (names.add(name), 0);
  filesFrom(note);
  optionsFrom(note);
  return [...names];
})();
