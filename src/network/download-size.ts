import { MEGABYTE } from "../common/sizes";
import type { Http, HttpResponse } from "../ports";
import { ServiceError } from "./service-error";

/** Text seldom grows more than this when it is unpacked. */
const PACKING_RATIO = 10;
/** A host that can hold this much survives nearly any web page, even if `Range` is ignored. */
const ROOM_FOR_ANY_PAGE = 50 * MEGABYTE;

/** Whether the host is so short of memory, as a phone is, that it must know a body's size beforehand. */
export function needsKnownSize({
	largestSafeBody = Infinity,
}: Pick<Http, "largestSafeBody">): boolean {
	return largestSafeBody < ROOM_FOR_ANY_PAGE;
}

function sizeIn(header: string | undefined): number | undefined {
	return Number(header) > 0 ? Number(header) : undefined;
}

/** The size of a body by its reply to HEAD, or else by the packed size in the archive's index. */
export function expectedSize(head?: HttpResponse, packedSize?: number): number | undefined {
	const headers = head && head.status < 300 ? head.headers : {};
	for (const prefix of ["", "x-archive-orig-"]) {
		const size = sizeIn(headers[`${prefix}content-length`]);
		if (size) return `${prefix}content-encoding` in headers ? size * PACKING_RATIO : size;
	}
	return packedSize ? packedSize * PACKING_RATIO : undefined;
}

/** For a host that holds a whole reply in memory and cannot stop it. */
export function throwIfTooLarge(size: number | undefined, largest: number): void {
	if (size !== undefined && size <= largest) return;
	const problem =
		size === undefined
			? "The archive does not say how large this capture is"
			: `This capture may take ${Math.ceil(size / MEGABYTE)} MB`;
	throw new ServiceError(
		"refused",
		`${problem}, and this device can safely load only ${Math.floor(largest / MEGABYTE)} MB. Open it in a browser instead.`,
	);
}
