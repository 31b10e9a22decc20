// When the live page draws.

// A picture that takes longer than this, ms, is followed by a rest as long, up to a limit.
const slowMilliseconds = 30;
const restMax = 500;

/**
 * Draws once for each of the display's frames at most. Without a graphics card it rests between pictures, which would
 * otherwise leave no time for the input or for the walk itself.
 * @param {() => void} draw
 * @returns {() => void} Asks for a new picture.
 */
export function paced(draw) {
  let isBusy = false;
  let isWanted = false;

  function request() {
    isWanted = true;
    if (isBusy) return;
    isBusy = true;
    requestAnimationFrame(() => {
      const began = performance.now();
      isWanted = false;

      // A timer runs once the browser has finished the picture.
      setTimeout(() => rest(performance.now() - began));
      draw();
    });
  }

  /** @param {number} took */
  function rest(took) {
    setTimeout(() => {
      isBusy = false;
      if (isWanted) request();
    }, took > slowMilliseconds ? Math.min(took, restMax) : 0);
  }

  return request;
}
