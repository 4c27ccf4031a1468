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
	const texts = [...new Set(folders)].sort().map((folder) => {
		const { name, version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
		const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
		if (!file) throw new Error(`${name} is bundled but ships no licence file.`);
		return `${name} ${version}\n\n${readFileSync(join(folder, file), "utf8").trim()}`;
	});
	const all = [`Everlink\n\n${readFileSync("LICENSE", "utf8").trim()}`, ...texts].join(
		"\n\n---\n\n",
	);
	return `/*!\n${all.replaceAll("\r", "").replaceAll("*/", "* /")}\n*/\n`;
}
