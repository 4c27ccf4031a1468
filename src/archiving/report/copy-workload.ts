import { SECOND } from "../../common/time";

/** Rough guesses for a page with a few images. A site is sent one request at a time. */
const BYTES_PER_PAGE = 300_000;
const TIME_PER_PAGE_OF_A_SITE = 3 * SECOND;
const TIME_PER_PAGE = SECOND / 4;

/** Adds up the pages to copy, and says what they take. */
export class CopyWorkload {
	private pages = 0;
	private readonly bySite = new Map<string, number>();

	add(page: string, times = 1): void {
		const [, , site = ""] = page.split("/", 3);
		this.pages += times;
		this.bySite.set(site, (this.bySite.get(site) ?? 0) + times);
	}

	get bytes(): number {
		return this.pages * BYTES_PER_PAGE;
	}

	/** In milliseconds. Sites are worked on side by side, so the busiest one may decide. */
	get duration(): number {
		let busiest = 0;
		for (const pages of this.bySite.values()) busiest = Math.max(busiest, pages);
		return Math.max(busiest * TIME_PER_PAGE_OF_A_SITE, this.pages * TIME_PER_PAGE);
	}
}
