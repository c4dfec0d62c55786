# <section name="Deployment">Shipping a release.
# <fn name="deploy">Uploads the archive. <arg name="version" type="string">Its label.</arg>
# <return>Nonzero upon failure.</return></fn>
deploy() { :; }
# <var name="RETRIES">Patience, in attempts.</var>
RETRIES=3
# </section>
