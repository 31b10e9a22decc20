"""Walks Unitree's G1 in Menagerie's unchanged scene, on its own sensors: python scene.py unitree_g1/scene.xml"""

import sys

import mujoco  # type: ignore[import]

import slipwalk.mujoco

model = mujoco.MjModel.from_xml_path(sys.argv[1])
data = mujoco.MjData(model)
scenario = slipwalk.Scenario("sensors.kind = 'onboard'", [f"robot.file={sys.argv[1]}"])
driver = slipwalk.mujoco.Driver(model, data, scenario)
driver.set_initial_pose()
driver.controller.steer(goal=(3, 1), final_heading_deg=90)
while data.time < 15:
    driver.control()
    mujoco.mj_step(model, data)
print("Its base ended at", data.qpos[:3].round(2))
