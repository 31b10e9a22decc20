<mujoco>
  <body name="right_thigh" pos="0 -0.1 0" euler="10 20 -30" childclass="leg">
    <inertial pos="0 0 -0.2" mass="2" diaginertia="0.03 0.031 0.004"/>
    <joint name="right_hip" limited="false" actuatorfrcrange="-100 40"/>
    <include file="shin.xml"/>
    <body name="rod" pos="0.05 0 -0.1">
      <inertial pos="0 0 -0.15" mass="0.1" diaginertia="0.001 0.001 0.00001"/>
      <joint type="ball" class="robot" springdamper="0.2 0.7"/>
    </body>
  </body>
</mujoco>
