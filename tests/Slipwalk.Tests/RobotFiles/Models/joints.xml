<!-- Every kind of joint, orientation, default, actuator and equality, in a scene with a floor and two props. -->
<mujoco model="joints">
  <compiler eulerseq="zYx"/>
  <include file="parts/classes.xml"/>
  <worldbody>
    <geom name="floor" type="plane" size="0 0 1"/>
    <body name="ball" pos="1 0 1"><freejoint/><geom size="0.1"/></body>
    <frame pos="0.1 0.2 0.3" euler="10 20 30" childclass="robot">
      <body name="trunk" pos="0 0 1" quat="2 0.2 0 0.4">
        <body name="head" pos="0 0 0.3" zaxis="0 0 -1">
          <inertial pos="0 0 -0.05" mass="1" diaginertia="0.01 0.01 0.01"/>
          <joint name="neck" type="ball" pos="0 0 0.02" range="0 40" stiffness="3"/>
          <geom class="visual" size="0.1"/>
          <geom name="nose" class="visual" size="0.01" pos="0.1 0 0"/>
        </body>
        <joint type="free" armature="0.002" damping="0.01"/>
        <inertial pos="0.01 0 0.1" mass="8" diaginertia="0.2 0.15 0.1" euler="5 -10 15"/>
        <geom type="box" size="0.1"/>
        <frame pos="0 0.1 0" axisangle="1 1 0 20" childclass="leg">
          <frame xyaxes="1 0.1 0 -0.3 1 0.2">
            <body name="left_thigh" axisangle="0 2 1 35">
              <inertial pos="0 0 -0.2" mass="2" diaginertia="0.03 0.031 0.004" quat="1 0.1 0.2 0"/>
              <joint name="left_roll" axis="2 0 0" pos="0.01 0.02 0" ref="10"/>
              <frame pos="0 0.01 -0.02" euler="0 0 15">
                <joint name="left_pitch" class="sprung" pos="0.01 0 0"/>
                <geom type="capsule" fromto="0 0 0 0.02 0 -0.4"/>
                <site name="rod_end" pos="0.05 0 -0.1"/>
              </frame>
              <body name="left_shin" pos="0 0 -0.4" zaxis="0.1 0.2 1">
                <inertial pos="0 0 -0.2" mass="1" diaginertia="0.01 0.01 0.001" xyaxes="0 1 0 -1 0 0.1"/>
                <joint name="left_knee" type="slide" axis="0 0 1" range="-0.1 0.2" ref="0.05" springref="0.1" stiffness="900"/>
                <site name="shin_top" fromto="0 0 0 0.04 0 0.02" type="capsule"/>
                <body name="left_foot" pos="0 0 -0.4">
                  <inertial pos="0.03 0 0" mass="0.4" diaginertia="0.001 0.002 0.0025"/>
                  <geom type="box" fromto="-0.05 0 0 0.15 0 0"/>
                  <geom class="tilted" type="ellipsoid" size="0.03 0.02 0.01" quat="0 1 0 0"/>
                  <geom class="tilted" type="cylinder" size="0.03 0.02" zaxis="0 1 0"/>
                </body>
              </body>
            </body>
          </frame>
        </frame>
        <include file="parts/leg.xml"/>
      </body>
    </frame>
  </worldbody>
  <worldbody>
    <body name="door" pos="2 0 1"><joint name="door"/><geom size="0.1"/></body>
  </worldbody>
  <contact><pair geom1="floor" geom2="nose"/></contact>
  <tendon><fixed name="gauge"><joint joint="left_roll" coef="1"/></fixed></tendon>
  <equality>
    <connect site1="rod_end" site2="shin_top"/>
    <connect body1="rod" body2="right_shin" anchor="0 0 -0.3"/>
    <joint joint1="right_toe" joint2="right_ankle" polycoef="0.1 -0.5 0.02 0 0.001"/>
    <joint joint1="right_heel" polycoef="0.2"/>
    <weld body1="trunk" active="false"/>
  </equality>
  <actuator>
    <motor name="geared" joint="left_roll" gear="-20" ctrlrange="-2 3"/>
    <motor joint="left_pitch" class="leg" forcerange="-0.5 9"/>
    <position joint="left_knee" kp="100" ctrlrange="-0.1 0.1" forcerange="-300 400" gear="2"/>
  </actuator>
  <actuator>
    <general joint="right_hip" gainprm="8" ctrlrange="-1 2" gear="3"/>
    <general joint="right_knee" class="servo"/>
    <velocity joint="right_ankle" kv="5"/>
  </actuator>
  <keyframe>
    <key name="crouch" qpos="1 0 1 1 0 0 0  0 0 0.8 1 0 0 0  1 0 0 0  0.1 0.2 0.03  0.4 -0.8 0.4 0 0  0 0 0 0  0.5"/>
    <key qpos="1 0 1 1 0 0 0  0 0 0.9 2 0 0 0  1 1 0 0  0.3 0 0  0 0 0 0 0  1 0 0 0  0"/>
  </keyframe>
</mujoco>
