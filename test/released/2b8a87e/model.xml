<?xml version="1.0" encoding="UTF-8"?>
<doc version="1">
  <assembly name="bank" handled="true" output="bank.md">
    <file name="src/bank/loans.tcbl" language="typecobol" syntax="cobol" source="https://example.com/code/src/bank/loans.tcbl#L{line}">
      <class name="Loans" kind="program" linenum="3" view="interface" id="T:Loans">
        <decl>PROGRAM-ID. Loans.</decl>
        <brief>Lends money to households.</brief>
        <class name="Money" kind="typedef" type="PIC 9(9)" linenum="7" view="interface" id="T:Loans.Money">
          <decl>01 Money TYPEDEF STRICT PUBLIC PIC 9(9).</decl>
          <brief>Whole crowns only.</brief>
        </class>
        <method name="Grant" kind="procedure" title="Grant(Money)" linenum="19" view="interface" id="M:Loans.Grant(Money)" uses="Money=T:Loans.Money">
          <decl>DECLARE PROCEDURE Grant PUBLIC
    INPUT  amount TYPE Money.</decl>
          <brief>Grants a <b>modest</b> loan.</brief>
          <desc><para>Payout happens overnight.</para><list type="table"><listheader><description>Term</description><description>Interest</description></listheader><item><description>short</description><description>steep</description></item></list></desc>
          <arg name="amount" type="Money" direction="input">The requested principal.</arg>
          <exception>The ceiling was exceeded.</exception>
        </method>
      </class>
    </file>
  </assembly>
  <assembly name="deploy" handled="true" output="deploy.md">
    <header file="src/deploy/readme.md" sequence="0" output="deploy.md"># Operations handbook

Rehearse before launching.
</header>
    <file name="src/deploy/deploy.sh" language="shell" source="https://example.com/code/src/deploy/deploy.sh#L{line}">
      <section name="Deployment" linenum="1" id="S:Deployment">
        <brief>Shipping a release.</brief>
        <fn name="deploy" linenum="4" view="interface" id="M:deploy">
          <decl>deploy()</decl>
          <brief>Uploads the archive.</brief>
          <arg name="version" type="string">Its label.</arg>
          <return>Nonzero upon failure.</return>
        </fn>
        <var name="RETRIES" linenum="6" view="interface" id="F:RETRIES">
          <decl>RETRIES=3</decl>
          <brief>Patience, in attempts.</brief>
        </var>
      </section>
    </file>
  </assembly>
  <assembly name="geometry" handled="true" output="geometry.md">
    <file name="src/geometry/shapes.h" language="cpp" source="https://example.com/code/src/geometry/shapes.h#L{line}">
      <section name="geometry" kind="namespace" linenum="2" id="N:geometry">
        <brief>Planar figures.</brief>
      </section>
      <class name="Circle" kind="class" namespace="geometry" linenum="21" view="interface" access="public" id="T:geometry.Circle" anchor="geometry.circle">
        <decl>class Circle</decl>
        <brief>A round outline.
</brief>
        <desc>

 Its radius is <b>fixed</b> once drawn.

<code language="cpp">Circle wheel(2.0);
if (wheel.area() &lt; limit)
    roll(wheel);</code>

<list type="table"><listheader><description>Quantity</description><description>Unit</description></listheader>

<item><description>radius</description><description>metres</description></item>
</list>

</desc>
        <note title="Note">Ellipses belong elsewhere.
</note>
        <ctor name="Circle" kind="constructor" linenum="26" view="interface" modifiers="explicit" title="Circle(double)" access="public" id="M:geometry.Circle.#ctor(double)" anchor="geometry.circle.ctor(double)">
          <decl>explicit Circle(double radius)</decl>
          <brief>Draws one.</brief>
          <arg name="radius" type="double" direction="in">Distance from the centre.
 </arg>
          <exception target="T:std.domain_error" type="std::domain_error">Unless positive.</exception>
        </ctor>
        <method name="area" kind="method" linenum="28" view="interface" type="double" title="area()" qualifiers="const" access="public" id="M:geometry.Circle.area()const" anchor="geometry.circle.area()const">
          <decl>double area() const</decl>
          <brief>The enclosed surface.</brief>
        </method>
      </class>
      <fn name="larger" kind="function" namespace="geometry" linenum="40" view="interface" type="Shape" title="larger&lt;Shape&gt;(Shape, Shape)" access="public" id="M:geometry.larger(Shape,Shape)" anchor="geometry.larger(shape,shape)" deprecated="true">
        <decl>template &lt;typename Shape&gt;
