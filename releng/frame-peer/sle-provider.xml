<?xml version="1.0" encoding="UTF-8"?>
<!-- For SleProvider: a RAF, an RCF and a CLTU instance. The passwords are made up. -->
<utl-configuration-file>
  <peer-configuration id="STATION" password="0102030405060708" auth-delay="180">
    <port-mappings>
      <mapping port-name="TM" address="127.0.0.1:47111" heartbeat-interval="30" dead-factor="4"/>
      <mapping port-name="TC" address="127.0.0.1:47112" heartbeat-interval="30" dead-factor="4"/>
      <mapping port-name="VC" address="127.0.0.1:47113" heartbeat-interval="30" dead-factor="4"/>
    </port-mappings>
    <remote-peers>
      <peer id="DESK" password="1112131415161718" auth-mode="BIND" auth-hash="SHA_256"/>
    </remote-peers>
  </peer-configuration>
  <service-instances>
    <raf>
      <service-instance-id>sagr=1.spack=TEST.rsl-fg=1.raf=onlc1</service-instance-id>
      <initiator>USER</initiator>
      <initiator-id>DESK</initiator-id>
      <responder-id>STATION</responder-id>
      <responder-port-id>TM</responder-port-id>
      <return-timeout-period>30</return-timeout-period>
      <delivery-mode>COMPLETE_ONLINE</delivery-mode>
      <latency-limit>1</latency-limit>
      <transfer-buffer-size>4</transfer-buffer-size>
      <minimum-reporting-cycle>0</minimum-reporting-cycle>
      <permitted-frame-quality-set>
        <quality>GOOD_FRAMES_ONLY</quality>
        <quality>ALL_FRAMES</quality>
      </permitted-frame-quality-set>
    </raf>
    <rcf>
      <service-instance-id>sagr=1.spack=TEST.rsl-fg=1.rcf=onlc1</service-instance-id>
      <initiator>USER</initiator>
      <initiator-id>DESK</initiator-id>
      <responder-id>STATION</responder-id>
      <responder-port-id>VC</responder-port-id>
      <return-timeout-period>30</return-timeout-period>
      <delivery-mode>COMPLETE_ONLINE</delivery-mode>
      <latency-limit>1</latency-limit>
      <transfer-buffer-size>4</transfer-buffer-size>
      <minimum-reporting-cycle>0</minimum-reporting-cycle>
      <permitted-global-VCID-set>
        <gvcid scid="171" tfvn="0" vcid="1"/>
        <gvcid scid="171" tfvn="1" vcid="1"/>
      </permitted-global-VCID-set>
    </rcf>
    <cltu>
      <service-instance-id>sagr=1.spack=TEST.fsl-fg=1.cltu=cltu1</service-instance-id>
      <initiator>USER</initiator>
      <initiator-id>DESK</initiator-id>
      <responder-id>STATION</responder-id>
      <responder-port-id>TC</responder-port-id>
      <return-timeout-period>30</return-timeout-period>
      <maximum-cltu-length>1186</maximum-cltu-length>
      <minimum-cltu-delay>0</minimum-cltu-delay>
      <bit-lock-required>false</bit-lock-required>
      <rf-available-required>false</rf-available-required>
      <protocol-abort-mode>ABORT_MODE</protocol-abort-mode>
      <minimum-reporting-cycle>0</minimum-reporting-cycle>
    </cltu>
  </service-instances>
</utl-configuration-file>
