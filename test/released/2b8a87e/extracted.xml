<?xml version="1.0" encoding="UTF-8"?>
<doc version="1" xmlns:tl="urn:tagloom:tl">
  <assembly name="bank">
    <file name="src/bank/loans.tcbl" language="typecobol" syntax="cobol" source="https://example.com/code/src/bank/loans.tcbl#L{line}">
      <class name="Loans" kind="program" linenum="3" view="interface">
        <decl>PROGRAM-ID. Loans.</decl>
        <class name="Money" kind="typedef" type="PIC 9(9)" linenum="7" view="interface">
          <decl>01 Money TYPEDEF STRICT PUBLIC PIC 9(9).</decl>
          <summary tl:at="6:7">Whole crowns only.</summary>
        </class>
        <method name="Grant" kind="procedure" title="Grant(Money)" linenum="19" view="interface">
          <decl>DECLARE PROCEDURE Grant PUBLIC
    INPUT  amount TYPE Money.</decl>
          <arg name="amount" type="Money" direction="input"/>
          <summary tl:at="9:7">Grants a <b tl:at="9:11">modest</b> loan.</summary><remarks tl:at="9:7"><para tl:at="9:11">Payout happens overnight.</para><table tl:at="11:11"><tr tl:at="11:11"><th tl:at="11:11">Term</th><th tl:at="11:11">Interest</th></tr><tr tl:at="11:11"><td tl:at="11:11">short</td><td tl:at="11:11">steep</td></tr></table></remarks><param name="amount" tl:at="16:16">The requested principal.</param><exception tl:at="17:11">The ceiling was exceeded.</exception>
        </method>
        <summary tl:at="1:7">Lends money to households.</summary>
      </class>
    </file>
  </assembly>
  <assembly name="deploy">
    <header file="src/deploy/readme.md"># Operations handbook

Rehearse before launching.
</header>
    <file name="src/deploy/deploy.sh" language="shell" source="https://example.com/code/src/deploy/deploy.sh#L{line}">
      <section name="Deployment" linenum="1">
        Shipping a release.
        <fn name="deploy" linenum="4" view="interface">
          <decl>deploy()</decl>
          Uploads the archive. <arg name="version" type="string" tl:at="2:42">Its label.</arg>
          <return tl:at="3:3">Nonzero upon failure.</return>
        </fn>
        <var name="RETRIES" linenum="6" view="interface">
          <decl>RETRIES=3</decl>
          Patience, in attempts.
        </var>
      </section>
    </file>
  </assembly>
  <assembly name="geometry">
    <file name="src/geometry/shapes.h" language="cpp" source="https://example.com/code/src/geometry/shapes.h#L{line}">
      <section name="geometry" kind="namespace" linenum="2">
        Planar figures.
      </section>
      <class name="Circle" kind="class" namespace="geometry" linenum="21" view="interface" access="public">
        <decl>class Circle</decl>
        <summary tl:at="5:4">A round outline.
</summary>
 Its radius is <b tl:at="7:18">fixed</b> once drawn.

<code lang="cpp" tl:at="9:3">
 Circle wheel(2.0);
 if (wheel.area() &lt; limit)
     roll(wheel);

</code>

        <list type="table" tl:at="15:3"><listheader tl:at="15:3"><description tl:at="15:3">Quantity</description><description tl:at="15:3">Unit</description></listheader>

<item tl:at="17:3"><description tl:at="17:3">radius</description><description tl:at="17:3">metres</description></item>
</list>
        <note title="Note" tl:at="19:4">Ellipses belong elsewhere.
</note>
        <ctor name="Circle" kind="constructor" linenum="26" view="interface" modifiers="explicit" title="Circle(double)" access="public">
          <decl>explicit Circle(double radius)</decl>
          <arg name="radius" type="double"/>
          Draws one.
 <param name="radius" direction="in" tl:at="24:9">Distance from the centre.
 </param><exception type="std::domain_error" tl:at="25:9">Unless positive.</exception>
        </ctor>
        <method name="area" kind="method" linenum="28" view="interface" type="double" title="area()" qualifiers="const" access="public">
          <decl>double area() const</decl>
          The enclosed surface.
        </method>
      </class>
      <fn name="larger" kind="function" namespace="geometry" linenum="40" view="interface" type="Shape" title="larger&lt;Shape&gt;(Shape, Shape)" access="public">
        <decl>template &lt;typename Shape&gt;
