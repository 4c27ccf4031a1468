/** One capture of a page. */
export interface Snapshot {
	provider: string;
	/** The page that was captured. */
	url: string;
	/** ISO 8601, in UTC. */
	timestamp: string;
	/** The capture's address. At Common Crawl, the file that holds it among many others. */
	snapshot: string;
	/** What else the archive tells, such as `status` and `mime`. */
	meta: Record<string, string | number>;
}
