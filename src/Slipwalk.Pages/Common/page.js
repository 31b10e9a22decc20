// Access to the page: its elements, and the data that the tool put in it.

// The width up to which a screen is a phone's, in pixels.
const narrowWidthMax = 760;

/**
 * The element with an id, which must be of a type.
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function byId(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`The page has no ${type.name} #${id}.`);
  return found;
}

/**
 * Adds an element to a parent. Its text stays text.
 * @template {keyof HTMLElementTagNameMap} K
 * @param {Element} parent
 * @param {K} tag
 * @param {string} [className]
 * @param {string} [text]
 * @returns {HTMLElementTagNameMap[K]}
 */
export function append(parent, tag, className = '', text = '') {
  const element = document.createElement(tag);
  element.className = className;
  element.textContent = text;
  return parent.appendChild(element);
}

/**
 * @param {KeyboardEvent} event
 * @returns {boolean} False for a key of the browser's own, or of an open dialog.
 */
export function isForThePage({ ctrlKey, metaKey, altKey }) {
  return !ctrlKey && !metaKey && !altKey && document.querySelector('dialog[open]') === null;
}

/** @returns {string} What the page is about: its heading, and the walker if it names one. */
export function pageSubject() {
  return [...document.querySelectorAll('h1, #subject')].map((element) => element.textContent).join(' · ');
}

/** @returns {boolean} */
export function isWideScreen() {
  return innerWidth > narrowWidthMax;
}

/**
 * The object that was given to Page.Write.
 * @returns {unknown}
 */
export function pageData() {
  return JSON.parse(byId('data', HTMLScriptElement).text);
}
