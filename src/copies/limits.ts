import { needsKnownSize } from "../network/download-size";
import type { Http } from "../ports";

/** The most that one copy may take. */
export interface CopyLimits {
	/** The bytes of a page's HTML. */
	readonly pageBytes: number;
	/** The bytes of a PDF or another file that is kept as it is. */
	readonly fileBytes: number;
	/** The bytes of one image of a page. */
	readonly imageBytes: number;
	/** How many images of one page are saved. */
	readonly images: number;
	/** A page that nests its elements deeper than this gets a plainer copy. */
	readonly nesting: number;
	/** A page that nests its elements deeper than this is refused. */
	readonly maxNesting: number;
	/** A page with more elements than this is refused. */
	readonly maxElements: number;
}

const COMPUTER: CopyLimits = {
	pageBytes: 10_000_000,
	fileBytes: 50_000_000,
	imageBytes: 10_000_000,
	images: 100,
	nesting: 80,
	maxNesting: 1000,
	maxElements: 150_000,
};

const PHONE: CopyLimits = {
	...COMPUTER,
	pageBytes: 5_000_000,
	fileBytes: 10_000_000,
	imageBytes: 5_000_000,
	images: 40,
	maxElements: 60_000,
};

/** The desktop plugin and the CLI share their limits, so that both write the same copy. */
export function limitsFor(http: Pick<Http, "largestSafeBody">): CopyLimits {
	return needsKnownSize(http) ? PHONE : COMPUTER;
}
