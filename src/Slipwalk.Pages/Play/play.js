// The live page: it joins the socket, the view, the gauges and the controls.
import { download } from 'download.js';
import { readFigure } from 'figure.js';
import { Gauges, listViolations, show } from 'gauges.js';
import { Hand } from 'hand.js';
import { Helm } from 'helm.js';
import { labelKeys } from 'keyboard.js';
import { connect } from 'link.js';
import { LiveView } from 'live-view.js';
import { paced } from 'pacing.js';
import { byId } from 'page.js';
import { openStudio } from 'studio.js';
import { endOf, readLand, readTrace } from 'trace.js';
import { fromBase64, unpackAll } from 'unpack.js';

/** @import { Frame, Message, Reel, Setting } from 'link.js' */
/** @import { Land } from 'trace.js' */
/** @import { Packed } from 'unpack.js' */

// A notice stays this long, and longer for each of its characters, ms.
const noticeTime = { least: 2500, each: 60 };

// What a zoom button multiplies by.
const zoomStep = 1.3;

const canvas = byId('scene', HTMLCanvasElement);
const [walker, course, simulator, rate] =
  ['walker', 'course', 'simulator', 'rate'].map((id) => byId(id, HTMLSelectElement));

/** @type {LiveView | null} */
let view = null;
let noticeTimer = 0;

const redraw = paced(() => view?.frame && draw(view, view.frame));
const send = connect(handle, (trouble) => {
  show('offline', trouble ?? '');
  byId('offline', HTMLElement).hidden = trouble === null;
});
const actions = {
  stop: () => order('stop', {}, 0),
  restart: () => order('restart'),
  pause: () => send(view?.frame?.isPaused ? 'resume' : 'pause'),
};
const gauges = new Gauges();
const helm = new Helm(send, actions, commandedShare);
const hand = new Hand(canvas, {
  go: ([x, y]) => order('go', { x, y }),
  shove: (x, y) => send('shove', { x, y }),
  redraw,
});

onPress('pause', actions.pause);
onPress('stop', actions.stop);
onPress('restart', actions.restart);
onPress('again', actions.restart);
onPress('save', () => send('save'));
onPress('film', () => send('film'));
onPress('closer', () => view?.zoom(zoomStep));
onPress('further', () => view?.zoom(1 / zoomStep));
rate.onchange = () => send('rate', { rate: Number(rate.value) });
walker.onchange = course.onchange = simulator.onchange = choose;
new ResizeObserver(redraw).observe(canvas);
labelKeys();

/**
 * @param {Message} message
 * @returns {Promise<void>}
 */
async function handle(message) {
  if (message.type === 'scene') await setScene(message);
  if (!view) return;
  switch (message.type) {
    case 'ground':
      // The frames go on while it is unpacked.
      setGround(view, message.land);
      break;
    case 'route':
      view.route = message.route;
      break;
    case 'violations':
      view.violations = message.latest;
      listViolations(message.latest);
      break;
    case 'frame':
      if (message.rate !== view.frame?.rate) rate.value = String(message.rate);
      view.take(message);
      gauges.take(message);
      send('next');
      break;
    case 'notice':
      showChoice(view.setting);
      notify(message.text);
      break;
    case 'saved':
      download(message.name, new Blob([fromBase64(message.bytes)]));
      notify(`Saved to your downloads. To repeat this walk exactly, ${message.runs}`);
      break;
    case 'reel':
      await film(view, message);
      break;
  }
  redraw();
}

/**
 * @param {Setting} setting
 * @returns {Promise<void>}
 */
async function setScene(setting) {
  const figure = setting.figure && await readFigure(setting.figure);
  view?.scene.dispose();
  view = hand.view = new LiveView(setting, figure);
  walker.replaceChildren(...setting.walkers.map((name) => new Option(name)));
  course.replaceChildren(...setting.courses.map((name) => new Option(name)));
  simulator.hidden = !figure;
  document.body.classList.toggle('planar', setting.isPlanar);
  byId('planar', HTMLElement).hidden = !setting.isPlanar;
  showChoice(setting);
}

/**
 * @param {LiveView} shown
 * @param {Land<Packed>} land
 * @returns {Promise<void>}
 */
async function setGround(shown, land) {
  shown.scene.setGround(await readLand(land));
  redraw();
}

/** @param {Setting} setting What is played, which is not what was last chosen if that could not be set up. */
function showChoice({ choice }) {
  walker.value = choice.walker;
  course.value = choice.course;
  simulator.value = choice.simulator;
  document.body.classList.remove('busy');
}

function choose() {
  document.body.classList.add('busy');
  order('choose', { choice: { walker: walker.value, course: course.value, simulator: simulator.value } });
}

/**
 * Sends something that takes the place of the steering so far.
 * @param {string} verb
 * @param {object} [fields]
 * @param {number | null} [speed] The share of the speed that it commands, if the page knows that.
 */
function order(verb, fields, speed = null) {
  helm.letGo(speed);
  send(verb, fields);
}

/** @returns {number} The commanded forward speed, as a share of its range. */
function commandedShare() {
  if (!view?.frame) return 0;
  const [speed] = view.frame.commanded;
  return speed / (speed > 0 ? view.setting.forwardMax : view.setting.backwardMax);
}

/**
 * @param {LiveView} shown
 * @param {Frame} frame
 */
function draw(shown, frame) {
  shown.draw();
  hand.draw();
  gauges.draw(frame, shown.setting);
  show('pause', frame.isPaused ? 'Resume' : 'Pause');
  show('ending', frame.ending ?? '');
  byId('ended', HTMLElement).hidden = !frame.ending;
}

/** @param {string} text */
function notify(text) {
  const notice = byId('notice', HTMLElement);
  notice.textContent = text;
  notice.hidden = false;
  clearTimeout(noticeTimer);
  noticeTimer = window.setTimeout(() => { notice.hidden = true; }, noticeTime.least + noticeTime.each * text.length);
}

/**
 * @param {LiveView} shown
 * @param {Reel} reel
 * @returns {Promise<void>}
 */
async function film({ figure, framing }, { subject, poses, moments, waypoints, causes, ...reel }) {
  const trace = await readTrace(reel.trace);
  const robot = figure && poses && { figure, poses: await unpackAll(poses) };
  const recording = { trace, robot, moments, waypoints, causes };
  openStudio(recording, { ...framing, whole: false }, { subject, time: endOf(trace), rate: rate.value });
}

/**
 * @param {string} id
 * @param {() => void} action
 */
function onPress(id, action) {
  byId(id, HTMLButtonElement).onclick = () => {
    action();
    redraw();
  };
}
