// The dialog in which the user chooses a film's span and speed, and saves it or a still.
import { download, fileName } from 'download.js';
import { Film } from 'film.js';
import { clamp } from 'numbers.js';
import { byId } from 'page.js';
import { endOf } from 'trace.js';
import { encodeVideo, frameRate } from 'video.js';

/** @import { Shot } from 'film.js' */
/** @import { Framing, Recording } from 'recording.js' */

// In seconds: the span that is offered, and how far it reaches beyond the time shown, which takes in all of a fall.
const spanOffered = 20;
const sequelOffered = 5;

// In seconds: how long a film holds its last picture, and the longest film, which is under 1 GB.
const holdSeconds = 2;
const lengthMax = 600;

// A span is shown to this many decimals of a second, as the clock is.
const decimals = 3;

const dialog = byId('studio', HTMLDialogElement);
const controls = byId('shot', HTMLFieldSetElement);
const status = byId('studio-status', HTMLElement);
const [still, from, to, title, titles, forces] =
  ['time', 'from', 'to', 'title', 'titles', 'forces'].map((name) => byId(`shot-${name}`, HTMLInputElement));
const [rate, height] = ['rate', 'height'].map((name) => byId(`shot-${name}`, HTMLSelectElement));

/**
 * Opens the dialog. Closing it cancels a video that is under way.
 * @param {Recording} recording
 * @param {Framing} framing
 * @param {{subject: string, time: number, rate: string}} shown What the page shows, at which time and speed.
 */
export function openStudio(recording, framing, shown) {
  if (dialog.open) return;
  const film = new Film(recording, framing);
  const [first, last] = [recording.trace.ticks.t[0], endOf(recording.trace)];
  const closing = new AbortController();
  const { signal } = closing;
  offerSpan(first, last, shown.time);
  title.value = shown.subject;
  rate.value = shown.rate;
  rate.value ||= '1';

  let shot = setUp();
  still.value = String(shown.time);
  preview(film, still.valueAsNumber);

  /** @returns {Shot} */
  function setUp() {
    const chosen = readShot(first, last);
    film.setUp(chosen);
    Object.assign(still, { min: chosen.from, max: chosen.to });
    const fault = faultOf(chosen);
    status.textContent = fault ?? `The video will last ${(frameCount(chosen) / frameRate).toFixed(1)} s.`;
    byId('save-video', HTMLButtonElement).disabled = fault !== null;
    return chosen;
  }

  controls.addEventListener('change', ({ target }) => {
    if (target === still) return;
    shot = setUp();
    if (target === from || target === to) still.value = String(target === from ? shot.from : shot.to);
    preview(film, still.valueAsNumber);
  }, { signal });
  still.addEventListener('input', () => preview(film, still.valueAsNumber), { signal });

  /** @type {(id: string, action: () => void) => void} */
  const onClick = (id, action) => byId(id, HTMLButtonElement).addEventListener('click', action, { signal });
  onClick('save-still', () => save(stillOf(film, still.valueAsNumber), shot.title, signal));
  onClick('save-video', () => save(videoOf(film, shot, signal), shot.title, signal));
  onClick('studio-close', () => dialog.close());
  dialog.addEventListener('close', () => {
    closing.abort();
    film.dispose();
  }, { signal });
  controls.disabled = false;
  dialog.showModal();
}

/**
 * The start of the walk, or else the stretch around the time that is shown.
 * @param {number} first
 * @param {number} last
 * @param {number} time
 */
function offerSpan(first, last, time) {
  const end = Math.min(Math.max(first + spanOffered, time + sequelOffered), last);
  const scale = 10 ** decimals;
  from.value = String(Math.floor(scale * Math.max(first, end - spanOffered)) / scale);
  to.value = String(Math.ceil(scale * end) / scale);
}

/**
 * @param {number} first The walk's first time. An empty field stands for its end of the walk.
 * @param {number} last
 * @returns {Shot}
 */
function readShot(first, last) {
  return {
    from: from.value === '' ? first : clamp(from.valueAsNumber, first, last),
    to: to.value === '' ? last : clamp(to.valueAsNumber, first, last),
    rate: Number(rate.value),
    height: Number(height.value),
    title: title.value,
    hasTitles: titles.checked,
    hasForces: forces.checked,
  };
}

/**
 * @param {Shot} shot
 * @returns {string | null} Why it cannot be filmed.
 */
function faultOf(shot) {
  if (shot.to <= shot.from) return 'A video must begin before it ends, and within the walk.';
  const isTooLong = (shot.to - shot.from) / shot.rate > lengthMax;
  return isTooLong ? `A video may last ${lengthMax / 60} minutes. Choose a shorter span, or a higher speed.` : null;
}

/**
 * @param {Shot} shot
 * @returns {number}
 */
function frameCount(shot) {
  return Math.ceil(frameRate * (shot.to - shot.from) / shot.rate) + frameRate * holdSeconds;
}

/**
 * @param {Film} film
 * @param {number} time
 */
function preview(film, time) {
  film.draw(time);
  const canvas = byId('preview', HTMLCanvasElement);
  canvas.getContext('2d')?.drawImage(film.canvas, 0, 0, canvas.width, canvas.height);
}

/** @typedef {{content: Blob, span: string, extension: string}} Saved */

/**
 * @param {Film} film
 * @param {number} time
 * @returns {Promise<Saved>}
 */
async function stillOf(film, time) {
  film.draw(time);
  /** @type {Blob | null} */
  const content = await new Promise((resolve) => film.canvas.toBlob(resolve));
  if (!content) throw new Error('the browser could not encode the picture.');
  return { content, span: `at ${time.toFixed(2)} s`, extension: 'png' };
}

/**
 * @param {Film} film
 * @param {Shot} shot
 * @param {AbortSignal} signal
 * @returns {Promise<Saved>}
 */
async function videoOf(film, shot, signal) {
  const count = frameCount(shot);
  let drawn = NaN;
  const content = await encodeVideo(film.canvas, count, (frame) => {
    const time = Math.min(shot.from + shot.rate * frame / frameRate, shot.to);
    if (time !== drawn) preview(film, time);
    drawn = time;
    still.value = String(time);
    status.textContent = `Filming: ${Math.floor(100 * frame / count)}%. Close this to cancel.`;
  }, signal);
  return { content, span: `${shot.from.toFixed(1)} to ${shot.to.toFixed(1)} s`, extension: 'mp4' };
}

/**
 * @param {Promise<Saved>} making
 * @param {string} subject
 * @param {AbortSignal} signal
 */
async function save(making, subject, signal) {
  controls.disabled = true;
  const outcome = await making.then(({ content, span, extension }) => {
    const name = `${fileName(subject, span)}.${extension}`;
    download(name, content);
    return `Saved to your downloads: ${name}`;
  }, (error) => `Nothing was saved: ${error.message}`);

  // The dialog may have been opened anew since.
  if (signal.aborted) return;
  status.textContent = outcome;
  controls.disabled = false;
}
