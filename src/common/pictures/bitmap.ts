/** Four bytes for each pixel: red, green, blue and alpha. */
export interface Bitmap {
  width: number;
  height: number;
  data: Buffer;
}

/** In whole pixels. */
export interface Area {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** A picture of more pixels would take gigabytes to compare. */
const MOST_PIXELS = 60_000_000;

/** Magenta, as one pixel's four bytes. */
export const MASK_COLOR = new Uint32Array(Uint8Array.of(255, 0, 255, 255).buffer)[0] ?? 0;

export function pixelsOf({ data, width, height }: Bitmap): Uint32Array {
  return new Uint32Array(data.buffer, data.byteOffset, width * height);
}

export function blankBitmap(width: number, height: number): Bitmap {
  return { width, height, data: Buffer.alloc(width * height * 4) };
}

export async function decodePng(file: Buffer): Promise<Bitmap> {
  if (file.length < 24 || file.toString('latin1', 1, 4) !== 'PNG') throw new Error('it is not a PNG');
  if (file.readUInt32BE(16) * file.readUInt32BE(20) > MOST_PIXELS)
    throw new Error(`it has more than ${MOST_PIXELS / 1e6} million pixels`);
  const { PNG } = await import('pngjs');
  try {
    const { width, height, data } = PNG.sync.read(file);
    return { width, height, data };
  } catch (cause) {
    throw new Error('it is a damaged PNG', { cause });
  }
}

export async function encodePng(bitmap: Bitmap): Promise<Buffer> {
  const { PNG } = await import('pngjs');
  // Screens are mostly flat colour, so trying each of the five filters would only take time.
  return PNG.sync.write(bitmap as InstanceType<typeof PNG>, {
    filterType: 0,
    deflateLevel: 3,
    deflateStrategy: 0,
  });
}

/** What lies outside the bitmap is transparent. */
export function crop(source: Bitmap, { x, y, width, height }: Area): Bitmap {
  const cropped = blankBitmap(width, height);
  const [from, to] = [pixelsOf(source), pixelsOf(cropped)];
  const [left, right] = [Math.max(x, 0), Math.min(x + width, source.width)];
  for (let row = Math.max(y, 0); row < Math.min(y + height, source.height) && left < right; row++)
    to.set(
      from.subarray(row * source.width + left, row * source.width + right),
      (row - y) * width + left - x,
    );
  return cropped;
}

export function paintMask(bitmap: Bitmap, { x, y, width, height }: Area): void {
  const pixels = pixelsOf(bitmap);
  const [left, right] = [Math.max(x, 0), Math.min(x + width, bitmap.width)];
  for (let row = Math.max(y, 0); row < Math.min(y + height, bitmap.height) && left < right; row++)
    pixels.fill(MASK_COLOR, row * bitmap.width + left, row * bitmap.width + right);
}

/** Puts back what `crop` has cut from this area. */
export function paste(target: Bitmap, source: Bitmap, { x, y, width, height }: Area): void {
  const [from, to] = [pixelsOf(source), pixelsOf(target)];
  const [left, right] = [Math.max(x, 0), Math.min(x + width, target.width)];
  for (let row = Math.max(y, 0); row < Math.min(y + height, target.height) && left < right; row++)
    to.set(
      from.subarray((row - y) * width + left - x, (row - y) * width + right - x),
      row * target.width + left,
    );
}

export function isIdentical(one: Bitmap, other: Bitmap): boolean {
  return one.width === other.width && one.data.equals(other.data);
}

export const maskedIn = (bitmap: Bitmap): number =>
  pixelsOf(bitmap).filter((pixel) => pixel === MASK_COLOR).length;
