// The words on a film's picture: its subject, its clock, and what has just happened.
import { instant } from 'numbers.js';
import { colour, font } from 'palette.js';
import { isCurrent, lasts } from 'recording.js';

/** @import { Moment } from 'moments.js' */
/** @import { Pen } from 'pen.js' */
/** @import { Recording } from 'recording.js' */
/** @typedef {{text: string, style: string}} Caption */

/** What the titles may cover of the picture, in a pen's pixels. */
export const titleMargins = { top: 40, bottom: 84, side: 20 };

// A caption stays for this long of the film, s: time to read it.
const captionSeconds = 2;

// In a pen's pixels: a caption's letters, its lines, and the space around them. It has at most so many lines.
const letterSize = 15;
const lineHeight = 20;
const padding = 8;
const linesMax = 3;

// The share of the picture's width that the subject may take, which leaves room for the clock.
const subjectShare = 0.7;

/** @type {Record<string, string | undefined>} */
const styles = { violation: colour.bad, fall: colour.bad, push: colour.purple };

/**
 * @param {Recording} recording
 * @param {number} time
 * @param {number} rate The walk's seconds in one of the film.
 * @returns {Caption[]} A late event. A failure that ends the walk stays, with what led to it.
 */
export function captionAt({ moments, causes }, time, rate) {
  const failure = moments.find(({ kind }) => kind === 'fall') ?? (causes ? moments.at(-1) : undefined);
  if (failure && failure.time <= time + instant) {
    return [captionOf(failure), ...(causes ? [{ text: causes, style: colour.ink }] : [])];
  }

  // Of events that crowd each other, the first is told.
  let told = null;
  for (const moment of moments) {
    if (moment.time > time + instant) break;
    if (!told || moment.time > told.time + rate * captionSeconds) told = moment;
  }
  const shown = told && time <= told.time + rate * captionSeconds
    ? told
    : moments.findLast((moment) => lasts(moment) && isCurrent(moment, time));
  return shown ? [captionOf(shown)] : [];
}

/**
 * @param {Moment} moment
 * @returns {Caption}
 */
function captionOf({ text, kind }) {
  return { text, style: styles[kind] ?? colour.ink };
}

/**
 * @param {Pen} pen
 * @param {string} subject
 * @param {number} time
 * @param {number} rate
 * @param {Caption[]} captions
 */
export function drawTitles(pen, subject, time, rate, captions) {
  const { top, side } = titleMargins;
  const speed = rate === 1 ? 'real time' : `${rate} × real time`;
  const [heading = ''] = wrap(pen, subject, '600 18px', subjectShare * pen.width, 1);
  pen.label(heading, [side, top - 14], 'left', colour.ink, '600 18px');
  pen.label(`${time.toFixed(2)} s · ${speed}`, [pen.width - side, top - 14], 'right', colour.ink, `${letterSize}px`);

  const size = `${letterSize}px`;
  /** @type {{line: string, style: string}[]} */
  const lines = [];
  for (const { text, style } of captions) {
    const room = linesMax - lines.length;
    lines.push(...wrap(pen, text, size, pen.width - 2 * side, room).map((line) => ({ line, style })));
  }
  if (lines.length === 0) return;
  const above = pen.height - lines.length * lineHeight - 2 * padding;
  pen.fill([[0, above], [pen.width, above], [pen.width, pen.height], [0, pen.height]], '#ffffffe0');
  for (const [i, { line, style }] of lines.entries()) {
    pen.label(line, [pen.width / 2, above + padding + (i + 0.5) * lineHeight], 'center', style, size);
  }
}

/**
 * @param {Pen} pen
 * @param {string} text
 * @param {string} size
 * @param {number} width
 * @param {number} most Lines. What does not fit them is cut.
 * @returns {string[]}
 */
function wrap({ context }, text, size, width, most) {
  context.font = `${size} ${font}`;
  /** @type {string[]} */
  const lines = [];
  let rest = text;
  while (rest !== '' && lines.length < most) {
    let length = 1;
    while (length < rest.length && context.measureText(`${rest.slice(0, length + 1)}…`).width <= width) length++;
    const space = rest.lastIndexOf(' ', length);
    const end = length < rest.length && space > 0 ? space : length;
    const isCut = lines.length + 1 === most && end < rest.length;
    lines.push(rest.slice(0, end) + (isCut ? '…' : ''));
    rest = rest.slice(end).trimStart();
  }
  return lines;
}
