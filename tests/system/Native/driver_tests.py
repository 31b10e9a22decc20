"""Tests of slipwalk.mujoco, with the mujoco package. They expect the example robots."""

import re
import tempfile
import unittest
from pathlib import Path
from typing import Any

import mujoco
import numpy as np

import slipwalk.mujoco
from slipwalk import InputError, Scenario, Status

HUMANOID = Path("humanoid.xml").read_text()
FLOOR = '<geom type="plane" size="0 0 1"/>'
FREE = "<freejoint/>"
SIX_JOINTS = "".join(
    f'<joint type="{kind}" axis="{axis}" armature="0" damping="0" frictionloss="0"/>'
    for kind in ("slide", "hinge") for axis in ("1 0 0", "0 1 0", "0 0 1")
)


def in_world(text: str, robot: str = HUMANOID) -> str:
    return robot.replace("<worldbody>", f"<worldbody>{text}")


def by_default(text: str) -> str:
    return HUMANOID.replace("<default>", f"<default>{text}")


SCENES = {
    "a prop before the robot": in_world(f'{FLOOR}<body pos="0 2 1">{FREE}<geom size="0.1"/></body>'),
    "a floor in a body": in_world(f'<body name="ground">{FLOOR}</body>', HUMANOID.replace(FREE, "")),
    "a raised floor": in_world('<geom type="box" size="9 9 0.3"/>'),
    "a marker and no floor": in_world('<geom size="0.05" pos="3 0 1" contype="0" conaffinity="0"/>'),
    "an unusual mask": by_default('<geom contype="256" conaffinity="0"/>'),
    "contacts in a gap": by_default('<geom gap="0.03"/>'),
    "a base on six joints": HUMANOID.replace(FREE, SIX_JOINTS),
    "position servos": re.sub(r"<motor (.*) ctrlrange", r'<position \1 kp="300" kv="2" forcerange', HUMANOID),
    "gears": re.sub(r'ctrlrange="-(\d+) \d+"', r'gear="\1" ctrlrange="-1 1"', HUMANOID),
    "an odd time step": HUMANOID.replace("<default>", '<option timestep="0.0007"/><default>'),
    "loops and springs": Path("strider.xml").read_text(),
}


def as_bytes(model: Any) -> bytes:
    room = np.zeros(mujoco.mj_sizeModel(model), np.uint8)
    mujoco.mj_saveModel(model, None, room)
    return room.tobytes()


