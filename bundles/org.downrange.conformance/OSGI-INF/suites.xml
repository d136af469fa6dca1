<?xml version="1.0" encoding="UTF-8"?>
<!-- For the window. Commands find the same classes in META-INF/services. -->
<components xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0">
  <scr:component name="org.downrange.conformance.cfdp.CfdpSuite">
    <implementation class="org.downrange.conformance.cfdp.CfdpSuite"/>
    <service><provide interface="org.downrange.conformance.Suite"/></service>
  </scr:component>
  <scr:component name="org.downrange.conformance.scps.ScpsSuite">
    <implementation class="org.downrange.conformance.scps.ScpsSuite"/>
    <service><provide interface="org.downrange.conformance.Suite"/></service>
  </scr:component>
  <scr:component name="org.downrange.conformance.cattp.CatTpSuite">
    <implementation class="org.downrange.conformance.cattp.CatTpSuite"/>
    <service><provide interface="org.downrange.conformance.Suite"/></service>
  </scr:component>
</components>
