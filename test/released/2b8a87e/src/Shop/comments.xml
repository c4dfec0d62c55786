<doc>
  <member name="Clear">
    <summary>Empties the basket entirely.</summary>
    <remarks>
      <list type="table">
        <listheader><term>Stock</term><description>Fate</description></listheader>
        <item><term>Reserved</term><description>Returns to shelves.</description></item>
      </list>
      <audience>wholesalers</audience>
    </remarks>
  </member>
</doc>
