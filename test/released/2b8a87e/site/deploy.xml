<?xml version="1.0"?>
<doc>
    <assembly>
        <name>deploy</name>
    </assembly>
    <members>
        <member name="M:deploy">
            Uploads the archive. <arg name="version" type="string">Its label.</arg>
            <return>Nonzero upon failure.</return>
        </member>
        <member name="F:RETRIES">
            Patience, in attempts.
        </member>
    </members>
</doc>
