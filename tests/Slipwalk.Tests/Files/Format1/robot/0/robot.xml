<mujoco model="clog">
  <compiler angle="radian" />
  <asset>
    <mesh name="hull2" vertex="0.034 0 0.01 0.017 0.0294 0.01 -0.017 0.0294 0.01 -0.034 0 0.01 -0.017 -0.0294 0.01 0.017 -0.0294 0.01 0.032 0 -0.07 0.012 0.0346 -0.07 -0.028 0.0346 -0.07 -0.048 0 -0.07 -0.028 -0.0346 -0.07 0.012 -0.0346 -0.07 0.022 0 -0.22 0.011 0.0191 -0.22 -0.011 0.0191 -0.22 -0.022 0 -0.22 -0.011 -0.0191 -0.22 0.011 -0.0191 -0.22" />
    <mesh name="hull3" vertex="0.105 0 -0.04 0.1 0.02 -0.04 0.085 0.036 -0.04 0.055 0.04 -0.04 -0.03 0.033 -0.04 -0.055 0.026 -0.04 -0.068 0.012 -0.04 -0.068 -0.012 -0.04 -0.055 -0.026 -0.04 -0.03 -0.033 -0.04 0.055 -0.04 -0.04 0.085 -0.036 -0.04 0.1 -0.02 -0.04 0.125 0.015 -0.024 0.125 -0.015 -0.024 -0.07 0.02 -0.01 -0.07 -0.02 -0.01 0.03 0.025 0.005 0.03 -0.025 0.005 -0.03 0.025 0.005 -0.03 -0.025 0.005" />
    <mesh name="hull5" vertex="0.034 0 0.01 0.017 0.0294 0.01 -0.017 0.0294 0.01 -0.034 0 0.01 -0.017 -0.0294 0.01 0.017 -0.0294 0.01 0.032 0 -0.07 0.012 0.0346 -0.07 -0.028 0.0346 -0.07 -0.048 0 -0.07 -0.028 -0.0346 -0.07 0.012 -0.0346 -0.07 0.022 0 -0.22 0.011 0.0191 -0.22 -0.011 0.0191 -0.22 -0.022 0 -0.22 -0.011 -0.0191 -0.22 0.011 -0.0191 -0.22" />
    <mesh name="hull6" vertex="0.105 0 -0.04 0.1 0.02 -0.04 0.085 0.036 -0.04 0.055 0.04 -0.04 -0.03 0.033 -0.04 -0.055 0.026 -0.04 -0.068 0.012 -0.04 -0.068 -0.012 -0.04 -0.055 -0.026 -0.04 -0.03 -0.033 -0.04 0.055 -0.04 -0.04 0.085 -0.036 -0.04 0.1 -0.02 -0.04 0.125 0.015 -0.024 0.125 -0.015 -0.024 -0.07 0.02 -0.01 -0.07 -0.02 -0.01 0.03 0.025 0.005 0.03 -0.025 0.005 -0.03 0.025 0.005 -0.03 -0.025 0.005" />
    <mesh name="hull7" vertex="0.05 0.07 0.02 0.05 -0.07 0.02 -0.05 0.07 0.02 -0.05 -0.07 0.02 0.07 0.11 0.2 0.07 -0.11 0.2 -0.07 0.11 0.2 -0.07 -0.11 0.2 0.05 0.11 0.28 0.05 -0.11 0.28 -0.05 0.11 0.28 -0.05 -0.11 0.28" />
  </asset>
  <worldbody>
    <body name="pelvis" pos="0 0 0.62">
      <inertial pos="0 0 0" mass="2.5" fullinertia="0.009285185185185185 0.0040999999999999995 0.009285185185185185 0 0 1.1513423959075697E-18" />
      <joint name="joint0" type="free" />
      <geom type="capsule" size="0.06 0.05" xyaxes="1 0 0 0 2.220446049250313E-16 1" />
      <body name="left_thigh" pos="0 0.09 -0.06">
        <inertial pos="0 0 -0.135" mass="1.9999999999999998" diaginertia="0.010204592717086833 0.010204592717086833 0.0012437243697478986" />
        <joint name="left_hip_yaw" type="hinge" axis="0 0 1" limited="true" range="-0.8 0.8" armature="0.01" damping="0.05" frictionloss="0.05" />
        <joint name="left_hip_roll" type="hinge" axis="1 0 0" limited="true" range="-0.6 0.6" armature="0.01" damping="0.05" frictionloss="0.05" />
        <joint name="left_hip_pitch" type="hinge" axis="0 1 0" limited="true" range="-1.9 1" armature="0.01" damping="0.05" frictionloss="0.05" />
        <geom type="capsule" size="0.036 0.095" pos="0 0 -0.135" />
        <body name="left_shin" pos="0 0 -0.26">
          <inertial pos="0 0 -0.1" mass="1" diaginertia="0.005 0.005 0.0005" />
          <joint name="left_knee" type="hinge" axis="0 1 0" limited="true" range="0 2.4" armature="0.01" damping="0.05" frictionloss="0.05" />
          <geom type="mesh" mesh="hull2" />
          <body name="left_foot" pos="0 0 -0.26">
            <inertial pos="0.02 0 -0.025" mass="0.35" diaginertia="0.0002 0.0008 0.0009" />
            <joint name="left_ankle_pitch" type="hinge" axis="0 1 0" limited="true" range="-1.1 0.8" armature="0.01" damping="0.05" frictionloss="0.05" />
            <joint name="left_ankle_roll" type="hinge" axis="1 0 0" limited="true" range="-0.45 0.45" armature="0.01" damping="0.05" frictionloss="0.05" />
            <geom type="mesh" mesh="hull3" />
          </body>
        </body>
      </body>
      <body name="right_thigh" pos="0 -0.09 -0.06">
        <inertial pos="0 0 -0.135" mass="1.9999999999999998" diaginertia="0.010204592717086833 0.010204592717086833 0.0012437243697478986" />
        <joint name="right_hip_yaw" type="hinge" axis="0 0 1" limited="true" range="-0.8 0.8" armature="0.01" damping="0.05" frictionloss="0.05" />
        <joint name="right_hip_roll" type="hinge" axis="1 0 0" limited="true" range="-0.6 0.6" armature="0.01" damping="0.05" frictionloss="0.05" />
        <joint name="right_hip_pitch" type="hinge" axis="0 1 0" limited="true" range="-1.9 1" armature="0.01" damping="0.05" frictionloss="0.05" />
        <geom type="capsule" size="0.036 0.095" pos="0 0 -0.135" />
        <body name="right_shin" pos="0 0 -0.26">
          <inertial pos="0 0 -0.1" mass="1" diaginertia="0.005 0.005 0.0005" />
          <joint name="right_knee" type="hinge" axis="0 1 0" limited="true" range="0 2.4" armature="0.01" damping="0.05" frictionloss="0.05" />
          <geom type="mesh" mesh="hull5" />
          <body name="right_foot" pos="0 0 -0.26">
            <inertial pos="0.02 0 -0.025" mass="0.35" diaginertia="0.0002 0.0008 0.0009" />
            <joint name="right_ankle_pitch" type="hinge" axis="0 1 0" limited="true" range="-1.1 0.8" armature="0.01" damping="0.05" frictionloss="0.05" />
            <joint name="right_ankle_roll" type="hinge" axis="1 0 0" limited="true" range="-0.45 0.45" armature="0.01" damping="0.05" frictionloss="0.05" />
            <geom type="mesh" mesh="hull6" />
          </body>
        </body>
      </body>
      <body name="torso" pos="0 0 0.06">
        <inertial pos="0 0 0.16" mass="7" diaginertia="0.07 0.05 0.03" />
        <joint name="waist" type="hinge" axis="0 0 1" limited="true" range="-1 1" armature="0.01" damping="0.05" frictionloss="0.05" />
        <geom type="mesh" mesh="hull7" />
        <body name="left_arm" pos="0 0.15 0.24">
          <inertial pos="0.049999999999999996 0 -0.225" mass="0.7" fullinertia="0.013469148331180403 0.01412602612066325 0.0008242508836355837 0 0.0029559500526728164 0" />
          <joint name="left_shoulder" type="hinge" axis="0 1 0" limited="true" range="-2.5 1.2" armature="0.01" damping="0.05" frictionloss="0.05" />
          <geom type="capsule" size="0.022 0.2304886114323222" pos="0.05 0 -0.225" xyaxes="0.9761870601839527 0 0.2169304578186562 0 1 0" />
        </body>
        <body name="right_arm" pos="0 -0.15 0.24">
          <inertial pos="0.049999999999999996 0 -0.225" mass="0.7" fullinertia="0.013469148331180403 0.01412602612066325 0.0008242508836355837 0 0.0029559500526728164 0" />
          <joint name="right_shoulder" type="hinge" axis="0 1 0" limited="true" range="-2.5 1.2" armature="0.01" damping="0.05" frictionloss="0.05" />
          <geom type="capsule" size="0.022 0.2304886114323222" pos="0.05 0 -0.225" xyaxes="0.9761870601839527 0 0.2169304578186562 0 1 0" />
        </body>
      </body>
    </body>
  </worldbody>
  <actuator>
    <motor name="left_hip_yaw" joint="left_hip_yaw" ctrlrange="-25 25" />
    <motor name="left_hip_roll" joint="left_hip_roll" ctrlrange="-45 45" />
    <motor name="left_hip_pitch" joint="left_hip_pitch" ctrlrange="-45 45" />
    <motor name="left_knee" joint="left_knee" ctrlrange="-60 60" />
    <motor name="left_ankle_pitch" joint="left_ankle_pitch" ctrlrange="-25 25" />
    <motor name="left_ankle_roll" joint="left_ankle_roll" ctrlrange="-12 12" />
    <motor name="left_shoulder" joint="left_shoulder" ctrlrange="-10 10" />
    <motor name="right_hip_yaw" joint="right_hip_yaw" ctrlrange="-25 25" />
    <motor name="right_hip_roll" joint="right_hip_roll" ctrlrange="-45 45" />
    <motor name="right_hip_pitch" joint="right_hip_pitch" ctrlrange="-45 45" />
    <motor name="right_knee" joint="right_knee" ctrlrange="-60 60" />
    <motor name="right_ankle_pitch" joint="right_ankle_pitch" ctrlrange="-25 25" />
    <motor name="right_ankle_roll" joint="right_ankle_roll" ctrlrange="-12 12" />
    <motor name="right_shoulder" joint="right_shoulder" ctrlrange="-10 10" />
    <motor name="waist" joint="waist" ctrlrange="-25 25" />
  </actuator>
</mujoco>
