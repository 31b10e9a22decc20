// Prints, as JSON, what MuJoCo makes of a robot's file: node mujoco-reference.js QUESTION.json
// An MJCF file is not changed. Stand-ins take the place of meshes and textures that are missing or large.
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, extname, resolve } from 'node:path';
import loadMujoco from 'mujoco-js';

/** @type {{ file: string, base: string, states: { q: number[], v: number[] }[], answer: string }} */
const question = JSON.parse(readFileSync(process.argv[2], 'utf8'));

/** A larger mesh is slow to load, and gives a shape rather than a mass. */
const meshBytesMax = 100_000;
const [bodyType, siteType] = [1, 6];
const freeJoint = 0;
const [connect, jointEquality, tendonEquality] = [0, 2, 3];
const [plane, tendonTransmission] = [0, 3];
const noConstraints = 1;
const pixel = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNkYPhfDwAChwGA60e6kgAAAABJRU5ErkJggg==';

/** @type {any} */
const mujoco = await loadMujoco();

/** @param {string} path @param {string | ArrayLike<number>} content */
function put(path, content) {
  mujoco.FS.mkdirTree(dirname(path));
  mujoco.FS.writeFile(path, content);
}

/** @param {string} text @param {string} element @param {string} attribute @returns {string[]} */
function values(text, element, attribute) {
  const pattern = new RegExp(`<${element}\\b[^>]*?\\s${attribute}\\s*=\\s*["']([^"']*)`, 'g');
  return [...text.matchAll(pattern)].map((match) => match[1]);
}

/** A tetrahedron or one pixel, in the format that a name asks for. @param {string} name */
function standIn(name) {
  const corners = [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]];
  const faces = [[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]];
  switch (extname(name).toLowerCase()) {
    case '.png':
      return Buffer.from(pixel, 'base64');
    case '.obj':
      return [
        ...corners.map((corner) => `v ${corner.join(' ')}`),
        ...faces.map((face) => `f ${face.map((i) => i + 1).join(' ')}`),
      ].join('\n');
    default: {
      const triangles = faces.map((face) => new Float32Array([0, 0, 0, ...face.flatMap((i) => corners[i])]).buffer);
      const records = triangles.flatMap((triangle) => [...new Uint8Array(triangle), 0, 0]);
      return new Uint8Array([...new Uint8Array(80), faces.length, 0, 0, 0, ...records]);
    }
  }
}

/**
 * A URDF with a floating base, and with its fixed links kept. MuJoCo 3.3.8 changes the mass matrix by up to 1% when it
 * merges them.
 * @param {string} text
 */
function unfused(text) {
  const world = values(text, 'link', 'name').includes('world') ? '' : '<link name="world"/>';
  const joint = `<joint name="free" type="floating"><parent link="world"/><child link="${question.base}"/></joint>`;
  const mount = values(text, 'joint', 'type').includes('floating') ? '' : world + joint;
  const compiler = text.includes('<mujoco') ? '' : '<mujoco><compiler/></mujoco>';
  return text
    .replace('</robot>', `${mount}${compiler}</robot>`)
    .replace(/\s(fusestatic|strippath)="\w+"/g, '')
    .replace('<compiler', '<compiler fusestatic="false" strippath="true"');
}

/** Hands MuJoCo a file and all that it includes, and gives their text. @param {string} path @returns {string} */
function putWithIncludes(path) {
  const text = readFileSync(path, 'utf8').replace(/<!--[^]*?-->/g, '');
  put(path, text.includes('</robot>') ? unfused(text) : readFileSync(path));
  const places = values(text, 'include', 'file')
    .map((name) => [question.file, path].map((from) => resolve(dirname(from), name)));
  return text + places.map((paths) => putWithIncludes(paths.find(existsSync) ?? paths[0])).join('');
}

/** @param {string} text */
function putAssets(text) {
  const folders = ['', ...values(text, 'compiler', '(?:mesh|texture|asset)dir')];
  const ofUrdf = values(text, 'mesh', 'filename').map((name) => basename(name));
  const names = [...values(text, '(?:mesh|texture|hfield)', 'file'), ...ofUrdf];
  for (const path of folders.flatMap((folder) => names.map((name) => resolve(dirname(question.file), folder, name)))) {
    put(path, existsSync(path) && statSync(path).size <= meshBytesMax ? readFileSync(path) : standIn(path));
  }
}

