// Who gets a key, and what it is called. Keys go by their place, so that they suit any layout.
import { isForThePage } from 'page.js';

// The keys by which a list that is closed is left or opened, and the browser's function keys.
const listKeys = /^(Tab|Enter|Space|Escape|NumpadEnter|F\d+)$/;

/**
 * Gives the walker its keys wherever the focus is. A list that is closed would take a key for another choice, which
 * discards the walk, so it gets none but those that open it.
 * @param {(event: KeyboardEvent) => boolean} press Says whether it has a use for a key.
 */
export function watchKeys(press) {
  // Space presses a control that Tab has led to. One that was clicked has the focus only by the way.
  let hasTabbed = true;
  addEventListener('pointerdown', () => { hasTabbed = false; });
  addEventListener('keydown', (event) => {
    const { code, target } = event;
    hasTabbed ||= code === 'Tab';
    const isList = target instanceof HTMLSelectElement;
    const pressesControl = code === 'Space' && hasTabbed && (isList || target instanceof HTMLButtonElement);
    const isOpen = isList && CSS.supports('selector(:open)') && target.matches(':open');
    if (!isForThePage(event) || pressesControl || isOpen) return;
    if (press(event) || (isList && !listKeys.test(code))) event.preventDefault();
  });
}

/** Names each key of the help by the user's layout: at once if the browser tells that, and else once it is pressed. */
export async function labelKeys() {
  /** @type {(code: string, letter: string) => void} */
  const label = (code, letter) => {
    const key = document.querySelector(`kbd[data-code="${CSS.escape(code)}"]`);
    if (key && [...letter].length === 1) key.textContent = letter.toUpperCase();
  };
  addEventListener('keydown', (event) => isForThePage(event) && !event.shiftKey && label(event.code, event.key));

  const { keyboard } = /** @type {{keyboard?: {getLayoutMap(): Promise<Map<string, string>>}}} */ (navigator);
  const layout = await keyboard?.getLayoutMap().catch(() => null);
  layout?.forEach((letter, code) => label(code, letter));
}