Shape larger(Shape left, Shape right)</decl>
        <deprecated>Compare directly.
</deprecated>
        <brief>Picks the roomier figure.</brief>
        <typearg name="Shape">Something measurable.
 </typearg>
        <arg name="left" type="Shape">Wins ties.
 </arg>
        <arg name="right" type="Shape">The challenger.
 </arg>
        <return>The victor.
 </return>
        <seealso><ref target="T:geometry.Circle"/></seealso>
      </fn>
    </file>
  </assembly>
  <assembly name="ledger" project="__init__" handled="true" output="ledger.md">
    <file name="src/ledger/__init__.py" language="python" kind="module" module="__init__" source="https://example.com/code/src/ledger/__init__.py#L{line}" namespace="ledger" id="N:ledger" view="interface">
      <brief>Double-entry bookkeeping.</brief>
      <class name="Account" kind="class" linenum="4" namespace="ledger" id="T:ledger.Account" view="interface">
        <decl>class Account</decl>
        <brief>A column of postings.</brief>
        <desc><code language="python">if account.overdrawn:
    account.post(5)</code><list type="table"><listheader><description>Side</description><description>Effect</description></listheader><item><description>debit</description><description>raises</description></item></list></desc>
        <method name="post" title="post(amount)" type="int" linenum="17" id="M:ledger.Account.post" view="interface">
          <decl>def post(self, amount: int) -&gt; int</decl>
          <brief>Records a movement.</brief>
          <arg name="amount" type="int">Counted in pennies.</arg>
          <return>The resulting balance.</return>
          <exception target="X:ValueError" type="ValueError">Zero was offered.</exception>
        </method>
      </class>
      <fn name="close" title="close(account)" type="None" linenum="31" namespace="ledger" id="M:ledger.close" view="interface" uses="Account=T:ledger.Account">
        <decl>def close(account: Account) -&gt; None</decl>
        <brief>Seals an <ref target="T:ledger.Account"><c>Account</c></ref> forever.</brief>
        <desc><code language="pycon">&gt;&gt;&gt; close(savings)</code></desc>
        <arg name="account" type="Account">Must be <i>settled</i>.</arg>
      </fn>
    </file>
  </assembly>
  <assembly name="Shop" project="Shop" handled="true" output="Shop.md">
    <header file="src/Shop/intro.md" output="Shop.md" sequence="1.2" unexpected="error" base=".">
# Shopping primer

Begin with an empty trolley, then read [onwards](<link path="src/Shop/later.md">later.md</link>).

![Checkout diagram](<link path="src/Shop/flow.png" image="iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAIAAACQd1PeAAAADElEQVR4nGNQSFgAAAHEASFiX4r9AAAAAElFTkSuQmCC">flow.png</link>)
</header>
    <header file="src/Shop/later.md" sequence="1.10" output="Shop.md">
## Afterwards

| Step | Outcome |
| --- | --- |
| Paying | Receipt |
</header>
    <file name="src/Shop/Cart.cs" language="csharp" runtime="dotnet" source="https://example.com/code/src/Shop/Cart.cs#L{line}">
      <class name="IPriced" kind="interface" linenum="6" view="interface" access="public" modifiers="public" namespace="Shop" scope="1" id="T:Shop.IPriced" anchor="shop.ipriced">
        <decl>public interface IPriced</decl>
        <brief>Anything that has a price.</brief>
        <field name="Total" kind="property" linenum="10" view="interface" access="public" type="decimal" accessors="get" id="P:Shop.IPriced.Total" value-type="System.Decimal" anchor="shop.ipriced.total">
          <decl>decimal Total { get; }</decl>
          <brief>Sums every line, taxes included.</brief>
          <value>Never negative.</value>
        </field>
      </class>
      <class name="Cart" kind="class" linenum="29" view="interface" access="public" modifiers="public" namespace="Shop" title="Cart&lt;T&gt;" base="IPriced" scope="1" id="T:Shop.Cart`1" anchor="shop.cart`1" uses="IPriced=T:Shop.IPriced" base-types="Shop.IPriced" implements="T:Shop.IPriced">
        <decl>public class Cart&lt;T&gt; : IPriced</decl>
        <brief>A basket of <c>T</c>, priced as <ref target="T:Shop.IPriced"/> demands.</brief>
        <desc>
