<!-- Every way to give a mass. -->
<mujoco model="masses">
  <compiler angle="radian" meshdir="meshes" settotalmass="30" boundmass="0.05" boundinertia="0.0001"/>
  <compiler balanceinertia="true" inertiagrouprange="0 2"/>
  <default><motor ctrlrange="-50 50"/></default>
  <asset>
    <mesh file="notch.obj" scale="0.1 0.2 0.05" refpos="0.5 0 0.2" refquat="1 0.3 0 0.1"/>
    <mesh name="mirrored" file="notch.obj" scale="0.1 -0.2 0.05" inertia="exact"/>
    <mesh name="wedge" vertex="0 0 0  0.1 0 0  0 0.1 0  0 0 0.2" face="0 2 1  0 1 3  0 3 2  1 2 3"/>
  </asset>
  <worldbody>
    <body name="trunk" pos="0 0 1">
      <freejoint/>
      <geom type="box" size="0.1 0.15 0.2" euler="0.1 0.2 0.3" density="500"/>
      <geom type="ellipsoid" size="0.1 0.08 0.12" pos="0 0 0.3" mass="2"/>
      <geom type="sphere" size="0.3" group="3"/>
      <geom type="sphere" size="0.05" pos="0.1 0 0" contype="0" conaffinity="0"/>
      <body name="left_leg" pos="0 0.1 -0.2">
        <joint name="left" axis="0 1 0"/>
        <geom type="capsule" size="0.05" fromto="0 0 0 0.05 0 -0.4"/>
        <geom type="cylinder" size="0.04 0.2" pos="0 0 -0.6"/>
        <body name="left_foot" pos="0 0 -0.8">
          <joint axis="1 0 0"/>
          <geom type="mesh" mesh="notch" euler="0 0.2 0"/>
        </body>
      </body>
      <body name="right_leg" pos="0 -0.1 -0.2">
        <joint name="right" axis="0 1 0"/>
        <inertial pos="0 0 -0.4" mass="3" fullinertia="0.1 0.11 0.02 0.002 -0.004 0.003"/>
        <geom type="capsule" size="0.05 0.4" pos="0 0 -0.4"/>
        <body name="right_foot" pos="0 0 -0.8">
          <joint axis="1 0 0"/>
          <geom type="mesh" mesh="mirrored" mass="0.7"/>
          <geom type="mesh" mesh="wedge" pos="0.1 0 0"/>
        </body>
      </body>
      <body name="impossible" pos="0 0 0.2">
        <inertial pos="0 0 0" mass="1" diaginertia="0.01 0.01 0.05"/>
      </body>
      <body name="thin" pos="0.1 0 0">
        <inertial pos="0 0 0" mass="0.01" fullinertia="0.001 0.001 0.00002 0 0.0001 0"/>
      </body>
      <body name="empty"/>
    </body>
  </worldbody>
  <actuator>
    <motor joint="left"/>
    <motor joint="right"/>
  </actuator>
</mujoco>
