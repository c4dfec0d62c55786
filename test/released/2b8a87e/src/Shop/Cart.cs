using System;

namespace Shop;

/// <summary>Anything that has a price.</summary>
public interface IPriced
{
    /// <summary>Sums every line, taxes included.</summary>
    /// <value>Never negative.</value>
    decimal Total { get; }
}

/// <summary>A basket of <typeparamref name="T"/>, priced as <see cref="IPriced"/> demands.</summary>
/// <typeparam name="T">Whatever is sold.</typeparam>
/// <remarks>
/// Typed Markdown follows, with **bold** words and a `span`.
///
/// ```csharp
/// var basket = new Cart&lt;string&gt;();
/// if (basket.Total == 0)
///     basket.Add("quince", 2);
/// ```
///
/// | Coupon | Rebate |
/// | ------ | ------ |
/// | spring | tenth  |
/// </remarks>
/// <threadsafety>Lock around writers.</threadsafety>
public class Cart<T> : IPriced
{
    /// <inheritdoc/>
    public decimal Total => 0;

    /// <summary>Puts <paramref name="count"/> pieces in, where <c>count &lt; 100 &amp;&amp; fresh</c>.</summary>
    /// <param name="item">The chosen article.</param>
    /// <param name="count">How many pieces.</param>
    /// <returns>Whether room remained.</returns>
    /// <exception cref="ArgumentException">The article is withdrawn.</exception>
    /// <example>
    /// <code language="csharp"><![CDATA[
    /// if (cart.Add("medlar", 1) && open)
    ///     Celebrate();
    /// ]]></code>
    /// </example>
    /// <seealso href="https://example.com/baskets">Basket lore</seealso>
    public bool Add(T item, int count) => true;

    /// <include file="comments.xml" path="doc/member[@name='Clear']/*"/>
    [Obsolete("Prefer discarding.")]
    public void Clear() { }

    /// <summary>Recounts behind closed doors.</summary>
    internal void Audit() { }

#if GIFTS
    /// <summary>Wraps everything in ribbons.</summary>
    public void Wrap() { }
#endif
}

/// <summary>How an order travels.</summary>
public enum Delivery
{
    /// <summary>Carried by bicycle, naïvely.</summary>
    Courier = 1,
}
