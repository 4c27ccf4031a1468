import { JOINER } from "../added-text";

/** Removes control characters and direction overrides, and leaves one kind of line break. */
export function printable(text: string): string {
	return text
		.replace(/\r\n?|[\v\f\u0085\u2028\u2029]/g, "\n")
		.replace(/[^\P{Cc}\n\t]|[\u00ad\u202a-\u202e\u2066-\u2069\ufeff]/gu, "")
		.replace(/\p{Cs}/gu, "\ufffd");
}

export function oneLine(text: string): string {
	return printable(text).replace(/\s+/g, " ");
}

/** Parts Templater's `<%`, and the `{{` and `{%` of site generators. They also run in code. */
export function withoutTemplates(text: string): string {
	return text.replace(/<(?=%)|\{(?=[{%])/g, `$&${JOINER}`);
}

/** Parts templates, and the `::` of Dataview's fields, which it also finds in rendered text. */
export function withoutPairs(text: string): string {
	return withoutTemplates(text).replace(/:(?=:)/g, `:${JOINER}`);
}

/** Parts `obsidian://`, `file://` and the like, which Obsidian links even in plain text. */
function withoutAppLinks(text: string): string {
	return text.replace(/(^|[^\w+.-])https?:\/\/|:\/\//gi, (match) =>
		match === "://" ? `:${JOINER}//` : match,
	);
}

/** What is syntax in the middle of a line. Ordinary uses stay as they are, for search to find. */
const SYNTAX = new RegExp(
	[
		/([\p{L}\p{N}](?:_+(?=[\p{L}\p{N}])|#(?=[ ,.)])))/u, // `snake_case` and `C#`, which are kept
		/[\\`*_[\]$~#|]/u,
		/\^(?! )/u, // a block id or a footnote
		/%{2,}|={2,}/u, // a comment or a highlight
		/<(?! )|&(?=#?\w+;)/u, // HTML
	]
		.map(({ source }) => source)
		.join("|"),
	"gu",
);

const ENTITIES: Partial<Record<string, string>> = { "<": "&lt;", "&": "&amp;" };

/** Writes one line of text so that it reads the same and means nothing. */
export function inertText(text: string, isFollowed = false): string {
	const escaped = withoutAppLinks(withoutPairs(text)).replace(
		SYNTAX,
		(match, kept?: string) => kept ?? ENTITIES[match] ?? match.replace(/./g, "\\$&"),
	);
	// A bare address becomes a link up to the next space, and would swallow the escapes and the
	// syntax before it. Such an address is kept from becoming a link.
	return escaped.replace(/(?:https?:\/\/|www\.)\S*/gi, (address, index: number) =>
		/\\|&(?:lt|amp);/.test(address) || (isFollowed && index + address.length >= escaped.length - 1)
			? address.replace(/:(?=\/\/)/g, "\\:").replace(/(www)\./gi, "$1\\.")
			: address,
	);
}

/** Escapes what is syntax only at the start of a line: a quote, a list, a rule or an underline. */
export function inertLineStart(line: string): string {
	return (
		line
			.replace(/^[>+=:-]/, "\\$&")
			.replace(/^(\d+)([.)])(?= |$)/, "$1\\$2")
			// In a list, the link `[x](…)` reads as a task.
			.replace(/^\[(?=.\])/u, `[${JOINER}`)
	);
}

/**
 * Writes a property's text. Obsidian reads links in it, and Dataview renders it as Markdown. A
 * backslash would show, so syntax is parted instead.
 */
export function inertPropertyText(text: string): string {
	return withoutAppLinks(withoutPairs(oneLine(text).trim()))
		.replace(/[`$]/g, (sign, index: number, all: string) => {
			if (sign === "`") return "'";
			return all.includes("\\") ? "＄" : sign;
		})
		.replace(/[<#](?=[^ \u2060])|[[!](?=\[)|\](?=[(:[])|%(?=%)|~(?=~)|-(?=--)/g, `$&${JOINER}`);
}

/** A link around many paragraphs is written once for each, so its length has to be bounded. */
const LONGEST_ADDRESS = 2048;

/** A web address that can stand between a link's parentheses. Any other address gives nothing. */
export function webDestination(address: string): string | undefined {
	if (address.length > LONGEST_ADDRESS) return undefined;
	try {
		const { protocol, host, pathname, search, hash } = new URL(address);
		if (!/^https?:$/.test(protocol) || !/^[\w.-]+(?::\d+)?$/.test(host)) return undefined;
		const rest = (pathname + search + hash).replace(
			/[\s<>()[\]{}\\`"|^$]|:(?=:)|%(?![\da-f]{2})|=(?==)|&(?=#?\w+;)/gi,
			(character) => (character === "&" ? "&amp;" : percentEncoded(character)),
		);
		return `${protocol}//${host}${rest}`;
	} catch {
		return undefined;
	}
}

/** A path in the vault that can stand between a link's parentheses. */
export function pathDestination(path: string): string {
	return printable(path)
		.replace(/^\/+/, "")
		.replace(/[^\w./\u0080-\u{10ffff}-]|\s/gu, percentEncoded);
}

function percentEncoded(character: string): string {
	const code = character.charCodeAt(0);
	if (code > 127) return encodeURIComponent(character);
	return `%${code.toString(16).toUpperCase().padStart(2, "0")}`;
}
