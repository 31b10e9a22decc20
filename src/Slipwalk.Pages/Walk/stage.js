// The animation: a view of the ground, the walker on it, and violations that can be clicked.
import { clamp, instant } from 'numbers.js';
import { byId } from 'page.js';
import { colour } from 'palette.js';
import { Pen } from 'pen.js';
import { sideView } from 'side-view.js';
import { spaceView } from 'space-view.js';
import { readAt } from 'trace.js';
import { drawForces, drawSpringMass } from 'walker.js';

/** @import { Robot } from 'joint-trace.js' */
/** @import { Moment } from 'moments.js' */
/** @import { Player } from 'player.js' */
/** @import { Place, Trace } from 'trace.js' */
/** @import { Projection } from 'walker.js' */
/** @typedef {{whole: boolean, zoom: number, turn: number, tilt: number}} Framing */
/**
 * Draws the ground and the track on it at a time, and says how to draw more.
 * @typedef {(time: number, framing: Framing) => Projection} View
 */

// How long an event's caption stays, s: most of a step.
const captionSeconds = 0.4;

// How near a click must be to a violation's cross: about a fingertip.
const clickPixels = 14;

// In radians. The view opens from the side and a little behind and above, where both legs show.
const opening = { turn: 1.05, tilt: 0.36 };
const rightAngle = Math.PI / 2;
const turnPerClick = Math.PI / 8;
const dragPerPixel = { turn: 0.008, tilt: 0.006 };

// From just above the ground to just short of straight down, rad.
const tiltRange = { least: 0.05, most: 1.5 };

// Beyond this range, the walker no longer fits the view, or the ground no longer fills it.
const zoomRange = { least: 0.35, most: 4 };
const zoomPerClick = 1.4;

/**
 * @param {Player} player
 * @param {Trace} trace
 * @param {Moment[]} moments
 * @param {Place[]} waypoints
 * @param {Robot | null} robot Null for the spring-mass model.
 */
export function showStage(player, trace, moments, waypoints, robot) {
  const canvas = byId('scene', HTMLCanvasElement);
  const pen = new Pen(canvas);
  const view = trace.land
    ? spaceView(pen, byId('surface', HTMLCanvasElement), trace, trace.land, waypoints, robot)
    : sideView(pen, trace, /** @type {NonNullable<Trace['section']>} */ (trace.section));
  // Starting from an axis of the map, and not the heading itself, the view never begins edge-on to stairs.
  const quarter = Math.round(trace.ticks.heading[0] / rightAngle) * rightAngle;
  /** @type {Framing} */
  const framing = { whole: false, zoom: 1, turn: quarter + opening.turn, tilt: opening.tilt };
  /** @type {{at: number[], moment: Moment}[]} */
  let crosses = [];

  function draw() {
    pen.begin();
    const project = view(player.time, framing);
    if (!robot) drawSpringMass(pen, trace, player.time, project);
    drawForces(pen, trace, player.time, project);
    crosses = moments
      .flatMap((moment) => (moment.place ? [{ at: project(moment.place), moment }] : []))
      .filter(({ at }) => pen.shows(at));
    crosses.forEach(({ at, moment }) => drawCross(pen, at, isCurrent(moment, player.time)));
    const told = moments.findLast((moment) => moment.kind !== 'push' && isCurrent(moment, player.time));
    Object.assign(byId('caption', HTMLElement), { hidden: !told, textContent: told?.text, className: told?.kind });
  }

  const crossUnder = (/** @type {MouseEvent} */ { offsetX, offsetY }) => crosses
    .map(({ at, moment }) => ({ moment, away: Math.hypot(at[0] - offsetX, at[1] - offsetY) }))
    .filter(({ away }) => away < clickPixels)
    .sort((a, b) => a.away - b.away)[0]?.moment;
  canvas.addEventListener('click', (event) => {
    const moment = crossUnder(event);
    if (moment) player.jump(moment.time);
  });
  canvas.addEventListener('pointermove', (event) => {
    const moment = crossUnder(event);
    canvas.title = moment?.text ?? '';
    canvas.style.cursor = moment ? 'pointer' : '';
    if (trace.land && event.buttons) {
      framing.turn -= dragPerPixel.turn * event.movementX;
      framing.tilt = clamp(framing.tilt + dragPerPixel.tilt * event.movementY, tiltRange.least, tiltRange.most);
      draw();
    }
  });

  byId('stage', HTMLElement).classList.toggle('space', trace.land !== null);
  addViewButtons(framing, trace.land && (() => readAt(trace, player.time)('heading')), draw);
  new ResizeObserver(draw).observe(canvas);
  player.watch(draw);
}

/**
 * @param {Moment} moment
 * @param {number} time
 * @returns {boolean}
 */
function isCurrent(moment, time) {
  const lasts = moment.kind === 'stop' || moment.kind === 'arrival';
  const hasBegun = time >= moment.time - instant;
  return hasBegun && (lasts || time < moment.time + captionSeconds);
}

/**
 * @param {Pen} pen
 * @param {number[]} at
 * @param {boolean} current
 */
function drawCross(pen, [x, y], current) {
  const arm = current ? 7 : 5;
  const cross = [[x - arm, y - arm], [x + arm, y + arm], [NaN, NaN], [x - arm, y + arm], [x + arm, y - arm]];
  if (current) pen.disc([x, y], 20, '#b3261e30');
  pen.stroke(cross, '#fff', 5.5);
  pen.stroke(cross, colour.bad, 2.8);
}

/**
 * @param {Framing} framing
 * @param {(() => number) | null} heading The walker's at present, if the view can turn.
 * @param {() => void} draw
 */
function addViewButtons(framing, heading, draw) {
  /** @type {Record<string, () => Partial<Framing>>} */
  const changes = {
    'zoom-in': () => ({ zoom: Math.min(framing.zoom * zoomPerClick, zoomRange.most) }),
    'zoom-out': () => ({ zoom: Math.max(framing.zoom / zoomPerClick, zoomRange.least) }),
    whole: () => ({ whole: !framing.whole, zoom: 1 }),
  };
  if (heading) {
    changes['from-side'] = () => ({ turn: heading() + rightAngle, tilt: tiltRange.least });
    changes['from-above'] = () => ({ turn: heading() + rightAngle, tilt: tiltRange.most });
    changes['turn-left'] = () => ({ turn: framing.turn + turnPerClick });
    changes['turn-right'] = () => ({ turn: framing.turn - turnPerClick });
  }
  for (const [id, change] of Object.entries(changes)) {
    const button = byId(id, HTMLButtonElement);
    button.hidden = false;
    button.addEventListener('click', () => {
      Object.assign(framing, change());
      byId('whole', HTMLButtonElement).ariaPressed = String(framing.whole);
      draw();
    });
  }
}
