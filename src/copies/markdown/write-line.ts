import { JOINER } from "../added-text";
import { type Span, textSpan } from "./blocks";
import { inertInlineCode } from "./inert-code";
import { inertTex } from "./inert-math";
import { inertText, oneLine, pathDestination, webDestination } from "./inert-text";

export interface LineOptions {
	/** The path of each saved image, by its address. No other image is embedded. */
	images: ReadonlyMap<string, string>;
	isInTable?: boolean;
}

/** Writes spans as one line of Markdown. */
export function writeLine(spans: Span[], options: LineOptions): string {
	const links = runsOf(tidied(spans.map((span) => resolved(span, options))), ({ href }) => href);
	return joined(
		links.map((run, index) => {
			const href = run[0]?.href;
			const isFollowed = href === undefined && index < links.length - 1;
			const text = writeStyled(run, options, isFollowed);
			if (href === undefined) return text;
			return wrapped(text, (label) => `[${label.replace(/^!(?!\[)/, "\\!")}](${href})`);
		}),
	).trim();
}

/** Decides what a span can safely be. Its `href` and `target` are ready to be written after this. */
function resolved(span: Span, { images, isInTable }: LineOptions): Span {
	const { kind, target = "" } = span;
	const href = span.href === undefined ? undefined : webDestination(span.href);
	const text = oneLine(span.text);
	switch (kind) {
		case "break":
			return textSpan(" ");
		case "file":
			return textSpan(text, { href: pathDestination(target) });
		case "image": {
			const path = images.get(target);
			if (path !== undefined) return { kind, text, href, target: pathDestination(path) };
			if (text.trim() === "") return textSpan(" ", { href });
			return textSpan(` ${text} `, { href: href ?? webDestination(target) });
		}
		case "math": {
			const tex = inertTex(text, isInTable);
			if (tex !== undefined) return { kind, text: tex };
			return { kind: text.trim() === "" ? "text" : "code", text };
		}
		default: {
			// Some readers end a link's text at a bracket even if it is in code.
			const isText = text.trim() === "" || (href !== undefined && /[[\]]/.test(text));
			return { ...span, kind: isText ? "text" : kind, text, href };
		}
	}
}

/** Two characters that mean something together, even if an element's edge lies between them. */
const PAIR = /^(?:<%|\{[{%]|::|:\/|%%|==)$/;

/** Joins neighbours of one style, collapses spaces, and parts pairs that cross an edge. */
function tidied(spans: Span[]): Span[] {
	const result: Span[] = [];
	let last = " ";
	for (const span of spans) {
		const isText = span.kind === "text";
		const text = isText && last === " " ? span.text.trimStart() : span.text;
		if (text === "" && span.kind !== "image") continue;
		const previous = result.at(-1);
		const isSame =
			previous?.kind === span.kind &&
			previous.href === span.href &&
			markerOf(previous) === markerOf(span);
		if (isSame && (isText || span.kind === "code")) previous.text += text;
		else {
			if (previous && PAIR.test(last + text.charAt(0))) result.push(textSpan(JOINER));
			result.push({ ...span, text });
		}
		last = span.kind === "image" ? ")" : text.slice(-1);
	}
	return result;
}

function markerOf({ isStruck, isStrong, isEmphasized }: Span): string {
	// Tildes beside stars are read as markers only between spaces, so they are never combined.
	if (isStruck) return "~~";
	return (isStrong ? "**" : "") + (isEmphasized ? "*" : "");
}

function writeStyled(spans: Span[], options: LineOptions, isFollowed: boolean): string {
	const runs = runsOf(spans, markerOf).map((run, runIndex, all) => {
		const marker = run[0] ? markerOf(run[0]) : "";
		const endsLine = !isFollowed && marker === "" && runIndex === all.length - 1;
		const parts = run.map((span, index) =>
			writeSpan(span, options, !endsLine || index < run.length - 1),
		);
		return { marker, text: joined(parts) };
	});
	return joined(
		runs.map(({ marker, text }, index) => {
			if (marker === "") return text;
			// Between punctuation and a letter, as in `**Note:**text`, a marker would show as stars.
			const padding = (inside: string, outside: string, neighbour = ""): string =>
				/[\p{P}\p{S}\p{Cs}]/u.test(inside) &&
				(/[^\s\p{P}]|\*/u.test(outside) || (neighbour && outside !== " "))
					? JOINER
					: "";
			const [before, after] = [runs[index - 1], runs[index + 1]];
			const start = padding(text.charAt(0), before?.text.slice(-1) ?? "", before?.marker);
			const end = padding(text.slice(-1), after?.text.charAt(0) ?? "", after?.marker);
			return wrapped(text, (inner) => marker + start + inner + end + marker);
		}),
	);
}

function writeSpan(span: Span, { isInTable = false }: LineOptions, isFollowed: boolean): string {
	switch (span.kind) {
		case "code":
			return wrapped(span.text, (code) => inertInlineCode(code, isInTable));
		case "math":
			return `$${span.text}$`;
		case "image":
			return `![${inertText(span.text.trim(), true).replace(/^!/, "\\!")}](${span.target ?? ""})`;
		default:
			return inertText(span.text, isFollowed);
	}
}

/** The end of one part and the start of the next that would together be other syntax. */
const CLASH = /^(?:``|\*\*|~~|\$[$\d]|!\[)$/;

function joined(parts: string[]): string {
	const filled = parts.filter((part) => part !== "");
	return filled
		.map((part, index) =>
			CLASH.test((filled[index - 1]?.slice(-1) ?? "") + part.charAt(0)) ? JOINER + part : part,
		)
		.join("");
}

/** Wraps a text, and leaves the spaces at its ends outside. */
function wrapped(text: string, wrap: (inner: string) => string): string {
	const inner = text.trim();
	if (inner === "") return text;
	return (text.startsWith(" ") ? " " : "") + wrap(inner) + (text.endsWith(" ") ? " " : "");
}

/** Groups the neighbours that have the same key. */
function runsOf(spans: Span[], keyOf: (span: Span) => string | undefined): Span[][] {
	const runs: Span[][] = [];
	for (const span of spans) {
		const run = runs.at(-1);
		if (run?.[0] && keyOf(run[0]) === keyOf(span)) run.push(span);
		else runs.push([span]);
	}
	return runs;
}
