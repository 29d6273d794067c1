import sharp from 'sharp';

/** Red on the left and blue on the right. */
export function flag(width = 400, height = 200) {
  const data = Buffer.alloc(width * height * 3);
  for (let pixel = 0; pixel < width * height; pixel++) data[pixel * 3 + (pixel % width < width / 2 ? 0 : 2)] = 255;
  return sharp(data, { raw: { width, height, channels: 3 } });
}

export function colorName([red, green, blue]) {
  return red > 200 && green < 60 && blue < 60 ? 'red' : blue > 200 && green < 60 && red < 60 ? 'blue' : 'other';
}

/** An image's size, and a way to name the colour at a share of its width and height. */
export async function inspect(bytes) {
  const { data, info } = await sharp(bytes).ensureAlpha().raw().toBuffer({ resolveWithObject: true });
  const at = (across, down) => [
    ...data
      .subarray(4 * (Math.floor(down * info.height) * info.width + Math.floor(across * info.width)))
      .subarray(0, 3),
  ];
  return { width: info.width, height: info.height, at };
}
