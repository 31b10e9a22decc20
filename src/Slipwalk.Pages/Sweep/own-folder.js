// Where the page lies. It holds no path, so that its folder can be moved, and finds that from its own address.

/** @returns {string | null} The folder, quoted for the shell of the system that shows it; null if it is served. */
export function ownFolder() {
  if (location.protocol !== 'file:') return null;
  const { host, pathname } = new URL('.', location.href);
  const path = decode(pathname).slice(0, -1) || '/';
  const onWindows = host ? `//${host}${path}` : /^\/([a-z]:.*)$/i.exec(path)?.[1];
  if (/^[\w./:+=-]+$/.test(onWindows ?? path)) return onWindows ?? path;
  return onWindows === undefined ? `'${path.replaceAll("'", "'\\''")}'` : quoteForWindows(onWindows);
}

/**
 * Unlike decodeURIComponent, it takes a lone % and bytes that are not UTF-8.
 * @param {string} path
 * @returns {string}
 */
function decode(path) {
  return path.replace(/(%[\da-f]{2})+/gi, (codes) =>
    new TextDecoder().decode(Uint8Array.from(codes.slice(1).split('%'), (code) => parseInt(code, 16))));
}

/**
 * Double quotes suit cmd.exe too, but PowerShell expands some marks between them.
 * @param {string} path
 * @returns {string}
 */
function quoteForWindows(path) {
  return /[$`“”„]/.test(path) ? `'${path.replace(/['‘’‚‛]/g, '$&$&')}'` : `"${path}"`;
}
