import { loadNear, loadSnapshot } from "../../copies/fetch/archived";
import { TooLarge } from "../../copies/fetch/download";
import { loadExtractor } from "../../copies/fetch/extractor";
import { ACCEPT_PAGE, Forbidden, LiveSite } from "../../copies/fetch/live-site";
import { sitesOf } from "../../copies/fetch/sites";
import { fetchWholePage, type Load } from "../../copies/fetch/whole-page";
import { type CopyLimits, limitsFor } from "../../copies/limits";
import { readCopy } from "../../copies/store/read-copy";
import type { Call } from "../../network/call";
import { retrying } from "../../network/retry";
import { isRefusal, ServiceError } from "../../network/service-error";
import type { Profile } from "../../profiles/profile";
import { compileUrlRules, type UrlRules } from "../../profiles/url-rules";
import type { Snapshot } from "../../providers/provider";
import type { Engine } from "../../vault/engine";
import type { KeptVersion } from "./kept-version";

export interface PageText {
	/** The main content as a copy would hold it, so that it compares exactly with a real copy. */
	note: string;
	/** All text on the page. Asking for it parses the page again. */
	wholeText: () => Promise<string>;
}

/** A snapshot that arrived and is no page with text. Downloading it again would not help. */
export class UnusableSnapshot extends ServiceError {
	constructor(cause: string) {
		super("refused", `The snapshot cannot be compared. ${cause}`);
	}
}

/** Reads a page as it is today and as it was kept. Each method rejects with a `ServiceError` that says why not. */
export class VersionReader {
	private readonly limits: CopyLimits;
	private readonly site: LiveSite;
	private readonly routeOf: UrlRules;

	constructor(
		private readonly engine: Engine,
		profile: Profile,
		private readonly call: Call,
	) {
		const limits = limitsFor(engine.ports.http);
		// Files are not compared, so none is worth more bytes than a page.
		this.limits = { ...limits, fileBytes: limits.pageBytes };
		this.site = new LiveSite(sitesOf(engine), profile);
		this.routeOf = compileUrlRules(profile);
	}

	/** It reads the page that the profile archives and copies for the link. */
	async live(url: string): Promise<PageText> {
		const route = this.routeOf(url);
		if (!("page" in route)) throw new Forbidden("The profile leaves this link out.");
		return retrying(this.engine.ports.clock, this.call, (call) =>
			this.read(route.page, (each) => this.site.load(each, ACCEPT_PAGE, this.limits, call)),
		);
	}

	/** The kept version as a note. */
	async kept(kept: KeptVersion): Promise<string> {
		if ("snapshot" in kept) return this.snapshot(kept.snapshot);
		const note = await readCopy(this.engine.ports.files, kept.copy);
		if (note === undefined)
			throw new ServiceError("none", `The copy ${kept.copy.path} cannot be read.`);
		return note;
	}

	private async snapshot(snapshot: Snapshot): Promise<string> {
		const { call, site, limits } = this;
		const provider = this.engine.providers.get(snapshot.provider);
		site.screen(snapshot.address);
		let archiveFault: unknown;
		const load: Load = (url) =>
			(url === snapshot.page
				? loadSnapshot(provider, snapshot, limits.pageBytes, call)
				: loadNear(provider, snapshot, site.screen(url), limits.pageBytes, call)
			).catch((error: unknown) => {
				if (!(error instanceof TooLarge)) archiveFault = error;
				throw error;
			});
		try {
			return (await this.read(snapshot.page, load)).note;
		} catch (error) {
			throw isRefusal(error) && error !== archiveFault
				? new UnusableSnapshot(error.message)
				: error;
		}
	}

	private async read(page: string, load: Load): Promise<PageText> {
		const { limits, call } = this;
		const fetched = await fetchWholePage(page, load, limits);
		if (fetched.kind === "file") throw new ServiceError("refused", "It is a file.");
		const extractor = await loadExtractor(this.engine.ports, call.signal);
		const { renderCopy } = await import("../../copies/markdown/render-copy");
		const { html, url } = fetched;
		const { title, content } = await extractor.content(html, url);
		const properties = { source: page, title, saved: "" };
		return {
			note: renderCopy({ properties, content, images: new Map() }),
			wholeText: () => extractor.wholeText(html),
		};
	}
}