Typed Markdown follows, with **bold** words and a `span`.

```csharp
var basket = new Cart&lt;string&gt;();
if (basket.Total == 0)
    basket.Add("quince", 2);
```

| Coupon | Rebate |
| ------ | ------ |
| spring | tenth  |
</desc>
        <typearg name="T">Whatever is sold.</typearg>
        <note title="Thread safety">Lock around writers.</note>
        <field name="Total" kind="property" linenum="32" view="interface" access="public" modifiers="public" type="decimal" accessors="get" id="P:Shop.Cart`1.Total" value-type="System.Decimal" anchor="shop.cart`1.total" inherits="P:Shop.IPriced.Total">
          <decl>public decimal Total { get; }</decl>
          <brief>Sums every line, taxes included.</brief>
          <value>Never negative.</value>
        </field>
        <method name="Add" kind="method" linenum="46" view="interface" access="public" modifiers="public" type="bool" title="Add(T, int)" id="M:Shop.Cart`1.Add(`0,System.Int32)" anchor="shop.cart`1.add(`0,int)">
          <decl>public bool Add(T item, int count)</decl>
          <brief>Puts <c>count</c> pieces in, where <c>count &lt; 100 &amp;&amp; fresh</c>.</brief>
          <arg name="item" type="T">The chosen article.</arg>
          <arg name="count" type="int">How many pieces.</arg>
          <return>Whether room remained.</return>
          <exception target="T:System.ArgumentException" type="ArgumentException">The article is withdrawn.</exception>
          <example>
<code language="csharp">if (cart.Add("medlar", 1) &amp;&amp; open)
    Celebrate();</code>
</example>
          <seealso><ref href="https://example.com/baskets">Basket lore</ref></seealso>
        </method>
        <method name="Clear" kind="method" linenum="50" view="interface" access="public" modifiers="public" deprecated="true" type="void" title="Clear()" id="M:Shop.Cart`1.Clear" anchor="shop.cart`1.clear">
          <decl>public void Clear()</decl>
          <deprecated>Prefer discarding.</deprecated>
          <brief>Empties the basket entirely.</brief>
          <desc>
      <list type="table">
        <listheader><term>Stock</term><description>Fate</description></listheader>
        <item><term>Reserved</term><description>Returns to shelves.</description></item>
      </list>
      <note title="Meant for">wholesalers</note>
    </desc>
        </method>
        <method name="Audit" kind="method" linenum="53" view="internal" access="internal" modifiers="internal" type="void" title="Audit()" id="M:Shop.Cart`1.Audit" anchor="shop.cart`1.audit">
          <decl>internal void Audit()</decl>
          <brief>Recounts behind closed doors.</brief>
        </method>
        <method name="Wrap" kind="method" linenum="57" view="interface" access="public" modifiers="public" type="void" title="Wrap()" id="M:Shop.Cart`1.Wrap" anchor="shop.cart`1.wrap">
          <decl>public void Wrap()</decl>
          <brief>Wraps everything in ribbons.</brief>
        </method>
      </class>
      <class name="Delivery" kind="enum" linenum="62" view="interface" access="public" modifiers="public" namespace="Shop" scope="1" id="T:Shop.Delivery" anchor="shop.delivery">
        <decl>public enum Delivery</decl>
        <brief>How an order travels.</brief>
        <const name="Courier" kind="enumerator" linenum="65" view="interface" access="public" value="1" id="F:Shop.Delivery.Courier" anchor="shop.delivery.courier">
          <decl>Courier = 1</decl>
          <brief>Carried by bicycle, naïvely.</brief>
        </const>
      </class>
    </file>
  </assembly>
  <output path="bank.md"><part assembly="bank"/></output>
  <output path="deploy.md"><part assembly="deploy" header="src/deploy/readme.md"/><part assembly="deploy"/></output>
  <output path="geometry.md"><part assembly="geometry"/></output>
  <output path="ledger.md"><part assembly="ledger"/></output>
  <output path="Shop.md"><part assembly="Shop" header="src/Shop/intro.md"/><part assembly="Shop" header="src/Shop/later.md"/><part assembly="Shop"/></output>
  <external id="T:System.ArgumentException" title="ArgumentException" href="https://learn.microsoft.com/dotnet/api/system.argumentexception"/>
  <external id="T:std.domain_error" title="std::domain_error"/>
  <external id="X:ValueError" title="ValueError" href="https://docs.python.org/3/library/exceptions.html#ValueError"/>
</doc>
