// Violations and other events: marks under the timeline, and a list. Each goes to its moment when clicked.
import { append, byId } from 'page.js';

/** @import { Player } from 'player.js' */
/** @import { Point } from 'trace.js' */
/**
 * @typedef {object} Moment
 * @property {'violation' | 'fall' | 'push' | 'stop' | 'arrival'} kind
 * @property {number} time
 * @property {string} text
 * @property {Point | null} place Of a violation.
 */

const signs = { violation: '✕', fall: '▼', push: '➜', stop: '■', arrival: '⚑' };

// The places for a mark along the timeline: one every few pixels.
const markSlots = 300;

// The list grows by this many as it is scrolled, since thousands at once would hold up the page.
const listedAtOnce = 200;

/**
 * @param {Player} player
 * @param {Moment[]} moments
 */
export function showMoments(player, moments) {
  markTimeline(player, moments);
  listMoments(player, moments);
  byId('happened', HTMLElement).hidden = moments.length === 0;
}

/**
 * @param {Player} player
 * @param {Moment[]} moments
 */
function markTimeline(player, moments) {
  // Of marks that would lie on top of each other, the first stands for all.
  const taken = new Set();
  for (const moment of moments) {
    const share = moment.time / (player.end || 1);
    const slot = `${moment.kind} ${Math.round(markSlots * share)}`;
    if (taken.has(slot)) continue;
    taken.add(slot);
    const mark = append(byId('marks', HTMLElement), 'button', moment.kind, signs[moment.kind]);
    Object.assign(mark, { title: moment.text, ariaLabel: moment.text, tabIndex: -1 });
    mark.style.left = `${100 * share}%`;
    mark.addEventListener('click', () => player.jump(moment.time));
  }
}

/**
 * @param {Player} player
 * @param {Moment[]} moments
 */
function listMoments(player, moments) {
  const list = byId('events', HTMLElement);
  const listMore = () => {
    for (const moment of moments.slice(list.childElementCount, list.childElementCount + listedAtOnce)) {
      const entry = append(list, 'button');
      append(entry, 'b', moment.kind, signs[moment.kind]);
      entry.append(` ${moment.text}`);
      entry.addEventListener('click', () => {
        player.jump(moment.time);
        byId('player', HTMLElement).scrollIntoView({ block: 'nearest' });
      });
    }
  };
  list.addEventListener('scroll', () => {
    const nearsEnd = list.scrollTop + 2 * list.clientHeight > list.scrollHeight;
    if (nearsEnd) listMore();
  });
  listMore();
}
