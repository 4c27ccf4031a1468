import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** A comment with the licence of every package that went into a bundle. */
export function licenceComment({ outputs }) {
	const inputs = Object.values(outputs).flatMap((output) =>
		Object.keys(output.inputs).filter((path) => output.inputs[path].bytesInOutput > 0),
	);
	const folders = inputs.flatMap(
		(path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
	);
	const notices = [".", ...new Set(folders.sort())].map(noticeOf);
	// Most share the MIT terms word for word, which are then printed once below all their notices.
	const groups = new Map();
	for (const { head, terms } of notices) groups.set(terms, [...(groups.get(terms) ?? []), head]);
	const all = [...groups]
		.map(([terms, heads]) => [...heads, terms].join("\n\n"))
		.join("\n\n---\n\n");
	return `/*!\n${all.replaceAll("*/", "* /")}\n*/\n`;
}

function noticeOf(folder) {
	const { name, version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
	const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
	if (!file) throw new Error(`${name} is bundled but ships no licence file.`);
	const text = readFileSync(join(folder, file), "utf8").replaceAll("\r", "").trim();
	const [head, terms = ""] = text.split(/(?=Permission is hereby granted)/);
	return { head: `${name} ${version}\n${head.trim()}`, terms: terms.replace(/\s+/g, " ") };
}