/** This build of MuJoCo does not pass on its reason for a refusal. */
function open() {
  try {
    return mujoco.MjModel.loadFromXML(question.file);
  } catch {
    writeFileSync(question.answer, 'null');
    process.exit();
  }
}

putAssets(putWithIncludes(question.file));
const model = open();
const data = new mujoco.MjData(model);
model.opt.disableflags |= noConstraints;
model.opt.gravity.set([0, 0, -9.81]);

/** @param {number} count */
const range = (count) => [...Array(count).keys()];

/** @param {Float64Array} array @param {number} index @param {number} width */
const row = (array, index, width) => [...array.slice(width * index, width * (index + 1))];

/** @param {number} address */
const nameAt = (address) => Buffer.from(model.names.slice(address, model.names.indexOf(0, address))).toString();

const base = Math.max(1, mujoco.mj_name2id(model, bodyType, question.base));
const bodies = range(model.nbody).filter((body) => model.body_rootid[body] === base);
const joints = range(model.njnt).filter((joint) => bodies.includes(model.jnt_bodyid[joint]));
const dofs = range(model.nv).filter((dof) => bodies.includes(model.dof_bodyid[dof]));
const geoms = range(model.ngeom).filter((geom) => bodies.includes(model.geom_bodyid[geom]));
const [firstPosition, positionCount] = [model.jnt_qposadr[joints[0]], question.states[0].q.length];
const equalities = range(model.neq).filter((equality) => model.eq_active0[equality]);

function massMatrix() {
  const matrix = dofs.map(() => dofs.map(() => 0));
  for (const i of dofs) {
    for (let j = i, address = model.dof_Madr[i]; j >= 0; j = model.dof_parentid[j], address++) {
      matrix[i - dofs[0]][j - dofs[0]] = matrix[j - dofs[0]][i - dofs[0]] = data.qM[address];
    }
  }
  return matrix.flat();
}

/** Both ends of a loop in the world. @param {number} equality */
function anchors(equality) {
  return [model.eq_obj1id[equality], model.eq_obj2id[equality]].flatMap((id, end) => {
    const local = row(model.eq_data, equality, 11).slice(3 * end);
    const turned = range(3).map((i) => row(data.xmat, 3 * id + i, 3).reduce((sum, x, j) => sum + x * local[j], 0));
    const inWorld = row(data.xpos, id, 3).map((x, i) => x + turned[i]);
    return model.eq_objtype[equality] === siteType ? row(data.site_xpos, id, 3) : inWorld;
  });
}

/** @param {{ q: number[], v: number[] }} state */
function evaluate({ q, v }) {
  data.qpos.set(q, firstPosition);
  data.qvel.set(v, dofs[0]);
  mujoco.mj_forward(model, data);
  return {
    poses: bodies.map((body) => [...row(data.xpos, body, 3), ...row(data.xmat, body, 9)]),
    shapes: geoms.map((geom) =>
      [...row(data.geom_xpos, geom, 3), ...row(data.geom_xmat, geom, 9), ...row(model.geom_size, geom, 3)]),
    massMatrix: massMatrix(),
    bias: dofs.map((dof) => data.qfrc_bias[dof]),
    passive: dofs.map((dof) => data.qfrc_passive[dof]),
    anchors: equalities.filter((equality) => model.eq_type[equality] === connect).flatMap(anchors),
  };
}

/**
 * The torque on each dof at rest when every actuator pushes one way with a huge command, once its dynamics has settled.
 * A position servo is far from its target.
 * @param {number} sign
 */
function saturate(sign) {
  const huge = 1e6;
  data.qvel.fill(0);
  for (const actuator of range(model.nu)) {
    const [joint, gear] = [model.actuator_trnid[2 * actuator], model.actuator_gear[6 * actuator]];
    data.ctrl[actuator] = sign * huge;
    if (model.actuator_biasprm[10 * actuator + 1] !== 0 && model.actuator_trntype[actuator] !== tendonTransmission) {
      data.qpos[model.jnt_qposadr[joint]] = -sign * huge / gear;
    }
    if (model.actuator_actadr[actuator] >= 0) {
      const end = model.actuator_ctrlrange[2 * actuator + (sign > 0 ? 1 : 0)];
      data.act[model.actuator_actadr[actuator]] = model.actuator_ctrllimited[actuator] ? end : sign * huge;
    }
  }
  mujoco.mj_forward(model, data);
  return dofs.map((dof) => data.qfrc_actuator[dof]);
}

