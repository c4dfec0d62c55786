<?xml version="1.0"?>
<doc>
    <assembly>
        <name>bank</name>
    </assembly>
    <members>
        <member name="T:Loans">
            <summary>Lends money to households.</summary>
        </member>
        <member name="T:Loans.Money">
            <summary>Whole crowns only.</summary>
        </member>
        <member name="M:Loans.Grant(Money)">
            <summary>Grants a <b>modest</b> loan.</summary><remarks><para>Payout happens overnight.</para><table><tr><th>Term</th><th>Interest</th></tr><tr><td>short</td><td>steep</td></tr></table></remarks><param name="amount">The requested principal.</param><exception>The ceiling was exceeded.</exception>
        </member>
    </members>
</doc>
