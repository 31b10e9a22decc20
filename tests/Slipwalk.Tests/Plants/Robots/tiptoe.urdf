<!--
  Weak ankles, which can put its weight no further than 3 cm from under them, an IMU that is a link, and shins whose
  meshes are missing.
-->
<robot name="tiptoe">
  <link name="trunk">
    <inertial>
      <origin xyz="0 0 0.13"/><mass value="10"/><inertia ixx="0.14" iyy="0.11" izz="0.06" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <collision><origin xyz="0 0 0.13"/><geometry><box size="0.12 0.22 0.3"/></geometry></collision>
  </link>
  <joint name="imu_joint" type="fixed">
    <parent link="trunk"/><child link="imu_link"/><origin xyz="0.03 0 0.1" rpy="3.141592653589793 0 0"/>
  </joint>
  <link name="imu_link"/>
  <joint name="left_hip_yaw" type="revolute">
    <parent link="trunk"/><child link="left_hip"/><origin xyz="0 0.09 -0.06"/><axis xyz="0 0 1"/>
    <limit lower="-0.8" upper="0.8" effort="25" velocity="30"/><dynamics damping="0.05"/>
  </joint>
  <link name="left_hip">
    <inertial>
      <origin xyz="0 0 0"/><mass value="0.4"/><inertia ixx="0.002" iyy="0.002" izz="0.002" ixy="0" ixz="0" iyz="0"/>
    </inertial>
  </link>
  <joint name="left_hip_roll" type="revolute">
    <parent link="left_hip"/><child link="left_gimbal"/><origin xyz="0 0 0"/><axis xyz="1 0 0"/>
    <limit lower="-0.6" upper="0.6" effort="45" velocity="30"/><dynamics damping="0.05"/>
  </joint>
  <link name="left_gimbal">
    <inertial>
      <origin xyz="0 0 0"/><mass value="0.4"/><inertia ixx="0.002" iyy="0.002" izz="0.002" ixy="0" ixz="0" iyz="0"/>
    </inertial>
  </link>
  <joint name="left_hip_pitch" type="revolute">
    <parent link="left_gimbal"/><child link="left_thigh"/><origin xyz="0 0 0"/><axis xyz="0 1 0"/>
    <limit lower="-1.9" upper="1" effort="45" velocity="30"/><dynamics damping="0.05"/>
  </joint>
  <link name="left_thigh">
    <inertial>
      <origin xyz="0 0 -0.12"/><mass value="1.4"/><inertia ixx="0.01" iyy="0.01" izz="0.002" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <collision><origin xyz="0 0 -0.12"/><geometry><cylinder radius="0.035" length="0.22"/></geometry></collision>
  </link>
  <joint name="left_knee" type="revolute">
    <parent link="left_thigh"/><child link="left_shin"/><origin xyz="0 0 -0.26"/><axis xyz="0 1 0"/>
    <limit lower="0" upper="2.4" effort="60" velocity="30"/><dynamics damping="0.05"/>
  </joint>
  <link name="left_shin">
    <inertial>
      <origin xyz="0 0 -0.11"/><mass value="0.9"/><inertia ixx="0.006" iyy="0.006" izz="0.001" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <collision><origin xyz="0 0 -0.11"/><geometry><mesh filename="package://tiptoe/meshes/shin.stl"/></geometry></collision>
  </link>
  <joint name="left_ankle_pitch" type="revolute">
    <parent link="left_shin"/><child link="left_ankle"/><origin xyz="0 0 -0.26"/><axis xyz="0 1 0"/>
    <limit lower="-1.1" upper="0.8" effort="5" velocity="30"/><dynamics damping="0.05"/>
  </joint>
  <link name="left_ankle">
    <inertial>
      <origin xyz="0 0 0"/><mass value="0.1"/><inertia ixx="0.001" iyy="0.001" izz="0.001" ixy="0" ixz="0" iyz="0"/>
    </inertial>
  </link>
  <joint name="left_ankle_roll" type="revolute">
    <parent link="left_ankle"/><child link="left_foot"/><origin xyz="0 0 0"/><axis xyz="1 0 0"/>
    <limit lower="-0.45" upper="0.45" effort="3" velocity="30"/><dynamics damping="0.05"/>
  </joint>
  <link name="left_foot">
    <inertial>
      <origin xyz="0.02 0 -0.028"/><mass value="0.35"/><inertia ixx="0.001" iyy="0.002" izz="0.002" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <collision><origin xyz="0.02 0 -0.028"/><geometry><box size="0.16 0.07 0.024"/></geometry></collision>
  </link>
  <joint name="right_hip_yaw" type="revolute">
    <parent link="trunk"/><child link="right_hip"/><origin xyz="0 -0.09 -0.06"/><axis xyz="0 0 1"/>
    <limit lower="-0.8" upper="0.8" effort="25" velocity="30"/><dynamics damping="0.05"/>
  </joint>
  <link name="right_hip">
    <inertial>
      <origin xyz="0 0 0"/><mass value="0.4"/><inertia ixx="0.002" iyy="0.002" izz="0.002" ixy="0" ixz="0" iyz="0"/>
    </inertial>
  </link>
  <joint name="right_hip_roll" type="revolute">
    <parent link="right_hip"/><child link="right_gimbal"/><origin xyz="0 0 0"/><axis xyz="1 0 0"/>
    <limit lower="-0.6" upper="0.6" effort="45" velocity="30"/><dynamics damping="0.05"/>
  </joint>
  <link name="right_gimbal">
    <inertial>
      <origin xyz="0 0 0"/><mass value="0.4"/><inertia ixx="0.002" iyy="0.002" izz="0.002" ixy="0" ixz="0" iyz="0"/>
    </inertial>
  </link>
  <joint name="right_hip_pitch" type="revolute">
    <parent link="right_gimbal"/><child link="right_thigh"/><origin xyz="0 0 0"/><axis xyz="0 1 0"/>
    <limit lower="-1.9" upper="1" effort="45" velocity="30"/><dynamics damping="0.05"/>
  </joint>
  <link name="right_thigh">
    <inertial>
      <origin xyz="0 0 -0.12"/><mass value="1.4"/><inertia ixx="0.01" iyy="0.01" izz="0.002" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <collision><origin xyz="0 0 -0.12"/><geometry><cylinder radius="0.035" length="0.22"/></geometry></collision>
  </link>
  <joint name="right_knee" type="revolute">
    <parent link="right_thigh"/><child link="right_shin"/><origin xyz="0 0 -0.26"/><axis xyz="0 1 0"/>
    <limit lower="0" upper="2.4" effort="60" velocity="30"/><dynamics damping="0.05"/>
  </joint>
  <link name="right_shin">
    <inertial>
      <origin xyz="0 0 -0.11"/><mass value="0.9"/><inertia ixx="0.006" iyy="0.006" izz="0.001" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <collision><origin xyz="0 0 -0.11"/><geometry><mesh filename="package://tiptoe/meshes/shin.stl"/></geometry></collision>
  </link>
  <joint name="right_ankle_pitch" type="revolute">
    <parent link="right_shin"/><child link="right_ankle"/><origin xyz="0 0 -0.26"/><axis xyz="0 1 0"/>
    <limit lower="-1.1" upper="0.8" effort="5" velocity="30"/><dynamics damping="0.05"/>
  </joint>
  <link name="right_ankle">
    <inertial>
      <origin xyz="0 0 0"/><mass value="0.1"/><inertia ixx="0.001" iyy="0.001" izz="0.001" ixy="0" ixz="0" iyz="0"/>
    </inertial>
  </link>
  <joint name="right_ankle_roll" type="revolute">
    <parent link="right_ankle"/><child link="right_foot"/><origin xyz="0 0 0"/><axis xyz="1 0 0"/>
    <limit lower="-0.45" upper="0.45" effort="3" velocity="30"/><dynamics damping="0.05"/>
  </joint>
  <link name="right_foot">
    <inertial>
      <origin xyz="0.02 0 -0.028"/><mass value="0.35"/><inertia ixx="0.001" iyy="0.002" izz="0.002" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <collision><origin xyz="0.02 0 -0.028"/><geometry><box size="0.16 0.07 0.024"/></geometry></collision>
  </link>
</robot>
