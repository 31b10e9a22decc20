<mujoco>
  <body name="right_shin" pos="0 0 -0.4">
    <inertial pos="0 0 -0.2" mass="1" diaginertia="0.01 0.01 0.001"/>
    <joint name="right_knee" ref="-25"/>
    <body pos="0 0 -0.4">
      <inertial pos="0.03 0 0" mass="0.4" diaginertia="0.001 0.002 0.0025"/>
      <joint name="right_ankle" actuatorfrcrange="-12 15" springdamper="0.1 1"/>
      <joint name="right_toe" pos="0.1 0 0" axis="1 0 0"/>
      <joint name="right_heel" pos="-0.05 0 0" axis="0 0 1"/>
      <geom/>
    </body>
  </body>
</mujoco>
