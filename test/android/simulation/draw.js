import { PNG } from 'pngjs';

const [WIDTH, HEIGHT] = [200, 400];

/** A screenshot of views that have a `color`, with a clock in the status bar and a caret that blinks as Android's does. */
export function drawViews(views, focused) {
  const png = new PNG({ width: WIDTH, height: HEIGHT });
  const fill = ([left, top, right, bottom], color) => {
    for (let y = top; y < bottom; y++)
      for (let x = left; x < right; x++) png.data.set([...color, 255], 4 * (y * WIDTH + x));
  };
  const changing = [Date.now() % 256, 0, 0];
  fill([0, 0, WIDTH, HEIGHT], [255, 255, 255]);
  fill([10, 10, 60, 40], changing);
  for (const [id, { bounds, color }] of Object.entries(views)) {
    const box = bounds.match(/\d+/g).map(Number);
    fill(box, color === 'changing' ? changing : color.split(' ').map(Number));
    if (id === focused && Date.now() % 1000 < 500)
      fill([box[0] + 8, box[1] + 5, box[0] + 12, box[3] - 5], [0, 0, 0]);
  }
  return PNG.sync.write(png).toString('base64');
}