Shape larger(Shape left, Shape right)</decl>
        <typearg name="Shape"/>
        <arg name="left" type="Shape"/>
        <arg name="right" type="Shape"/>
        Picks the roomier figure.
 <typeparam name="Shape" tl:at="33:4">Something measurable.
 </typeparam><param name="left" tl:at="34:4">Wins ties.
 </param><param name="right" tl:at="35:4">The challenger.
 </param><returns tl:at="36:4">The victor.
 </returns><seealso name="Circle" autolink="true" tl:at="37:4"/>
        <deprecated tl:at="38:4">Compare directly.
</deprecated>
      </fn>
    </file>
  </assembly>
  <assembly name="ledger" project="__init__">
    <scope package="ledger"/>
    <file name="src/ledger/__init__.py" language="python" kind="module" module="__init__" source="https://example.com/code/src/ledger/__init__.py#L{line}">
      <summary tl:at="1:4">Double-entry bookkeeping.</summary>
      <class name="Account" kind="class" linenum="4">
        <decl>class Account</decl>
        <summary tl:at="5:8">A column of postings.</summary><remarks tl:at="7:5"><code lang="python" tl:at="7:5">
if account.overdrawn:
    account.post(5)
</code><list type="table" tl:at="12:5"><listheader tl:at="12:5"><description tl:at="12:5">Side</description><description tl:at="12:5">Effect</description></listheader><item tl:at="14:5"><description tl:at="14:5">debit</description><description tl:at="14:5">raises</description></item></list></remarks>
        <method name="post" title="post(amount)" type="int" linenum="17">
          <decl>def post(self, amount: int) -&gt; int</decl>
          <arg name="amount" type="int"/>
          <summary tl:at="18:12">Records a movement.</summary><param name="amount" tl:at="21:13">Counted in pennies.</param><returns tl:at="24:13">The resulting balance.</returns><exception type="ValueError" tl:at="27:13">Zero was offered.</exception>
        </method>
      </class>
      <fn name="close" title="close(account)" type="None" linenum="31">
        <decl>def close(account: Account) -&gt; None</decl>
        <arg name="account" type="Account"/>
        <summary tl:at="32:8">Seals an <see cref="Account" tl:at="32:17"><c tl:at="32:17">Account</c></see> forever.</summary><param name="account" tl:at="34:5">Must be <i tl:at="34:28">settled</i>.</param><remarks tl:at="36:5"><code lang="pycon" tl:at="36:5">
&gt;&gt;&gt; close(savings)
</code></remarks>
      </fn>
    </file>
  </assembly>
  <assembly name="Shop" project="Shop">
    <header file="src/Shop/intro.md" output="Shop.md" sequence="1.2" unexpected="error" base=".">
# Shopping primer

Begin with an empty trolley, then read [onwards](<link path="src/Shop/later.md">later.md</link>).

![Checkout diagram](<link path="src/Shop/flow.png" image="iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAIAAACQd1PeAAAADElEQVR4nGNQSFgAAAHEASFiX4r9AAAAAElFTkSuQmCC">flow.png</link>)
</header>
    <header file="src/Shop/later.md" sequence="1.10">
## Afterwards

| Step | Outcome |
| --- | --- |
| Paying | Receipt |
</header>
    <scope nullable="disable"/>
    <file name="src/Shop/Cart.cs" language="csharp" runtime="dotnet" source="https://example.com/code/src/Shop/Cart.cs#L{line}">
      <scope><import name="System"/></scope>
      <scope namespace="Shop" parent="0"/>
      <class name="IPriced" kind="interface" linenum="6" view="interface" access="public" modifiers="public" namespace="Shop" scope="1" id="T:Shop.IPriced">
        <decl>public interface IPriced</decl>
        <summary tl:at="5:5">Anything that has a price.</summary>
        <field name="Total" kind="property" linenum="10" view="interface" access="public" type="decimal" accessors="get">
          <decl>decimal Total { get; }</decl>
          <summary tl:at="8:9">Sums every line, taxes included.</summary>
          <value tl:at="9:9">Never negative.</value>
        </field>
      </class>
      <class name="Cart" kind="class" linenum="29" view="interface" access="public" modifiers="public" namespace="Shop" title="Cart&lt;T&gt;" base="IPriced" scope="1" id="T:Shop.Cart`1">
        <decl>public class Cart&lt;T&gt; : IPriced</decl>
        <typearg name="T"/>
        <summary tl:at="13:5">A basket of <typeparamref name="T" tl:at="13:26"/>, priced as <see cref="IPriced" tl:at="13:62"/> demands.</summary>
        <typeparam name="T" tl:at="14:5">Whatever is sold.</typeparam>
        <remarks tl:at="15:5">
