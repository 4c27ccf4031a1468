import { createReadStream, statSync } from "node:fs";
import { resolve } from "node:path";
import { MEGABYTE } from "../common/sizes";
import { causeOf } from "../node/file-errors.mts";
import { UsageError } from "../node/usage-error.mts";
import { decodeLoosely, type LooseText } from "../notes/loose-text";
import { readUrl } from "../pages/read-url";
import { parseUrlList } from "../urls/url-list";

const LARGEST_LIST_BYTES = 10 * MEGABYTE;
/** A mistyped `links.txt` must not be taken for a host. */
const FILE_NAME = /^(\.{1,2}[\\/]|\/[^/]|~)|^[^/]*\.(txt|csv|tsv|md|list|lst|urls|log|json)$/i;

export interface UrlInput {
	/** Stays the same when a file's contents change, so that a list can be resumed. */
	name: string;
	urls: string[];
	problems: string[];
}

function isFile(path: string): boolean {
	try {
		return !statSync(path).isDirectory();
	} catch {
		return false;
	}
}

async function readList(source: string): Promise<LooseText> {
	const chunks: Buffer[] = [];
	let size = 0;
	try {
		for await (const chunk of (source === "-"
			? process.stdin
			: createReadStream(source)) as AsyncIterable<Buffer>) {
			if ((size += chunk.length) > LARGEST_LIST_BYTES)
				throw new Error("it is too large (the limit is 10 MB)");
			chunks.push(chunk);
		}
		const text = decodeLoosely(Buffer.concat(chunks));
		if (text === undefined) throw new Error("it is not a text file");
		return text;
	} catch (error) {
		throw new UsageError(`${source === "-" ? "Standard input" : source}: ${causeOf(error)}.`);
	}
}

/** Each source is a URL, a file of URLs, or `-` for standard input. */
export async function readUrlInput(sources: string[]): Promise<UrlInput> {
	const input: UrlInput = { name: "", urls: [], problems: [] };
	for (const source of sources) {
		const isList = source === "-" || isFile(source) || FILE_NAME.test(source);
		input.name += `${isList && source !== "-" ? resolve(source) : source}\n`;
		if (isList) {
			const { text: written, isGuess } = await readList(source);
			const { urls, badLines } = parseUrlList(written, {
				isGuess,
				isCsv: /\.[ct]sv$/i.test(source),
			});
			input.urls = input.urls.concat(urls);
			for (const { line, text, reason } of badLines)
				input.problems.push(`${source}, line ${line}: "${text}" ${reason}.`);
			continue;
		}
		const url = readUrl(source);
		if (url === undefined) input.problems.push(`"${source}" is neither a web address nor a file.`);
		else input.urls.push(url);
	}
	return input;
}
