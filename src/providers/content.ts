import { mementoTime } from "../network/replies";
import type { Service } from "../network/service";
import { ServiceError } from "../network/service-error";
import type { HttpResponse } from "../ports";
import type { Content } from "./provider";

/** The first bytes of a body in each encoding. */
const MAGIC_BYTES = { gzip: [0x1f, 0x8b], zstd: [0x28, 0xb5, 0x2f, 0xfd], compress: [0x1f, 0x9d] };

function encodingOf(bytes: Uint8Array): string | undefined {
	return Object.entries(MAGIC_BYTES).find(([, magic]) =>
		magic.every((byte, index) => bytes[index] === byte),
	)?.[0];
}

/** Whether a page is compressed although neither its type nor its name says so. */
export function isStillPacked({ bytes, contentType = "" }: Content, page: string): boolean {
	const isMeantToBe =
		/zip|zstd|compress|tar\b|octet-stream/i.test(contentType) ||
		/\.(t?gz|svgz|zst|z)($|\?)/i.test(page);
	return !isMeantToBe && encodingOf(bytes) !== undefined;
}

/** A cut capture replays as a part, or with `Warning: 299 wayback content truncated by "length"`. */
function isCut({ status, headers }: HttpResponse): boolean {
	return status === 206 || /truncated/i.test(headers.warning ?? "");
}

/** A downloaded capture. `Memento-Datetime` tells which one it is, and that it is one at all. */
export function contentOf(service: Service, response: HttpResponse): Content {
	const { status, headers, body } = response;
	const time = mementoTime(response);
	const isNothing = time === undefined && body.length === 0;
	if (status < 300 && !isNothing) {
		const encoding = encodingOf(body) ?? "gzip";
		if (encoding !== "gzip" && headers["content-encoding"]?.toLowerCase().includes(encoding))
			throw new ServiceError(
				"refused",
				`${service.name} serves this capture compressed with ${encoding}, which cannot be unpacked here.`,
			);
		return {
			bytes: body,
			contentType: headers["content-type"],
			time,
			isTruncated: isCut(response),
		};
	}
	if (time !== undefined)
		throw new ServiceError("dead", `The capture is of an error page (HTTP ${status}).`);
	if (status === 404)
		throw new ServiceError("none", `${service.name} does not serve this capture.`);
	throw service.unexpected(response);
}