Typed Markdown follows, with **bold** words and a `span`.

```csharp
var basket = new Cart&lt;string&gt;();
if (basket.Total == 0)
    basket.Add("quince", 2);
```

| Coupon | Rebate |
| ------ | ------ |
| spring | tenth  |
</remarks>
        <threadsafety tl:at="28:5">Lock around writers.</threadsafety>
        <field name="Total" kind="property" linenum="32" view="interface" access="public" modifiers="public" type="decimal" accessors="get">
          <decl>public decimal Total { get; }</decl>
          <inheritdoc tl:at="31:9"/>
        </field>
        <method name="Add" kind="method" linenum="46" view="interface" access="public" modifiers="public" type="bool" title="Add(T, int)">
          <decl>public bool Add(T item, int count)</decl>
          <arg name="item" type="T"/>
          <arg name="count" type="int"/>
          <summary tl:at="34:9">Puts <paramref name="count" tl:at="34:23"/> pieces in, where <c tl:at="34:65">count &lt; 100 &amp;&amp; fresh</c>.</summary>
          <param name="item" tl:at="35:9">The chosen article.</param>
          <param name="count" tl:at="36:9">How many pieces.</param>
          <returns tl:at="37:9">Whether room remained.</returns>
          <exception cref="ArgumentException" tl:at="38:9">The article is withdrawn.</exception>
          <example tl:at="39:9">
<code language="csharp" tl:at="40:9">
if (cart.Add("medlar", 1) &amp;&amp; open)
    Celebrate();
</code>
</example>
          <seealso href="https://example.com/baskets" tl:at="45:9">Basket lore</seealso>
        </method>
        <method name="Clear" kind="method" linenum="50" view="interface" access="public" modifiers="public" deprecated="true" type="void" title="Clear()">
          <decl>public void Clear()</decl>
          <deprecated>Prefer discarding.</deprecated>
          <attribute name="Obsolete"><argument code="&quot;Prefer discarding.&quot;" text="Prefer discarding."/></attribute>
          <include file="comments.xml" path="doc/member[@name='Clear']/*" tl:at="48:9" tl:target="src/Shop/comments.xml"><summary tl:at="3:5" tl:file="src/Shop/comments.xml">Empties the basket entirely.</summary><remarks tl:at="4:5" tl:file="src/Shop/comments.xml">
      <list type="table" tl:at="5:7" tl:file="src/Shop/comments.xml">
        <listheader tl:at="6:9" tl:file="src/Shop/comments.xml"><term tl:at="6:21" tl:file="src/Shop/comments.xml">Stock</term><description tl:at="6:39" tl:file="src/Shop/comments.xml">Fate</description></listheader>
        <item tl:at="7:9" tl:file="src/Shop/comments.xml"><term tl:at="7:15" tl:file="src/Shop/comments.xml">Reserved</term><description tl:at="7:36" tl:file="src/Shop/comments.xml">Returns to shelves.</description></item>
      </list>
      <audience tl:at="9:7" tl:file="src/Shop/comments.xml">wholesalers</audience>
    </remarks></include>
        </method>
        <method name="Audit" kind="method" linenum="53" view="internal" access="internal" modifiers="internal" type="void" title="Audit()">
          <decl>internal void Audit()</decl>
          <summary tl:at="52:9">Recounts behind closed doors.</summary>
        </method>
        <method name="Wrap" kind="method" linenum="57" view="interface" access="public" modifiers="public" type="void" title="Wrap()">
          <decl>public void Wrap()</decl>
          <summary tl:at="56:9">Wraps everything in ribbons.</summary>
        </method>
      </class>
      <class name="Delivery" kind="enum" linenum="62" view="interface" access="public" modifiers="public" namespace="Shop" scope="1" id="T:Shop.Delivery">
        <decl>public enum Delivery</decl>
        <summary tl:at="61:5">How an order travels.</summary>
        <const name="Courier" kind="enumerator" linenum="65" view="interface" access="public" value="1">
          <decl>Courier = 1</decl>
          <summary tl:at="64:9">Carried by bicycle, naïvely.</summary>
        </const>
      </class>
    </file>
  </assembly>
</doc>
