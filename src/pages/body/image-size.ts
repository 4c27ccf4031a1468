type Size = [width: number, height: number];

/** The markers that start a JPEG's frame, whose header holds the size. */
const JPEG_FRAMES = [0xc0, 0xc1, 0xc2];

function jpegSize(view: DataView): Size {
	let at = 2;
	while (!JPEG_FRAMES.includes(view.getUint8(at + 1))) at += 2 + view.getUint16(at + 2);
	return [view.getUint16(at + 7), view.getUint16(at + 5)];
}

/** The three kinds of WebP are named `VP8X`, `VP8L` and `VP8 `. */
function webpSize(view: DataView): Size {
	const kind = String.fromCharCode(view.getUint8(15));
	const bits = (at: number, shift: number, count: number): number =>
		(view.getUint32(at, true) >>> shift) % 2 ** count;
	if (kind === "X") return [bits(24, 0, 24) + 1, bits(26, 8, 24) + 1];
	if (kind === "L") return [bits(21, 0, 14) + 1, bits(21, 14, 14) + 1];
	return [bits(26, 0, 14), bits(26, 16, 14)];
}

const READERS: Partial<Record<string, (view: DataView) => Size>> = {
	png: (view) => [view.getUint32(16), view.getUint32(20)],
	gif: (view) => [view.getUint16(6, true), view.getUint16(8, true)],
	bmp: (view) => [view.getInt32(18, true), Math.abs(view.getInt32(22, true))],
	jpg: jpegSize,
	webp: webpSize,
};

/** Whether an image is too small to show anything, as a tracking pixel or a spacer is. */
export function isPixel(bytes: Uint8Array, extension: string): boolean {
	try {
		const size = READERS[extension]?.(new DataView(bytes.buffer, bytes.byteOffset, bytes.length));
		return size?.every((side) => side === 1) ?? false;
	} catch {
		// The header ends before it gives the size.
		return false;
	}
}
