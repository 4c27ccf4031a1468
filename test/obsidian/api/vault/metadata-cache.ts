import { toText } from "../../disk";
import type { App } from "../app";
import { Events } from "../events";
import { TFile } from "./files";

/** Knows only the properties that fit on one line. Quoted and boolean values are typed as in YAML. */
function frontmatterOf(text: string) {
	const block = /^\ufeff?---\r?\n([^]*?)\r?\n---/.exec(text)?.[1];
	if (block === undefined) return undefined;
	const lines = [...block.matchAll(/^([\w -]+): +(.*)$/gm)];
	return Object.fromEntries(lines.map(([, name, value]) => [name, valueOf(value)]));
}

function valueOf(written: string): unknown {
	try {
		return JSON.parse(written);
	} catch {
		return written.replace(/^'(.*)'$/, "$1");
	}
}

/** As in the app, `changed` comes a moment after a write, and a rename does not raise it. */
export class MetadataCache extends Events {
	constructor(private app: App) {
		super();
		const index = (file: unknown) => {
			if (this.listeners.size === 0 || !(file instanceof TFile)) return;
			void app.whileRunning(() => {
				const cache = this.getFileCache(file);
				if (cache) this.trigger("changed", file, this.#textOf(file), cache);
			});
		};
		app.vault.on("create", index);
		app.vault.on("modify", index);
	}

	getFileCache(file: TFile) {
		const text = this.#textOf(file);
		return text === undefined ? null : { frontmatter: frontmatterOf(text) };
	}

	/** As for a wikilink: case does not matter, `.md` may be left out, and the shortest path wins. */
	getFirstLinkpathDest(linkpath: string) {
		const endings = [linkpath, `${linkpath}.md`].map((name) => `/${name.toLowerCase()}`);
		const matches = this.app.vault
			.getFiles()
			.filter(({ path }) => endings.some((ending) => `/${path.toLowerCase()}`.endsWith(ending)));
		return matches.sort((a, b) => a.path.length - b.path.length)[0] ?? null;
	}

	#textOf({ path, extension }: TFile) {
		const stored = extension === "md" ? this.app.device.disk.files.get(path) : undefined;
		return stored && toText(stored.bytes);
	}
}
