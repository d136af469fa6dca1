<?xml version="1.0" encoding="UTF-8"?>
<!-- shared-mime-info defines pcap's type. That of pcapng has the name that Wireshark gives it. -->
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-downrange-pics">
    <comment>Conformance statement</comment>
    <sub-class-of type="application/xml"/>
    <icon name="downrange"/>
    <glob pattern="*.pics"/>
  </mime-type>
  <mime-type type="application/x-downrange-proforma">
    <comment>PICS proforma</comment>
    <sub-class-of type="application/xml"/>
    <icon name="downrange"/>
    <glob pattern="*.proforma"/>
  </mime-type>
  <mime-type type="application/x-downrange-mib">
    <comment>Downrange MIB</comment>
    <sub-class-of type="application/xml"/>
    <icon name="downrange"/>
    <glob pattern="*.mib"/>
  </mime-type>
  <mime-type type="application/x-pcapng">
    <comment>Packet capture (pcapng)</comment>
    <glob pattern="*.pcapng"/>
  </mime-type>
</mime-info>
