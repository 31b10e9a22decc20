<!--
  A biped of 17 kg with knees that bend backwards, and blades for feet. Each knee's motor sits at the hip. It turns a
  crank, whose rod closes a chain onto a lever at the knee, and a spring joins that lever to the shin.
-->
<mujoco model="strider">
  <compiler angle="radian" autolimits="true"/>
  <option timestep="0.001"/> <!-- MuJoCo's usual 2 ms is too long for the springs. -->
  <default>
    <joint damping="0.02"/>
    <!-- For MuJoCo: the overlapping shapes do not collide, the blades are hard, and the chain does not stretch. -->
    <geom conaffinity="0" solref="0.005 1"/>
    <equality solref="0.002 1" solimp="0.98 0.98 0.001"/>
    <default class="motor">
      <joint armature="0.03" damping="0.3"/>
    </default>
  </default>

  <worldbody>
    <body name="trunk" pos="0 0 0.69">
      <freejoint/>
      <geom type="ellipsoid" pos="0.03 0 0.06" size="0.18 0.13 0.11" mass="9.3"/>
      <body name="left_hip" pos="0 0.11 -0.07">
        <joint name="left_hip_yaw" class="motor" axis="0 0 1" range="-0.6 0.6"/>
        <geom type="sphere" size="0.05" mass="1"/>
        <body name="left_thigh">
          <joint name="left_hip_roll" class="motor" axis="1 0 0" range="-0.4 0.7"/>
          <joint name="left_hip_pitch" class="motor" axis="0 1 0" range="-1.3 1.4"/>
          <geom type="cylinder" fromto="0 -0.03 0 0 0.03 0" size="0.06" mass="1.4"/>
          <geom type="capsule" fromto="0 0 0 -0.17 0 -0.29" size="0.022" mass="0.5"/>
          <body name="left_crank">
            <joint name="left_knee_motor" class="motor" axis="0 1 0" range="-1.2 1"/>
            <geom type="capsule" fromto="0 0 0 -0.07 0 0.04" size="0.012" mass="0.1"/>
            <body name="left_rod" pos="-0.07 0 0.04">
              <joint name="left_rod" axis="0 1 0"/>
              <geom type="capsule" fromto="0 0 0 -0.17 0 -0.29" size="0.008" mass="0.1"/>
            </body>
          </body>
          <body name="left_shin" pos="-0.17 0 -0.29">
            <joint name="left_knee" axis="0 1 0" range="-1.2 1"/>
            <geom type="capsule" fromto="0 0 0 0.16 0 -0.275" size="0.016" mass="0.45"/>
            <body name="left_lever">
              <joint name="left_spring" axis="0 1 0" stiffness="700" damping="0.5"/>
              <geom type="capsule" fromto="0 0 0 -0.07 0 0.04" size="0.012" mass="0.1"/>
            </body>
            <body name="left_foot" pos="0.17 0 -0.29">
              <joint name="left_ankle" class="motor" axis="0 1 0" range="-1.2 1.2" armature="0.008"/>
              <geom type="capsule" fromto="-0.06 0 -0.025 0.08 0 -0.025" size="0.015" mass="0.2"/>
            </body>
          </body>
        </body>
      </body>
      <body name="right_hip" pos="0 -0.11 -0.07">
        <joint name="right_hip_yaw" class="motor" axis="0 0 1" range="-0.6 0.6"/>
        <geom type="sphere" size="0.05" mass="1"/>
        <body name="right_thigh">
          <joint name="right_hip_roll" class="motor" axis="1 0 0" range="-0.7 0.4"/>
          <joint name="right_hip_pitch" class="motor" axis="0 1 0" range="-1.3 1.4"/>
          <geom type="cylinder" fromto="0 -0.03 0 0 0.03 0" size="0.06" mass="1.4"/>
          <geom type="capsule" fromto="0 0 0 -0.17 0 -0.29" size="0.022" mass="0.5"/>
          <body name="right_crank">
            <joint name="right_knee_motor" class="motor" axis="0 1 0" range="-1.2 1"/>
            <geom type="capsule" fromto="0 0 0 -0.07 0 0.04" size="0.012" mass="0.1"/>
            <body name="right_rod" pos="-0.07 0 0.04">
              <joint name="right_rod" axis="0 1 0"/>
              <geom type="capsule" fromto="0 0 0 -0.17 0 -0.29" size="0.008" mass="0.1"/>
            </body>
          </body>
          <body name="right_shin" pos="-0.17 0 -0.29">
            <joint name="right_knee" axis="0 1 0" range="-1.2 1"/>
            <geom type="capsule" fromto="0 0 0 0.16 0 -0.275" size="0.016" mass="0.45"/>
            <body name="right_lever">
              <joint name="right_spring" axis="0 1 0" stiffness="700" damping="0.5"/>
              <geom type="capsule" fromto="0 0 0 -0.07 0 0.04" size="0.012" mass="0.1"/>
            </body>
            <body name="right_foot" pos="0.17 0 -0.29">
              <joint name="right_ankle" class="motor" axis="0 1 0" range="-1.2 1.2" armature="0.008"/>
              <geom type="capsule" fromto="-0.06 0 -0.025 0.08 0 -0.025" size="0.015" mass="0.2"/>
            </body>
          </body>
        </body>
      </body>
    </body>
  </worldbody>

  <!-- The trunk is hollow where the rods begin. -->
  <contact>
    <exclude body1="trunk" body2="left_rod"/>
    <exclude body1="trunk" body2="right_rod"/>
  </contact>

  <equality>
    <connect body1="left_rod" body2="left_lever" anchor="-0.17 0 -0.29"/>
    <connect body1="right_rod" body2="right_lever" anchor="-0.17 0 -0.29"/>
  </equality>

  <!-- The limits are torques at the joints, in N m. -->
  <actuator>
    <motor name="left_hip_yaw" joint="left_hip_yaw" ctrlrange="-30 30"/>
    <motor name="left_hip_roll" joint="left_hip_roll" ctrlrange="-60 60"/>
    <motor name="left_hip_pitch" joint="left_hip_pitch" ctrlrange="-70 70"/>
    <motor name="left_knee_motor" joint="left_knee_motor" ctrlrange="-90 90"/>
    <motor name="left_ankle" joint="left_ankle" ctrlrange="-20 20"/>
    <motor name="right_hip_yaw" joint="right_hip_yaw" ctrlrange="-30 30"/>
    <motor name="right_hip_roll" joint="right_hip_roll" ctrlrange="-60 60"/>
    <motor name="right_hip_pitch" joint="right_hip_pitch" ctrlrange="-70 70"/>
    <motor name="right_knee_motor" joint="right_knee_motor" ctrlrange="-90 90"/>
    <motor name="right_ankle" joint="right_ankle" ctrlrange="-20 20"/>
  </actuator>
</mujoco>
