<mujocoinclude>
  <default>
    <default class="robot">
      <default class="leg">
        <joint axis="0 1 0" range="-60 90" frictionloss="0.3"/>
        <geom size="0.03"/>
        <motor gear="10" ctrlrange="-4 4"/>
        <default class="sprung"><joint stiffness="50" springref="-20" ref="15"/></default>
        <default class="tilted"><geom euler="30 0 10"/></default>
      </default>
      <default class="visual"><geom contype="0" conaffinity="0"/></default>
      <default class="servo"><position kp="30" ctrlrange="-1 1" forcerange="-35 45"/></default>
      <joint damping="0.2" frictionloss="0"/>
      <geom size="0.05 0.15 0.2"/>
    </default>
    <joint armature="0.01"/>
  </default>
</mujocoinclude>
