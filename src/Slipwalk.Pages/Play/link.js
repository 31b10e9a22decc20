// The socket to the tool, and the messages that come through it from Bulletin.cs and Request.cs.

/** @import { PackedFigure } from 'figure.js' */
/** @import { Moment } from 'moments.js' */
/** @import { Land, Place, Point, Recorded } from 'trace.js' */
/** @import { Packed } from 'unpack.js' */
/** @import { Footprint, Sight } from 'walker.js' */
/**
 * @typedef {object} Setting What is played.
 * @property {'scene'} type
 * @property {string[]} walkers
 * @property {string[]} courses
 * @property {{walker: string, course: string, simulator: string}} choice
 * @property {number} height m.
 * @property {number} mass kg.
 * @property {PackedFigure | null} figure
 * @property {number} forwardMax m/s.
 * @property {number} backwardMax m/s, as a positive number.
 * @property {number} shoveMax What the hardest shove adds to the velocity, m/s.
 * @property {boolean} isPlanar
 */
/**
 * @typedef {object} Frame The walk at one tick. Each must be answered with 'next'.
 * @property {'frame'} type
 * @property {number} walk It changes with each restart.
 * @property {number} time s.
 * @property {Sight['pose']} pose
 * @property {number[] | null} positions A robot's q.
 * @property {Footprint[]} footholds
 * @property {number} headingDeg
 * @property {number[]} speeds Forward and to the left over the last two steps, m/s.
 * @property {number[]} commanded The same as they are commanded now.
 * @property {string} doing
 * @property {number} violationCount
 * @property {string | null} ending
 * @property {boolean} isPaused
 * @property {number} rate
 * @property {boolean} lags
 */
/**
 * @typedef {object} Reel The last minute of a walk, for a film.
 * @property {'reel'} type
 * @property {string} subject
 * @property {Recorded<Packed>} trace
 * @property {Record<string, Packed> | null} poses A robot's.
 * @property {Moment[]} moments
 * @property {Place[]} waypoints
 * @property {string | null} causes
 */
/** @typedef {{name: string, text: string, place: Point, end: number}} Violation */
/**
 * @typedef {Setting | Frame | {type: 'ground', land: Land<Packed>} | {type: 'route', route: Place[]}
 *   | {type: 'violations', latest: Violation[]} | {type: 'notice', text: string}
 *   | {type: 'saved', name: string, runs: string, bytes: string} | Reel} Message
 */
/** @typedef {(verb: string, fields?: object) => void} Send */

const retryMilliseconds = 1000;

/**
 * Keeps a socket open. Messages are handled one after another, even where that takes a while.
 * @param {(message: Message) => Promise<void>} handle
 * @param {(trouble: string | null) => void} onChange Is told why the socket is closed, or null once it is served.
 * @returns {Send} It drops what is sent while the socket is closed.
 */
export function connect(handle, onChange) {
  let handled = Promise.resolve();
  let socket = open();

  /** @returns {WebSocket} */
  function open() {
    const opening = new WebSocket(`ws://${location.host}/socket`);
    opening.onmessage = ({ data }) => {
      onChange(null);
      handled = handled.then(() => handle(JSON.parse(data))).catch(reportError);
    };
    opening.onclose = ({ reason }) => {
      onChange(reason || 'Not connected. Is slipwalk play still running?');
      setTimeout(() => { socket = open(); }, retryMilliseconds);
    };
    return opening;
  }

  return (verb, fields = {}) => {
    if (socket.readyState === WebSocket.OPEN) socket.send(JSON.stringify({ verb, ...fields }));
  };
}
