import { PROJECT } from "../support/folder.js";

export const SCRIPT = "<script>alert(1)</script>";
export const IMAGE = "<img src=x onerror=alert(2)>";
const escaped = (text) => text.replaceAll("<", "&lt;");
const LONG = "AVeryLongName".repeat(7);

/** A small library with every kind of block that a page can hold. Its remote images lead to a name that cannot exist. */
export const SAMPLE = {
  "Shop.csproj": PROJECT,
  "readme.md": `# Shop

Sells things. See [the goods](#goods).

![Build badge](https://badge.invalid/a.svg) <img src="//badge.invalid/b.png" alt="Other badge">

${SCRIPT}

${IMAGE.replace("src=x ", "")} and \`${IMAGE}\`

## Goods

| Name | Use |
| --- | --- |
| ${LONG} | ${LONG} |

- [x] Carts

\`\`\`csharp
var cart = new ShoppingCart(); // ${LONG}
\`\`\`
`,
  "manual/toc.yml": `- name: Basics
  items:
    - href: start.md
    - href: pay/cards.md
- name: Elsewhere
  href: https://elsewhere.invalid/
`,
  "manual/start.md": `# Getting started

\`${SCRIPT}\` and \`${IMAGE}\`

## Installing

> [!WARNING]
> Unplug the till.

# [Linux](#tab/linux)

Use apt.

# [Windows](#tab/windows)

Use winget.

---

## Rounding

Halves go to the nearest even penny, as $x^2$ shows.

$$
${"a + ".repeat(60)}z
$$
`,
  "manual/pay/cards.md": "# Cards\n\nSee <xref:Shop.Orders.Payment>.\n",
  "Cart.cs": `using System;
namespace Shop.Orders;

/// <summary>Holds things.</summary>
public abstract class Container
{
    /// <summary>Takes everything out.</summary>
    public void Clear() {}
}

/// <summary>A <see cref="Container"/> for goods. ${escaped(SCRIPT)} <![CDATA[${IMAGE}]]></summary>
/// <remarks>
/// <para>See <c>${LONG}</c> and ${LONG}.</para>
/// <list type="table">
/// <listheader><term>Name</term><description>Use</description></listheader>
/// <item><term>${LONG}</term><description>${LONG}</description></item>
/// </list>
/// <code>var text = "${escaped(SCRIPT)}"; // ${LONG}</code>
/// </remarks>
public class ShoppingCart : Container
{
    /// <summary>Adds up the prices.</summary>
    /// <param name="discount">The part to take off.</param>
    /// <returns>The sum.</returns>
    /// <exception cref="ArgumentException">The discount is negative.</exception>
    public decimal ComputeGrandTotal(decimal discount = 0) => 0;

    /// <summary>Adds up the prices in a currency.</summary>
    public decimal ComputeGrandTotal(string currency) => 0;

    /// <summary>Has a long name.</summary>
    [Obsolete("Use another.")]
    public void ${LONG}(Container other) {}
}

/// <summary>Has a long name too.</summary>
public class ${LONG}Cart : ShoppingCart {}

/// <summary>Shares a prefix with the cart.</summary>
public class ShoppingListPrinter {}

/// <summary>How to pay.</summary>
public enum Payment { /** <summary>Coins.</summary> */ Cash = 1 }
`,
};

export const PAGES = {
  landing: "index.html",
  namespace: "Shop/Shop.Orders.html",
  guide: "guides/start.html",
  type: "Shop/Shop.Orders.ShoppingCart.html",
};
export const LONG_PAGE_LINK = `${LONG}Cart`;
