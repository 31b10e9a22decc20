// The animation: a view of the ground, the walker on it, and violations that can be clicked.
import { instant } from 'numbers.js';
import { byId } from 'page.js';
import { openingAngles, tiltRange, turnByDrag } from 'scene.js';
import { sideView } from 'side-view.js';
import { sightAt } from 'sights.js';
import { spaceView } from 'space-view.js';
import { readAt } from 'trace.js';

/** @import { Robot } from 'joint-trace.js' */
/** @import { Moment } from 'moments.js' */
/** @import { Player } from 'player.js' */
/** @import { Place, Trace } from 'trace.js' */
/** @import { Projection, Sight } from 'walker.js' */
/** @typedef {{whole: boolean, zoom: number, turn: number, tilt: number}} Framing */
/**
 * Draws a time of the walk, and says where it has put things.
 * @typedef {(time: number, sight: Sight, framing: Framing) => Projection} View
 */

// How long an event's caption stays, s: most of a step.
const captionSeconds = 0.4;

// How near a click must be to a violation's cross: about a fingertip.
const clickPixels = 14;

// In radians.
const rightAngle = Math.PI / 2;
const turnPerClick = Math.PI / 8;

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
  const view = trace.land
    ? spaceView(byId('surface', HTMLCanvasElement), canvas, trace, trace.land, waypoints, robot)
    : sideView(canvas, trace, /** @type {NonNullable<Trace['section']>} */ (trace.section));
  /** @type {Framing} */
  const framing = { whole: false, zoom: 1, ...openingAngles(trace.ticks.heading[0]) };
  const placed = moments.flatMap((moment) => (moment.place ? [{ place: moment.place, moment }] : []));
  /** @type {{at: number[], moment: Moment}[]} */
  let crosses = [];

  function draw() {
    const { time } = player;
    const violations = placed.map(({ place, moment }) => ({ place, current: isCurrent(moment, time) }));
    const project = view(time, { ...sightAt(trace, time), violations }, framing);
    crosses = placed.map(({ place, moment }) => ({ at: project(place), moment }));
    const told = moments.findLast((moment) => moment.kind !== 'push' && isCurrent(moment, time));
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
      turnByDrag(framing, event.movementX, event.movementY);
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