class DriverTests(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def bind(self, text: str, *settings: str, name: str = "scene.xml") -> slipwalk.mujoco.Driver:
        path = self.folder / name
        path.write_text(text)
        self.model = slipwalk.mujoco.load(path)
        self.data = mujoco.MjData(self.model)
        driver = slipwalk.mujoco.Driver(self.model, self.data, Scenario("", [f"robot.file={path}", *settings]))
        driver.set_initial_pose()
        return driver

    def advance(self, driver: slipwalk.mujoco.Driver, until: float, prefix: str = "") -> Any:
        """The base's place at that time."""
        for _ in range(round((until - self.data.time) / self.model.opt.timestep)):
            driver.control()
            mujoco.mj_step(self.model, self.data)
        return self.data.body(prefix + driver.controller.robot.body_names[0]).xpos.copy()

    def test_every_scene_walks_on_either_kind_of_sensors_and_stays_as_it_is(self) -> None:
        for name, text in SCENES.items():
            for kind in "exact", "onboard":
                with self.subTest(name, kind=kind):
                    driver = self.bind(text, f"sensors.kind={kind}")
                    before, start = as_bytes(self.model), self.advance(driver, 2)
                    np.testing.assert_allclose(self.advance(driver, 4) - start, [1, 0, 0], atol=0.12)
                    self.assertEqual((as_bytes(self.model), driver.differences), (before, ()))

    def test_a_reset_begins_a_walk_anew(self) -> None:
        driver = self.bind(HUMANOID, "sensors.kind=onboard")
        first = self.advance(driver, 1.5)
        mujoco.mj_resetData(self.model, self.data)
        driver.set_initial_pose()
        np.testing.assert_allclose(self.advance(driver, 1.5), first, atol=1e-6)

    def test_a_robot_that_was_attached_is_found_by_its_prefix(self) -> None:
        scene = mujoco.MjSpec.from_string(f"<mujoco><worldbody>{FLOOR}</worldbody></mujoco>")
        scene.attach(mujoco.MjSpec.from_string(HUMANOID), prefix="a/", frame=scene.worldbody.add_frame())
        self.model, scenario = scene.compile(), Scenario("robot.file = 'humanoid.xml'")
        self.data = mujoco.MjData(self.model)
        with self.assertRaisesRegex(InputError, "attached with a prefix"):
            slipwalk.mujoco.Driver(self.model, self.data, scenario)

        driver = slipwalk.mujoco.Driver(self.model, self.data, scenario, prefix="a/")
        driver.set_initial_pose()
        self.assertGreater(self.advance(driver, 3, prefix="a/")[0], 1)

    def test_a_scan_shows_a_pillar_which_a_route_goes_around(self) -> None:
        pillar = '<body mocap="true" pos="1.2 0.1 0"><geom type="box" size="0.2 0.3 3"/></body>'
        ceiling = '<geom type="box" pos="0 0 2.5" size="9 9 0.1"/>'
        driver = self.bind(in_world(FLOOR + pillar + ceiling), "sensors.kind=onboard")
        grid = driver.scan(reach=3, cell_size=0.05)
        driver.controller.update_map(grid)
        driver.controller.steer(goal=(2.4, 0))

        rows, columns = np.nonzero(np.asarray(grid.heights) > 1)
        np.testing.assert_allclose(grid.origin + 0.05 * np.array([columns.mean(), rows.mean()]), [1.2, 0.1], atol=0.05)
        np.testing.assert_allclose(self.advance(driver, 16)[:2], [2.4, 0], atol=0.1)
        self.assertIn(Status.ARRIVED, driver.command.status)

    def test_it_says_where_mujoco_reads_a_urdf_as_another_robot(self) -> None:
        def with_finger(inside: str) -> str:
            return robot.replace("</robot>", f"""
                <link name="finger">{inside}</link>
                <joint name="grip" type="revolute"><parent link="trunk"/><child link="finger"/><origin xyz="0 0 0.4"/>
                  <limit lower="-1" upper="1" effort="1" velocity="9"/><mimic joint="left_knee" multiplier="0.1"/>
                </joint></robot>""")

        robot = re.sub("<collision>.*<mesh .*", "", Path("tiptoe.urdf").read_text())
        shape = '<collision><geometry><box size="0.08 0.08 0.08"/></geometry></collision>'
        inertia = '<inertia ixx="1e-3" iyy="1e-3" izz="1e-3" ixy="0" ixz="0" iyz="0"/>'
        self.assertEqual(self.bind(robot, name="plain.urdf").differences, ())
        with self.assertWarnsRegex(UserWarning, 'does not couple .* "grip"'):
            self.bind(with_finger(f'<inertial><mass value="0.1"/>{inertia}</inertial>'), name="mimic.urdf")
        with self.assertWarnsRegex(UserWarning, '"finger" with what is fixed to it has 0.512 kg, not 0'):
            driver = self.bind(with_finger(shape), name="massless.urdf")
        self.assertRegex(driver.differences[1], 'fixed or missing for Slipwalk: "grip"')

    def test_a_base_that_is_fixed_is_refused(self) -> None:
        model = mujoco.MjModel.from_xml_string(HUMANOID.replace(FREE, ""))
        with self.assertRaisesRegex(InputError, "cannot move freely"):
            slipwalk.mujoco.Driver(model, mujoco.MjData(model), Scenario("robot.file = 'humanoid.xml'"))


if __name__ == "__main__":
    unittest.main()
