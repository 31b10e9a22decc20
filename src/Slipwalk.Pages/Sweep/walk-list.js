// A sweep's walks at the values that the user has chosen, each with the command that repeats it.
import { ownFolder } from 'own-folder.js';
import { append, byId } from 'page.js';

/** @import { Axis } from 'sweep-axes.js' */
/** @typedef {[run: number, seed: string, what: string, end: string]} Walk */
/** @typedef {Record<number, number>} Choice The index of a value for some of the keys, by their own indices. */

// The rows that are shown at first, and that "Show more" adds.
const rowsAtFirst = 10;
const rowsAdded = 100;

const folder = ownFolder();

export class WalkList {
  #rows = byId('walks', HTMLElement);
  /** @type {Walk[]} */
  #chosen = [];
  #axes;
  #seeds;
  #walks;
  #total;
  #lists;

  /**
   * @param {Axis[]} axes
   * @param {number} seeds The walks at each combination.
   * @param {Walk[]} walks The worst first.
   * @param {number} total The walks of the sweep, of which those may be only a part.
   */
  constructor(axes, seeds, walks, total) {
    this.#axes = axes;
    this.#seeds = seeds;
    this.#walks = walks;
    this.#total = total;
    this.#lists = axes.map(({ key, names }) => {
      const list = append(append(byId('filters', HTMLElement), 'label', '', key), 'select');
      ['any', ...names].forEach((name) => list.add(new Option(name)));
      list.addEventListener('change', () => this.#refresh());
      return list;
    });
    byId('more', HTMLButtonElement).addEventListener('click', () => this.#addRows(rowsAdded));
    for (const row of document.querySelectorAll('tr[data-point]')) {
      row.addEventListener('click', () => this.show(this.#indices(Number(row.getAttribute('data-point')))));
    }
    this.#refresh();
  }

  /** @param {Choice} choice */
  show(choice) {
    this.#lists.forEach((list, axis) => { list.selectedIndex = 1 + (choice[axis] ?? -1); });
    this.#refresh();
    byId('listing', HTMLElement).scrollIntoView();
  }

  #refresh() {
    const wanted = this.#lists.map((list) => list.selectedIndex - 1);
    this.#chosen = this.#walks.filter(([run]) =>
      this.#indicesOfRun(run).every((value, axis) => wanted[axis] < 0 || wanted[axis] === value));
    const { length } = this.#chosen;
    const partly = this.#walks.length < this.#total
      ? ' This page has only the worst of each combination. Any run in results.csv replays in the same way.'
      : '';
    const where = folder ? '' : " Run a command in the sweep's folder.";
    byId('listed', HTMLElement).textContent = `${length} walk${length === 1 ? '' : 's'}.${partly}${where}`;
    this.#rows.replaceChildren();
    this.#addRows(rowsAtFirst);
  }

  /** @param {number} count */
  #addRows(count) {
    const shown = this.#rows.childElementCount;
    for (const [run, seed, what, end] of this.#chosen.slice(shown, shown + count)) {
      const row = append(this.#rows, 'tr');
      const values = this.#indicesOfRun(run).map((value, axis) => this.#axes[axis].names[value]);
      append(row, 'th', '', what);
      append(row, 'td', '', [...values, `seed ${seed}`].join(' · '));
      append(row, 'td', 'number', end).dataset.label = 'Ended at';
      addCommand(append(row, 'td'), `slipwalk replay ${folder ?? '.'} ${run}`);
    }
    byId('more', HTMLElement).hidden = shown + count >= this.#chosen.length;
  }

  /** @param {number} run */
  #indicesOfRun(run) {
    return this.#indices(Math.floor(run / this.#seeds));
  }

  /**
   * @param {number} point A combination's number, in which the first key changes slowest.
   * @returns {number[]} Which value each key has there.
   */
  #indices(point) {
    let rest = point;
    return this.#axes.toReversed().map(({ values: { length } }) => {
      const index = rest % length;
      rest = Math.floor(rest / length);
      return index;
    }).reverse();
  }
}

/**
 * @param {HTMLElement} cell
 * @param {string} command
 */
function addCommand(cell, command) {
  const copy = append(cell, 'button', '', 'Copy');
  const code = append(cell, 'code', 'replay', command);
  copy.addEventListener('click', () => {
    // Where the clipboard is refused, the user can still copy what is selected.
    getSelection()?.selectAllChildren(code);
    navigator.clipboard?.writeText(command).then(() => { copy.textContent = 'Copied'; }, () => {});
  });
}
