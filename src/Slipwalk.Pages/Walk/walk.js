// The report of one walk. With #t=2.5 after its address, it is paused at that time.
import { showEstimate } from 'estimate-plots.js';
import { hasPaintedLegs } from 'figure.js';
import { readRobot } from 'joint-trace.js';
import { showMoments } from 'moments.js';
import { byId, pageData } from 'page.js';
import { Player } from 'player.js';
import { showStage } from 'stage.js';
import { topView } from 'top-view.js';
import { showTorques } from 'torque-plots.js';
import { endOf, readTrace } from 'trace.js';
import { WalkPlots } from 'walk-plots.js';

/** @import { Hlip, Sets } from 'gait-traces.js' */
/** @import { RecordedRobot } from 'joint-trace.js' */
/** @import { Moment } from 'moments.js' */
/** @import { Place, Recorded } from 'trace.js' */
/** @import { Packed } from 'unpack.js' */
/**
 * @typedef {object} Report
 * @property {Recorded<Packed>} trace
 * @property {RecordedRobot<Packed> | null} robot
 * @property {{hlip: Hlip, sets: Sets | null}} forward
 * @property {{hlip: Hlip, sets: Sets | null} | null} lateral
 * @property {Place[]} waypoints
 * @property {Moment[]} moments
 * @property {string | null} causes What led to its fall or its first violation.
 * @property {number | null} openAt The time at which the walk failed, if it did.
 */

const report = /** @type {Report} */ (pageData());
const { forward, lateral, waypoints, moments, openAt } = report;
const trace = await readTrace(report.trace);
const robot = report.robot && await readRobot(report.robot);
const player = new Player(endOf(trace), moments.map(({ time }) => time));
player.jump(askedTime() ?? openAt ?? 0);
addEventListener('hashchange', () => {
  const time = askedTime();
  if (time !== null) player.jump(time);
});
byId('legs', HTMLElement).hidden = robot !== null && !hasPaintedLegs(robot.figure);
showStage(player, { trace, robot, moments, waypoints, causes: openAt === null ? null : report.causes });
showMoments(player, moments);

const plots = new WalkPlots(byId('plots', HTMLElement), player, trace, robot ? 'centre of mass' : 'mass');
if (robot) await showTorques(plots, robot);
if (robot?.estimates) await showEstimate(plots, robot.estimates);
if (trace.land) {
  const { t, x, y } = trace.ticks;
  await plots.withDot(topView(trace, trace.land, waypoints, moments), t, x, y);
}
await plots.phase('forward', forward.hlip);
await plots.forces();
await plots.speed('forward');
await plots.errors('forward', forward.sets);
await plots.height();
if (lateral) {
  await plots.phase('lateral', lateral.hlip);
  await plots.errors('lateral', lateral.sets);
  await plots.speed('lateral');
}

const opensAtAMoment = askedTime() !== null || openAt !== null;
const prefersStill = matchMedia('(prefers-reduced-motion: reduce)').matches;
if (!opensAtAMoment && !prefersStill) player.play();

/** @returns {number | null} The time that the address gives. */
function askedTime() {
  const asked = /^#t=(\d+\.?\d*|\.\d+)$/.exec(location.hash);
  return asked && Number(asked[1]);
}
