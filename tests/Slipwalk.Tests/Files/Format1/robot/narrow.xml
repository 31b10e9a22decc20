<!--
  Mesh feet with a round outline and a turned-up toe, mesh shins and chest, hands that hang beside the thighs, contact
  settings of its own, and an IMU that is turned on its side in the torso, above the waist.
-->
<mujoco model="clog">
  <compiler angle="radian" autolimits="true"/>
  <option timestep="0.001"/>
  <default>
    <joint armature="0.01" damping="0.05" frictionloss="0.05"/>
    <geom solref="0.008 1"/>
  </default>
  <asset>
    <mesh name="clog" vertex="
        0.105 0 -0.04  0.1 0.02 -0.04  0.085 0.036 -0.04  0.055 0.04 -0.04  -0.03 0.033 -0.04
        -0.055 0.026 -0.04  -0.068 0.012 -0.04  -0.068 -0.012 -0.04  -0.055 -0.026 -0.04  -0.03 -0.033 -0.04
        0.055 -0.04 -0.04  0.085 -0.036 -0.04  0.1 -0.02 -0.04  0.125 0.015 -0.024  0.125 -0.015 -0.024
        -0.07 0.02 -0.01  -0.07 -0.02 -0.01  0.03 0.025 0.005  0.03 -0.025 0.005  -0.03 0.025 0.005
        -0.03 -0.025 0.005"/>
    <mesh name="shin" vertex="
        0.034 0 0.01  0.017 0.0294 0.01  -0.017 0.0294 0.01  -0.034 0 0.01  -0.017 -0.0294 0.01
        0.017 -0.0294 0.01  0.032 0 -0.07  0.012 0.0346 -0.07  -0.028 0.0346 -0.07  -0.048 0 -0.07
        -0.028 -0.0346 -0.07  0.012 -0.0346 -0.07  0.022 0 -0.22  0.011 0.0191 -0.22  -0.011 0.0191 -0.22
        -0.022 0 -0.22  -0.011 -0.0191 -0.22  0.011 -0.0191 -0.22"/>
    <mesh name="chest" vertex="
        0.05 0.07 0.02  0.05 -0.07 0.02  -0.05 0.07 0.02  -0.05 -0.07 0.02  0.07 0.11 0.2
        0.07 -0.11 0.2  -0.07 0.11 0.2  -0.07 -0.11 0.2  0.05 0.11 0.28  0.05 -0.11 0.28
        -0.05 0.11 0.28  -0.05 -0.11 0.28"/>
  </asset>
  <worldbody>
    <body name="pelvis" pos="0 0 0.62">
      <freejoint/>
      <geom type="capsule" fromto="0 -0.05 0 0 0.05 0" size="0.06" mass="2.5"/>
      <body name="left_thigh" pos="0 0.09 -0.06">
        <joint name="left_hip_yaw" axis="0 0 1" range="-0.8 0.8"/>
        <joint name="left_hip_roll" axis="1 0 0" range="-0.6 0.6"/>
        <joint name="left_hip_pitch" axis="0 1 0" range="-1.9 1"/>
        <geom type="capsule" fromto="0 0 -0.04 0 0 -0.23" size="0.036" mass="2"/>
        <body name="left_shin" pos="0 0 -0.26">
          <joint name="left_knee" axis="0 1 0" range="0 2.4"/>
          <inertial pos="0 0 -0.1" mass="1" diaginertia="0.005 0.005 0.0005"/>
          <geom type="mesh" mesh="shin"/>
          <body name="left_foot" pos="0 0 -0.26">
            <joint name="left_ankle_pitch" axis="0 1 0" range="-1.1 0.8"/>
            <joint name="left_ankle_roll" axis="1 0 0" range="-0.45 0.45"/>
            <inertial pos="0.02 0 -0.025" mass="0.35" diaginertia="0.0002 0.0008 0.0009"/>
            <geom type="mesh" mesh="clog"/>
          </body>
        </body>
      </body>
      <body name="right_thigh" pos="0 -0.09 -0.06">
        <joint name="right_hip_yaw" axis="0 0 1" range="-0.8 0.8"/>
        <joint name="right_hip_roll" axis="1 0 0" range="-0.6 0.6"/>
        <joint name="right_hip_pitch" axis="0 1 0" range="-1.9 1"/>
        <geom type="capsule" fromto="0 0 -0.04 0 0 -0.23" size="0.036" mass="2"/>
        <body name="right_shin" pos="0 0 -0.26">
          <joint name="right_knee" axis="0 1 0" range="0 2.4"/>
          <inertial pos="0 0 -0.1" mass="1" diaginertia="0.005 0.005 0.0005"/>
          <geom type="mesh" mesh="shin"/>
          <body name="right_foot" pos="0 0 -0.26">
            <joint name="right_ankle_pitch" axis="0 1 0" range="-1.1 0.8"/>
            <joint name="right_ankle_roll" axis="1 0 0" range="-0.45 0.45"/>
            <inertial pos="0.02 0 -0.025" mass="0.35" diaginertia="0.0002 0.0008 0.0009"/>
            <geom type="mesh" mesh="clog"/>
          </body>
        </body>
      </body>
      <body name="torso" pos="0 0 0.06">
        <joint name="waist" axis="0 0 1" range="-1 1"/>
        <inertial pos="0 0 0.16" mass="7" diaginertia="0.07 0.05 0.03"/>
        <geom type="mesh" mesh="chest"/>
        <site name="board" pos="-0.04 0.02 0.2" xyaxes="0 1 0 0 0 1"/>
        <body name="left_arm" pos="0 0.15 0.24">
          <joint name="left_shoulder" axis="0 1 0" range="-2.5 1.2"/>
          <geom type="capsule" fromto="0 0 0 0.1 0 -0.45" size="0.022" mass="0.7"/>
        </body>
        <body name="right_arm" pos="0 -0.15 0.24">
          <joint name="right_shoulder" axis="0 1 0" range="-2.5 1.2"/>
          <geom type="capsule" fromto="0 0 0 0.1 0 -0.45" size="0.022" mass="0.7"/>
        </body>
      </body>
    </body>
  </worldbody>
  <actuator>
    <motor name="left_hip_yaw" joint="left_hip_yaw" ctrlrange="-25 25"/>
    <motor name="left_hip_roll" joint="left_hip_roll" ctrlrange="-45 45"/>
    <motor name="left_hip_pitch" joint="left_hip_pitch" ctrlrange="-45 45"/>
    <motor name="left_knee" joint="left_knee" ctrlrange="-60 60"/>
    <motor name="left_ankle_pitch" joint="left_ankle_pitch" ctrlrange="-25 25"/>
    <motor name="left_ankle_roll" joint="left_ankle_roll" ctrlrange="-12 12"/>
    <motor name="left_shoulder" joint="left_shoulder" ctrlrange="-10 10"/>
    <motor name="right_hip_yaw" joint="right_hip_yaw" ctrlrange="-25 25"/>
    <motor name="right_hip_roll" joint="right_hip_roll" ctrlrange="-45 45"/>
    <motor name="right_hip_pitch" joint="right_hip_pitch" ctrlrange="-45 45"/>
    <motor name="right_knee" joint="right_knee" ctrlrange="-60 60"/>
    <motor name="right_ankle_pitch" joint="right_ankle_pitch" ctrlrange="-25 25"/>
    <motor name="right_ankle_roll" joint="right_ankle_roll" ctrlrange="-12 12"/>
    <motor name="right_shoulder" joint="right_shoulder" ctrlrange="-10 10"/>
    <motor name="waist" joint="waist" ctrlrange="-25 25"/>
  </actuator>
  <sensor>
    <gyro site="board"/>
  </sensor>
</mujoco>
