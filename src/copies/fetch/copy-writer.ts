import type { Element } from "hast";
import { percentDecoded } from "../../common/percent";
import { throwIfAborted } from "../../common/time";
import type { Call } from "../../network/call";
import { ServiceError } from "../../network/service-error";
import { relativePath } from "../../notes/copy-link";
import type { RunSpec } from "../../profiles/run-spec";
import type { Engine } from "../../vault/engine";
import type { Copy } from "../../vault/files/copy-index";
import { limitsFor } from "../limits";
import { type CopyStore, copyStoreOf } from "../store/copy-store";
import { findTag, textOf } from "../tree";
import { loadExtractor } from "./extractor";
import { Images } from "./images";
import type { LiveSite } from "./live-site";
import type { Load, WholePage } from "./whole-page";

/** Set for a page that came from an archive. */
export interface Origin {
	address: string;
	loadImage: Load;
}

/** The last step of an address, or else its host. */
function nameIn(url: string): string {
	const { pathname, hostname } = new URL(url);
	const name = pathname.split("/").findLast(Boolean) ?? hostname;
	return percentDecoded(name) ?? name;
}

const hasContent = (content: Element): boolean =>
	textOf(content).trim() !== "" || findTag(content, "img") !== undefined;

/** Turns what was fetched into a copy in the vault. */
export class CopyWriter {
	private readonly store: CopyStore;
	private readonly images: Images;

	constructor(
		private readonly engine: Engine,
		private readonly spec: RunSpec,
		live: LiveSite,
	) {
		const { http, clock } = engine.ports;
		this.store = copyStoreOf(engine);
		this.images = new Images(live, limitsFor(http), clock, (image) =>
			this.store.saveAttachment(spec, image),
		);
	}

	async write(page: string, fetched: WholePage, call: Call, origin?: Origin): Promise<Copy> {
		const { imagesIn, renderCopy, renderFileNote } = await import("../markdown/render-copy");
		const saved = new Date(this.engine.ports.clock.now()).toISOString().replace(/\.\d+Z$/, "Z");
		const known = { source: page, saved, snapshot: origin?.address };
		if (fetched.kind === "file") {
			const properties = { ...known, title: nameIn(page) };
			return this.store.saveCopy(this.spec, {
				page,
				title: properties.title,
				file: fetched,
				render: (_path, file) => renderFileNote({ properties, file }),
			});
		}
		const extractor = await loadExtractor(this.engine.ports, call.signal);
		const { title, content } = await extractor.content(fetched.html, fetched.url);
		if (!hasContent(content)) throw new ServiceError("refused", "It has no text or image to keep.");
		const paths = await this.images.save(content, imagesIn(content), call, origin?.loadImage);
		throwIfAborted(call.signal);
		const render = (note: string): string => {
			const images = new Map([...paths].map(([url, path]) => [url, relativePath(note, path)]));
			return renderCopy({ properties: { ...known, title }, content, images });
		};
		return this.store.saveCopy(this.spec, { page, title, render });
	}
}
