<!-- Heavy legs, which are two thirds of its 42 kg, on narrow feet whose ankles cannot roll. -->
<mujoco model="plodder">
  <compiler angle="radian" autolimits="true"/>
  <default>
    <joint armature="0.05" damping="0.3"/>
  </default>
  <worldbody>
    <body name="trunk" pos="0 0 0.92">
      <freejoint/>
      <geom type="box" pos="0 0 0.22" size="0.08 0.13 0.24" mass="14"/>
      <body name="left_thigh" pos="0 0.12 -0.08">
        <joint name="left_hip_yaw" axis="0 0 1" range="-0.5 0.5"/>
        <joint name="left_hip_roll" axis="1 0 0" range="-0.5 0.5"/>
        <joint name="left_hip_pitch" axis="0 1 0" range="-1.7 1.2"/>
        <geom type="capsule" fromto="0 0 -0.05 0 0 -0.34" size="0.05" mass="8.5"/>
        <body name="left_shin" pos="0 0 -0.39">
          <joint name="left_knee" axis="0 1 0" range="0 2.2"/>
          <geom type="capsule" fromto="0 0 0 0 0 -0.32" size="0.035" mass="4.3"/>
          <body name="left_foot" pos="0 0 -0.39">
            <joint name="left_ankle" axis="0 1 0" range="-0.95 0.6"/>
            <geom type="capsule" fromto="-0.06 0 -0.045 0.13 0 -0.045" size="0.015" mass="1.2"/>
          </body>
        </body>
      </body>
      <body name="right_thigh" pos="0 -0.12 -0.08">
        <joint name="right_hip_yaw" axis="0 0 1" range="-0.5 0.5"/>
        <joint name="right_hip_roll" axis="1 0 0" range="-0.5 0.5"/>
        <joint name="right_hip_pitch" axis="0 1 0" range="-1.7 1.2"/>
        <geom type="capsule" fromto="0 0 -0.05 0 0 -0.34" size="0.05" mass="8.5"/>
        <body name="right_shin" pos="0 0 -0.39">
          <joint name="right_knee" axis="0 1 0" range="0 2.2"/>
          <geom type="capsule" fromto="0 0 0 0 0 -0.32" size="0.035" mass="4.3"/>
          <body name="right_foot" pos="0 0 -0.39">
            <joint name="right_ankle" axis="0 1 0" range="-0.95 0.6"/>
            <geom type="capsule" fromto="-0.06 0 -0.045 0.13 0 -0.045" size="0.015" mass="1.2"/>
          </body>
        </body>
      </body>
    </body>
  </worldbody>
  <actuator>
    <motor name="left_hip_yaw" joint="left_hip_yaw" ctrlrange="-100 100"/>
    <motor name="left_hip_roll" joint="left_hip_roll" ctrlrange="-180 180"/>
    <motor name="left_hip_pitch" joint="left_hip_pitch" ctrlrange="-180 180"/>
    <motor name="left_knee" joint="left_knee" ctrlrange="-250 250"/>
    <motor name="left_ankle" joint="left_ankle" ctrlrange="-50 50"/>
    <motor name="right_hip_yaw" joint="right_hip_yaw" ctrlrange="-100 100"/>
    <motor name="right_hip_roll" joint="right_hip_roll" ctrlrange="-180 180"/>
    <motor name="right_hip_pitch" joint="right_hip_pitch" ctrlrange="-180 180"/>
    <motor name="right_knee" joint="right_knee" ctrlrange="-250 250"/>
    <motor name="right_ankle" joint="right_ankle" ctrlrange="-50 50"/>
  </actuator>
</mujoco>
