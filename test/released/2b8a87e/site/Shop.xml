<?xml version="1.0"?>
<doc>
    <assembly>
        <name>Shop</name>
    </assembly>
    <members>
        <member name="T:Shop.IPriced">
            <summary>Anything that has a price.</summary>
        </member>
        <member name="P:Shop.IPriced.Total">
            <summary>Sums every line, taxes included.</summary>
            <value>Never negative.</value>
        </member>
        <member name="T:Shop.Cart`1">
            <summary>A basket of <typeparamref name="T"/>, priced as <see cref="T:Shop.IPriced"/> demands.</summary>
            <typeparam name="T">Whatever is sold.</typeparam>
            <remarks>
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
            <threadsafety>Lock around writers.</threadsafety>
        </member>
        <member name="P:Shop.Cart`1.Total">
            <inheritdoc/>
        </member>
        <member name="M:Shop.Cart`1.Add(`0,System.Int32)">
            <summary>Puts <paramref name="count"/> pieces in, where <c>count &lt; 100 &amp;&amp; fresh</c>.</summary>
            <param name="item">The chosen article.</param>
            <param name="count">How many pieces.</param>
            <returns>Whether room remained.</returns>
            <exception cref="T:System.ArgumentException">The article is withdrawn.</exception>
            <example>
            <code language="csharp">
            if (cart.Add("medlar", 1) &amp;&amp; open)
                Celebrate();
            </code>
            </example>
            <seealso href="https://example.com/baskets">Basket lore</seealso>
        </member>
        <member name="M:Shop.Cart`1.Clear">
            <summary>Empties the basket entirely.</summary><remarks>
                  <list type="table">
                    <listheader><term>Stock</term><description>Fate</description></listheader>
                    <item><term>Reserved</term><description>Returns to shelves.</description></item>
                  </list>
                  <audience>wholesalers</audience>
                </remarks>
        </member>
        <member name="M:Shop.Cart`1.Audit">
            <summary>Recounts behind closed doors.</summary>
        </member>
        <member name="M:Shop.Cart`1.Wrap">
            <summary>Wraps everything in ribbons.</summary>
        </member>
        <member name="T:Shop.Delivery">
            <summary>How an order travels.</summary>
        </member>
        <member name="F:Shop.Delivery.Courier">
            <summary>Carried by bicycle, naïvely.</summary>
        </member>
    </members>
</doc>
