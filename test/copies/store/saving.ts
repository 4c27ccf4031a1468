import { copyStoreOf, type FileContent } from "../../../src/copies/store/copy-store";
import type { RunSpec } from "../../../src/profiles/run-spec";
import type { Engine } from "../../../src/vault/engine";

export const SITE = "Everlink copies/example.com";
export const PAGE = "https://example.com/a";

export const copyText = (page: string, body = "Text") =>
	`---\nsource: "${page}"\nsaved: 2026-01-02\neverlink: false\n---\n${body}\n`;

export const content = (text: string, extension = "png"): FileContent => ({
	bytes: new TextEncoder().encode(text),
	extension,
});

interface Options {
	page?: string;
	title?: string;
	images?: string[];
	file?: FileContent;
}

/** Saves a page as a run does. Each image is given by its content. */
export function save(engine: Engine, spec: RunSpec, options: Options = {}) {
	const { page = PAGE, title = "Title", images = [], file } = options;
	const store = copyStoreOf(engine);
	return engine.withLock(async () => {
		const paths = await Promise.all(
			images.map((text) => store.saveAttachment(spec, content(text))),
		);
		const render = (_path, name) =>
			copyText(page, ["Text", name, ...paths.map((path) => `![](${encodeURI(path)})`)].join("\n"));
		return store.saveCopy(spec, { page, title, file, render });
	});
}
