// What the gamepads say. Only the standard mapping tells what each axis and button is.

/** @typedef {'stop' | 'restart' | 'pause'} Action */

// In a standard gamepad, these are the lower and the upper button on the right, and Start.
/** @type {[number, Action][]} */
const standardButtons = [[0, 'stop'], [3, 'restart'], [9, 'pause']];

// Any other has a stick on its first two axes if it has one at all, and its first button may as well stop.
const otherButtons = standardButtons.slice(0, 1);
const [standardAxes, otherAxes] = [3, 2];

/**
 * @returns {{id: string, isStandard: boolean, axes: number[], actions: Action[]}[]} The axes are the left stick's to
 *   the right and down, and the right stick's to the right. The actions are those of the buttons that are down.
 */
export function readGamepads() {
  const pads = navigator.getGamepads?.().filter((pad) => pad !== null) ?? [];
  return pads.map(({ id, index, mapping, axes, buttons }) => {
    const isStandard = mapping === 'standard';
    const down = (isStandard ? standardButtons : otherButtons).filter(([i]) => buttons[i]?.pressed);
    return {
      id: `${index} ${id}`,
      isStandard,
      axes: axes.slice(0, isStandard ? standardAxes : otherAxes),
      actions: down.map(([, action]) => action),
    };
  });
}
