// Films the animations of reports, side by side, as a GIF. It needs chromium on PATH.
import { existsSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { encode } from 'modern-gif';
import { chromium } from 'playwright-core';

const [width, height] = [900, 380];
const frameMilliseconds = 60;

// The white between two reports, in pixels.
const gap = 6;
const pixelBytes = 4;

// What is cut off above and below a 3D view, in pixels: its compass and the text in its corner.
const trim = 104;

const reports = process.argv.slice(2);
const gif = reports.pop();
const executablePath = process.env.PATH?.split(delimiter).map((folder) => join(folder, 'chromium')).find(existsSync);
if (!gif?.endsWith('.gif') || reports.length === 0 || !executablePath) {
  console.error('Usage: npm run picture -- REPORT... FILM.gif, with chromium on PATH');
  process.exit(2);
}

const withoutGpu = ['--enable-unsafe-swiftshader', '--disable-accelerated-2d-canvas', '--disable-gpu-compositing'];
const browser = await chromium.launch({ executablePath, args: withoutGpu });
const panelWidth = Math.floor((width + gap) / reports.length) - gap;
const pages = await Promise.all(reports.map(open));
const ends = await Promise.all(pages.map(async (page) => Number(await page.getAttribute('#scrub', 'max'))));

const frames = [];
for (let time = 0; time <= 1000 * Math.max(...ends); time += frameMilliseconds) {
  const panels = await Promise.all(pages.map((page) => page.evaluate(film, [time / 1000, panelWidth, height])));
  frames.push({ data: sideBySide(panels.map((panel) => Buffer.from(panel, 'base64'))), delay: frameMilliseconds });
}
await browser.close();
writeFileSync(gif, new Uint8Array(await encode({ width, height, frames, maxColors: 255 })));

/**
 * Opens a report on its whole walk. A camera that stands still keeps the film small.
 * @param {string} report
 * @returns {Promise<import('playwright-core').Page>}
 */
async function open(report) {
  const page = await browser.newPage();
  await page.goto(`${pathToFileURL(report)}#t=0`);
  await page.waitForSelector('body[data-ready]');
  await page.click('#whole');
  const margin = await page.isVisible('#stage.space') ? trim : 0;
  const size = `width: ${panelWidth}px; height: ${height + 2 * margin}px`;
  await page.addStyleTag({ content: `#stage { ${size}; } #plots { display: none; }` });
  return page;
}

/**
 * @param {Buffer[]} panels The RGBA bytes of each.
 * @returns {Uint8Array<ArrayBuffer>}
 */
function sideBySide(panels) {
  const frame = new Uint8Array(width * height * pixelBytes).fill(255);
  const rowBytes = panelWidth * pixelBytes;
  for (const [i, panel] of panels.entries()) {
    for (let row = 0; row < height; row++) {
      const left = i * (panelWidth + gap);
      frame.set(panel.subarray(row * rowBytes, (row + 1) * rowBytes), (row * width + left) * pixelBytes);
    }
  }
  return frame;
}

/**
 * Runs in the page: goes to a time, and returns the picture's RGBA bytes in base 64.
 * @param {number[]} shot The time, width and height.
 * @returns {Promise<string>}
 */
function film([time, width, height]) {
  const scrub = /** @type {HTMLElement} */ (document.getElementById('scrub'));
  Object.assign(scrub, { value: time }).dispatchEvent(new Event('input'));
  const picture = new OffscreenCanvas(width, height);
  const context = /** @type {OffscreenCanvasRenderingContext2D} */ (picture.getContext('2d'));
  context.fillStyle = '#fff';
  context.fillRect(0, 0, width, height);
  document.querySelectorAll('canvas').forEach((canvas) => context.drawImage(canvas, 0, (height - canvas.height) / 2));
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(',')[1]);
    reader.readAsDataURL(new Blob([context.getImageData(0, 0, width, height).data]));
  });
}
