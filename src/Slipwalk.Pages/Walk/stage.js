// The animation: a view of the ground, the walker on it, and violations that can be clicked.
import { byId, pageSubject } from 'page.js';
import { isCurrent, sightOf, viewOf } from 'recording.js';
import { openingAngles, tiltRange, turnByDrag } from 'scene.js';
import { openStudio } from 'studio.js';
import { readAt } from 'trace.js';

/** @import { Moment } from 'moments.js' */
/** @import { Player } from 'player.js' */
/** @import { Framing, Recording } from 'recording.js' */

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
 * @param {Recording} recording
 */
export function showStage(player, recording) {
  const { trace, moments } = recording;
  const canvas = byId('scene', HTMLCanvasElement);
  const view = viewOf(byId('surface', HTMLCanvasElement), canvas, recording);
  /** @type {Framing} */
  const framing = { whole: false, zoom: 1, ...openingAngles(trace.ticks.heading[0]) };
  const placed = moments.flatMap((moment) => (moment.place ? [{ place: moment.place, moment }] : []));
  /** @type {{at: number[], moment: Moment}[]} */
  let crosses = [];

  function draw() {
    const { time } = player;
    const project = view.draw(time, sightOf(recording, time, Infinity), framing);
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

  byId('film', HTMLButtonElement).addEventListener('click', () => {
    player.jump(player.time);
    openStudio(recording, framing, { subject: pageSubject(), time: player.time, rate: player.rate });
  });

  byId('stage', HTMLElement).classList.toggle('space', trace.land !== null);
  addViewButtons(framing, trace.land && (() => readAt(trace, player.time)('heading')), draw);
  new ResizeObserver(draw).observe(canvas);
  player.watch(draw);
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
