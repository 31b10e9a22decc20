// Violations and other events: marks under the timeline, and a list. Each goes to its moment when clicked.
import { append, byId } from 'page.js';

/** @import { Player } from 'player.js' */
/** @import { Point } from 'trace.js' */
/** @typedef {{kind: 'violation' | 'fall' | 'push' | 'stop' | 'arrival', time: number, text: string, place: Point | null}} Moment */

const signs = { violation: '✕', fall: '▼', push: '➜', stop: '■', arrival: '⚑' };
const markSlots = 300;
const listedAtOnce = 200;

/**
 * @param {Player} player
 * @param {Moment[]} moments
 */
export function showMoments(player, moments) {
  // Of marks that would lie on top of each other, the first stands for all.
  const taken = new Set();
  for (const moment of moments) {
    const share = moment.time / (player.end || 1);
    const slot = `${moment.kind} ${Math.round(markSlots * share)}`;
    if (taken.has(slot)) continue;
    taken.add(slot);
    const mark = append(byId('marks', HTMLElement), 'button', moment.kind, signs[moment.kind]);
    Object.assign(mark, { title: moment.text, ariaLabel: moment.text, tabIndex: -1 }).style.left = `${100 * share}%`;
    mark.addEventListener('click', () => player.jump(moment.time));
  }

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
  list.addEventListener('scroll', () => list.scrollTop + 2 * list.clientHeight > list.scrollHeight && listMore());
  listMore();
  byId('happened', HTMLElement).hidden = moments.length === 0;
}
