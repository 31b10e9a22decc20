<!--
  A 33 kg body that cannot rotate, on two telescoping series-elastic legs of 0.4 kg each.

  Both hips sit at the body's centre. Along each leg a geared drive sets the rest length, and a spring with a damper
  joins it to the foot. With both slides at zero the foot's tip is 1 m from the hip. Only the feet collide.
-->
<mujoco>
  <compiler angle="radian"/>
  <option timestep="0.0005" cone="elliptic" impratio="10"/>
  <size nconmax="200" njmax="600"/>

  <default>
    <geom contype="0" conaffinity="0" friction="1" solref="0.004 1"/>
    <default class="ground"><geom conaffinity="1" rgba="0.6 0.55 0.5 1"/></default>
    <default class="thigh"><geom type="capsule" fromto="0 0 0 0 0 -0.4" size="0.025" mass="0.15"/></default>
    <default class="rod"><geom type="capsule" fromto="0 0 -0.35 0 0 -0.85" size="0.012" mass="0.12"/></default>
    <default class="foot"><geom type="sphere" pos="0 0 -0.985" size="0.015" mass="0.13" contype="1"/></default>
    <default class="drive">
      <joint type="slide" axis="0 0 -1" armature="2" limited="true" range="-0.6 0.4"/>
      <motor ctrllimited="true" ctrlrange="-1500 1500"/>
    </default>
    <default class="spring"><joint type="slide" axis="0 0 1" stiffness="8000" damping="100"/></default>
    <default class="hip">
      <joint armature="0.01"/>
      <motor ctrllimited="true" ctrlrange="-60 60"/>
    </default>
  </default>

  <worldbody>
    <body name="body">
      <joint type="slide" axis="1 0 0"/>
      <joint type="slide" axis="0 1 0"/>
      <joint type="slide" axis="0 0 1"/>
      <geom type="sphere" size="0.15" mass="33"/>
      <body>
        <joint name="left_pitch" class="hip" axis="0 1 0"/>
        <joint name="left_roll" class="hip" axis="1 0 0"/>
        <geom class="thigh"/>
        <body>
          <joint name="left_drive" class="drive"/>
          <geom class="rod"/>
          <body>
            <joint class="spring"/>
            <geom name="left_foot" class="foot"/>
            <site name="left_tip" pos="0 0 -1"/>
          </body>
        </body>
      </body>
      <body>
        <joint name="right_pitch" class="hip" axis="0 1 0"/>
        <joint name="right_roll" class="hip" axis="1 0 0"/>
        <geom class="thigh"/>
        <body>
          <joint name="right_drive" class="drive"/>
          <geom class="rod"/>
          <body>
            <joint class="spring"/>
            <geom name="right_foot" class="foot"/>
            <site name="right_tip" pos="0 0 -1"/>
          </body>
        </body>
      </body>
    </body>
  </worldbody>

  <actuator>
    <motor joint="left_pitch" class="hip"/>
    <motor joint="left_roll" class="hip"/>
    <motor joint="left_drive" class="drive"/>
    <motor joint="right_pitch" class="hip"/>
    <motor joint="right_roll" class="hip"/>
    <motor joint="right_drive" class="drive"/>
  </actuator>
</mujoco>
