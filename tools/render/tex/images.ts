import { fromBase64, toHex } from '../../common/bytes.js';
import { descendants, text, type Element } from '../../document/xml/tree.js';

const MAX_PIXELS = 4_000_000;
/** XeTeX's PDF driver reads no longer string, and silently drops the image. */
const MAX_BYTES = 65_000;
/** The text block, in points. */
const ROOM = { width: 420, height: 560 };

/** Compresses in zlib's format. */
export type Deflate = (bytes: Uint8Array) => Uint8Array;

interface Raster {
  width: number;
  height: number;
  data: Uint8Array;
  filter: string;
  colors: string;
}

async function rasterOf(source: string, deflate: Deflate): Promise<Raster | undefined> {
  const bytes = fromBase64(/;base64,(.*)$/.exec(source)?.[1] ?? '');
  const { JpegEmbedder } = await import('pdf-lib');
  try {
    if (bytes[0] === 0xff) {
      const { width, height, colorSpace } = await JpegEmbedder.for(bytes);
      return { width, height, data: bytes, filter: 'DCTDecode', colors: colorSpace };
    }
    const size = new DataView(bytes.buffer);
    if (bytes[1] !== 0x50 || size.getUint32(16) * size.getUint32(20) > MAX_PIXELS) return undefined;
    const { decode, toRGBA8 } = (await import('upng-js')).default;
    const png = decode(bytes.buffer as ArrayBuffer);
    const onWhite = withoutAlpha(new Uint8Array(toRGBA8(png)[0] ?? []));
    return {
      width: png.width,
      height: png.height,
      data: deflate(onWhite),
      filter: 'FlateDecode',
      colors: 'DeviceRGB',
    };
  } catch {
    return undefined; // a broken image gets the same placeholder as one of another type
  }
}

/**
 * A .tex file that stands alone can name no image file. This gives each prepared PNG or JPEG `<img>` its pixels
 * as hex digits, which the stylesheet hands to XeTeX's PDF driver.
 */
export async function embedImages(tree: Element, deflate: Deflate): Promise<void> {
  for (const [index, image] of descendants(tree)
    .filter((each) => each.name === 'img')
    .entries()) {
    const raster = await rasterOf(image.attributes['src'] ?? '', deflate);
    if (!raster?.width || !raster.height || raster.data.length > MAX_BYTES) continue;
    const { width, height, filter, colors, data } = raster;
    const scale = Math.min(0.75, ROOM.width / width, ROOM.height / height);
    const [across, down] = [width, height].map((pixels) => (pixels * scale).toFixed(1));
    Object.assign(image.attributes, {
      object: `image${index}`,
      columns: `${width}`,
      rows: `${height}`,
      filter,
      colors,
      across,
      down,
    });
    image.children = [text(toHex(data).replace(/.{120}/g, '$&%\n'))];
  }
}

/** RGBA pixels as RGB, as they look on white paper. */
function withoutAlpha(pixels: Uint8Array): Uint8Array {
  return new Uint8Array((pixels.length / 4) * 3).map((_, index) => {
    const start = Math.floor(index / 3) * 4;
    const alpha = pixels[start + 3] ?? 255;
    return 255 - ((255 - (pixels[start + (index % 3)] ?? 255)) * alpha) / 255;
  });
}
