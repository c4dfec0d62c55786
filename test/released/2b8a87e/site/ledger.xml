<?xml version="1.0"?>
<doc>
    <assembly>
        <name>ledger</name>
    </assembly>
    <members>
        <member name="N:ledger">
            <summary>Double-entry bookkeeping.</summary>
        </member>
        <member name="T:ledger.Account">
            <summary>A column of postings.</summary><remarks><code lang="python">
            if account.overdrawn:
                account.post(5)
            </code><list type="table"><listheader><description>Side</description><description>Effect</description></listheader><item><description>debit</description><description>raises</description></item></list></remarks>
        </member>
        <member name="M:ledger.Account.post">
            <summary>Records a movement.</summary><param name="amount">Counted in pennies.</param><returns>The resulting balance.</returns><exception type="ValueError">Zero was offered.</exception>
        </member>
        <member name="M:ledger.close">
            <summary>Seals an <see cref="T:ledger.Account"><c>Account</c></see> forever.</summary><param name="account">Must be <i>settled</i>.</param><remarks><code lang="pycon">
            &gt;&gt;&gt; close(savings)
            </code></remarks>
        </member>
    </members>
</doc>