/** MuJoCo gives a URDF no actuators, but keeps its efforts. */
function torqueLimits() {
  const [low, high] = [saturate(-1), saturate(1)];
  return joints.map((joint) => {
    const ends = [low, high].map((torques) => torques[model.jnt_dofadr[joint] - dofs[0]]);
    return model.nu > 0 ? ends.sort((a, b) => a - b) : row(model.jnt_actfrcrange, joint, 2);
  });
}

/** A fixed tendon's coefficient for each of the robot's joints. @param {number} tendon */
function coefficients(tendon) {
  const wraps = tendon < 0 ? [] : range(model.tendon_num[tendon]).map((i) => model.tendon_adr[tendon] + i);
  const on = (/** @type {number} */ joint) => wraps.filter((wrap) => model.wrap_objid[wrap] === joint);
  return joints.map((joint) => on(joint).reduce((sum, wrap) => sum + model.wrap_prm[wrap], 0));
}

/** The coefficients of the joints' distances from their references, and then their sum. @param {number} equality */
function gear(equality) {
  const [first, second] = [model.eq_obj1id[equality], model.eq_obj2id[equality]].map(coefficients);
  const [constant, ratio] = row(model.eq_data, equality, 11);
  return [...first.map((coefficient, i) => coefficient - ratio * second[i]), constant];
}

/** Whether a plane meets a geom. Without any, one with the default masks would. @param {number} geom */
function meetsFloor(geom) {
  const floors = range(model.ngeom).filter((other) => model.geom_type[other] === plane);
  const masks = floors.map((floor) => [model.geom_contype[floor], model.geom_conaffinity[floor]]);
  const pairs = range(model.npair).map((pair) => [model.pair_geom1[pair], model.pair_geom2[pair]]);
  return pairs.some((pair) => pair.includes(geom) && floors.some((floor) => pair.includes(floor)))
    || (floors.length > 0 ? masks : [[1, 1]])
      .some(([type, affinity]) => (type & model.geom_conaffinity[geom]) | (affinity & model.geom_contype[geom]));
}

const isComparable = model.jnt_type[joints[0]] === freeJoint && dofs.length === question.states[0].v.length;
writeFileSync(question.answer, JSON.stringify(!isComparable ? null : {
  version: mujoco.mj_versionString(),
  hasActuators: model.nu > 0,
  bodies: bodies.map((body) => nameAt(model.name_bodyadr[body])),
  joints: joints.map((joint) => nameAt(model.name_jntadr[joint])),
  inertias: bodies.map((body) => [...row(model.body_iquat, body, 4), ...row(model.body_inertia, body, 3)]),
  ranges: joints.map((joint) => (model.jnt_limited[joint] ? row(model.jnt_range, joint, 2) : [0, 0])),
  friction: dofs.map((dof) => model.dof_frictionloss[dof]),
  couplings: equalities.filter((equality) => model.eq_type[equality] === jointEquality).map((equality) => {
    const ends = [model.eq_obj1id[equality], model.eq_obj2id[equality]].map((joint) => joints.indexOf(joint));
    return [...ends, ...row(model.eq_data, equality, 11).slice(0, 5)];
  }),
  gears: equalities.filter((equality) => model.eq_type[equality] === tendonEquality).map(gear),
  tendons: range(model.ntendon).filter((tendon) => model.tendon_limited[tendon])
    .map((tendon) => [...coefficients(tendon), ...row(model.tendon_range, tendon, 2)]),
  meetsFloor: geoms.map(meetsFloor),
  keyframes: range(model.nkey).map((key) =>
    row(model.key_qpos, key, model.nq).slice(firstPosition, firstPosition + positionCount)),
  states: question.states.map(evaluate),
  torques: torqueLimits(),
}));
