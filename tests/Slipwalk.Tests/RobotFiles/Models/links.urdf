<?xml version="1.0"?>
<!-- Every kind of joint and shape, with the links in another order than the tree's. -->
<robot name="links">
  <link name="left_foot">
    <inertial><mass value="0.4"/><inertia ixx="0.001" iyy="0.002" izz="0.0025" ixy="0" ixz="0" iyz="0"/></inertial>
    <collision><origin xyz="0.03 0 0" rpy="0.1 0.2 0.3"/><geometry><box size="0.2 0.1 0.02"/></geometry></collision>
    <visual><geometry><sphere radius="1"/></geometry></visual>
  </link>
  <link name="trunk">
    <inertial>
      <origin xyz="0.01 0 0.1"/>
      <mass value="8"/>
      <inertia ixx="0.2" iyy="0.15" izz="0.1" ixy="0.01" ixz="-0.02" iyz="0.005"/>
    </inertial>
    <collision><geometry><mesh filename="package://links/meshes/notch.obj" scale="0.1 0.1 0.3"/></geometry></collision>
  </link>
  <link name="left_leg">
    <inertial><mass value="2"/><inertia ixx="0.03" iyy="0.03" izz="0.004" ixy="0" ixz="0" iyz="0"/></inertial>
    <collision><geometry><cylinder radius="0.04" length="0.6"/></geometry></collision>
  </link>
  <link name="right_leg">
    <inertial><mass value="2"/><inertia ixx="0.03" iyy="0.03" izz="0.004" ixy="0" ixz="0" iyz="0"/></inertial>
    <collision><geometry><capsule radius="0.04" length="0.6"/></geometry></collision>
  </link>
  <link name="right_foot">
    <inertial><mass value="0.4"/><inertia ixx="0.001" iyy="0.001" izz="0.001" ixy="0" ixz="0" iyz="0"/></inertial>
    <collision><geometry><sphere radius="0.03"/></geometry></collision>
  </link>
  <link name="head">
    <inertial><mass value="1"/><inertia ixx="0.01" iyy="0.012" izz="0.008" ixy="0" ixz="0" iyz="0"/></inertial>
  </link>
  <link name="camera"/>
  <joint name="left_ankle" type="fixed">
    <parent link="left_leg"/><child link="left_foot"/>
    <origin xyz="0 0 -0.8" rpy="0.3 -0.2 0.1"/>
  </joint>
  <joint name="right_hip" type="continuous">
    <parent link="trunk"/><child link="right_leg"/>
    <origin xyz="0 -0.1 0"/>
    <limit effort="60" velocity="12"/>
  </joint>
  <joint name="neck" type="spherical">
    <parent link="trunk"/><child link="head"/>
    <origin xyz="0 0 0.3"/>
  </joint>
  <joint name="left_hip" type="revolute">
    <parent link="trunk"/><child link="left_leg"/>
    <origin xyz="0 0.1 0" rpy="0.4 0.5 -0.6"/>
    <axis xyz="0 2 1"/>
    <limit lower="-1" upper="1.5" effort="80" velocity="20"/>
    <dynamics damping="0.2" friction="0.3"/>
  </joint>
  <joint name="right_knee" type="prismatic">
    <parent link="right_leg"/><child link="right_foot"/>
    <origin xyz="0 0 -0.8"/>
    <axis xyz="0 0 -1"/>
    <limit lower="-0.2" upper="0.1" effort="500" velocity="2"/>
  </joint>
  <joint name="camera_mount" type="fixed"><parent link="head"/><child link="camera"/></joint>
  <transmission name="drive"><joint name="left_hip"/></transmission>
  <gazebo reference="left_foot"><mu1>1</mu1></gazebo>
</robot>
