// Ties a plot to the animation. The cursor lies over the plot, so that moving it redraws nothing.
import { instant } from 'numbers.js';
import { append } from 'page.js';

/** @import { Player } from 'player.js' */

// After a page is turned, the cursor stands this share of the way across it.
const leadShare = 0.1;

/**
 * Adds a vertical line at the present time. A plot that is zoomed in turns the page when the line leaves it, or
 * jumps. One that was moved away from the line stays there while the walk plays.
 * @param {Plotly.Graph} graph
 * @param {Player} player
 */
export function timeCursor(graph, player) {
  let shown = NaN;
  tie(graph, player, 'line', (cursor) => {
    const { xaxis, yaxis } = graph._fullLayout;
    const [from, to] = xaxis.range;
    const outside = player.time < from || player.time > to;
    const moved = player.time !== shown;
    const follows = !player.isPlaying || !cursor.hidden;
    shown = player.time;
    cursor.hidden = outside;
    cursor.style.height = `${yaxis._length}px`;
    cursor.style.transform = `translate(${xaxis._offset + xaxis.l2p(player.time)}px, ${yaxis._offset}px)`;
    if (outside && moved && follows) {
      const lastStart = player.end + instant - (to - from);
      const start = Math.max(0, Math.min(player.time - leadShare * (to - from), lastStart));
      Plotly.relayout(graph, { 'xaxis.range': [start, start + to - from] });
    }
  });
  graph.on('plotly_click', ({ points }) => player.jump(points[0].x));
}

/**
 * Adds a dot at the present state. A click on a point goes to the time in its customdata.
 * @param {Plotly.Graph} graph
 * @param {Player} player
 * @param {(time: number) => number[]} placeAt NaN hides the dot.
 */
export function dotCursor(graph, player, placeAt) {
  tie(graph, player, 'dot', (cursor) => {
    const { xaxis, yaxis } = graph._fullLayout;
    const [x, y] = placeAt(player.time);
    const across = xaxis.l2p(x);
    const down = yaxis.l2p(y);
    cursor.hidden = !(across >= 0 && across <= xaxis._length && down >= 0 && down <= yaxis._length);
    cursor.style.transform = `translate(${xaxis._offset + across}px, ${yaxis._offset + down}px)`;
  });
  graph.on('plotly_click', ({ points: [{ customdata }] }) => {
    if (customdata !== undefined) player.jump(customdata);
  });
}

/**
 * @param {Plotly.Graph} graph
 * @param {Player} player
 * @param {string} shape
 * @param {(cursor: HTMLElement) => void} move
 */
function tie(graph, player, shape, move) {
  const cursor = append(/** @type {HTMLElement} */ (graph.parentElement), 'div', `cursor ${shape}`);
  graph.on('plotly_afterplot', () => move(cursor));
  player.watch(() => move(cursor));
}
