// Films the animation of a report.html as a GIF. Usage: npm run picture -- REPORT GIF. It needs chromium on PATH.
import { existsSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { encode } from 'modern-gif';
import { chromium } from 'playwright-core';

const [width, height] = [900, 330];
const frameMilliseconds = 50;

const [report, gif] = process.argv.slice(2);
const executablePath = process.env.PATH?.split(delimiter).map((folder) => join(folder, 'chromium')).find(existsSync);
if (!gif || !executablePath) {
  console.error('Usage: npm run picture -- REPORT GIF, with chromium on PATH');
  process.exit(2);
}

const browser = await chromium.launch({ executablePath, args: ['--enable-unsafe-swiftshader', '--disable-accelerated-2d-canvas', '--disable-gpu-compositing'] });
const page = await browser.newPage();
await page.goto(`${pathToFileURL(report)}#t=0`);
await page.waitForSelector('body[data-ready]');
await page.addStyleTag({ content: `#stage { width: ${width}px; height: ${height}px; } #plots { display: none; }` });
await page.click('#whole');

const frames = [];
const end = 1000 * Number(await page.getAttribute('#scrub', 'max'));
for (let time = 0; time <= end; time += frameMilliseconds) {
  frames.push({ data: new Uint8Array(Buffer.from(await page.evaluate(film, [time / 1000, width, height]), 'base64')), delay: frameMilliseconds });
}
await browser.close();
writeFileSync(gif, new Uint8Array(await encode({ width, height, frames, maxColors: 63 })));

/**
 * Runs in the page: goes to a time, and returns the picture's RGBA bytes in base 64.
 * @param {number[]} shot The time, width and height.
 * @returns {Promise<string>}
 */
function film([time, width, height]) {
  Object.assign(/** @type {HTMLElement} */ (document.getElementById('scrub')), { value: time }).dispatchEvent(new Event('input'));
  const context = /** @type {OffscreenCanvasRenderingContext2D} */ (new OffscreenCanvas(width, height).getContext('2d'));
  context.fillStyle = '#fff';
  context.fillRect(0, 0, width, height);
  document.querySelectorAll('canvas').forEach((canvas) => context.drawImage(canvas, 0, 0));
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(',')[1]);
    reader.readAsDataURL(new Blob([context.getImageData(0, 0, width, height).data]));
  });
}
