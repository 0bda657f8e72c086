// A computed colour stays in the space that it was written in, as Tailwind's do in oklch().

type Channels = [red: number, green: number, blue: number];

const converted = new Map<string, Channels>();

function asDrawn(color: string): Channels {
  const canvas = document.createElementNS('http://www.w3.org/1999/xhtml', 'canvas') as HTMLCanvasElement;
  const context = Object.assign(canvas, { width: 1, height: 1 }).getContext('2d', {
    willReadFrequently: true,
  });
  if (context) context.fillStyle = color.replace(/ \/ [\d.e-]+\)$/, ')');
  context?.fillRect(0, 0, 1, 1);
  const [red = 0, green = 0, blue = 0] = context?.getImageData(0, 0, 1, 1).data ?? [];
  return [red, green, blue];
}

/** In sRGB, from 0 to 255, whatever its opacity. Undefined for a paint that is no colour, such as a gradient's url(). */
export function channelsOf(color: string): Channels | undefined {
  const [, red, green, blue] = /^rgba?\((\d+), (\d+), (\d+)/.exec(color) ?? [];
  if (red) return [Number(red), Number(green), Number(blue)];
  if (!/^((ok)?l(ab|ch)|color)\(/.test(color)) return undefined;
  if (!converted.has(color)) converted.set(color, asDrawn(color));
  return converted.get(color);
}
