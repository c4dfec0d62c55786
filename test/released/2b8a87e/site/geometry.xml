<?xml version="1.0"?>
<doc>
    <assembly>
        <name>geometry</name>
    </assembly>
    <members>
        <member name="N:geometry">
            Planar figures.
        </member>
        <member name="T:geometry.Circle">
            <summary>A round outline.
            </summary>
             Its radius is <b>fixed</b> once drawn.
            
            <code lang="cpp">
             Circle wheel(2.0);
             if (wheel.area() &lt; limit)
                 roll(wheel);
            
            </code>
            
            <list type="table"><listheader><description>Quantity</description><description>Unit</description></listheader>
            
            <item><description>radius</description><description>metres</description></item>
            </list>
            <note title="Note">Ellipses belong elsewhere.
            </note>
        </member>
        <member name="M:geometry.Circle.#ctor(double)">
            Draws one.
             <param name="radius" direction="in">Distance from the centre.
             </param><exception type="std::domain_error">Unless positive.</exception>
        </member>
        <member name="M:geometry.Circle.area()const">
            The enclosed surface.
        </member>
        <member name="M:geometry.larger(Shape,Shape)">
            Picks the roomier figure.
             <typeparam name="Shape">Something measurable.
             </typeparam><param name="left">Wins ties.
             </param><param name="right">The challenger.
             </param><returns>The victor.
             </returns><seealso cref="T:geometry.Circle"/>
            <deprecated>Compare directly.
            </deprecated>
        </member>
    </members>
</doc>
