import { literalGlob, pathExclusion } from "./scope";

// Globs are written as in a `.gitignore` file, and so are relative to one folder. These functions
// rewrite them so that they mean the same notes from another folder.

interface Glob {
	negation: string;
	/** Without a slash at the start. One that matches at any depth starts with two stars. */
	path: string;
}

/** A glob with a slash before its end is tied to its folder. Any other matches at any depth. */
export function isAnchored(glob: string): boolean {
	return glob.trimEnd().slice(0, -1).includes("/");
}

function parsed(line: string): Glob {
	const negation = line.startsWith("!") ? "!" : "";
	const glob = line.slice(negation.length);
	return { negation, path: isAnchored(glob) ? glob.replace(/^\.?\//, "") : `**/${glob}` };
}

/** A glob of `folder`, as seen from the folder that this path is relative to. */
export function globFromAbove(folder: string, line: string): string {
	if (folder === ".") return line;
	const { negation, path } = parsed(line);
	return `${negation}${literalGlob(folder.normalize())}/${path}`;
}

/** What is left of a glob inside the subfolder of this name. */
function inside(name: string, path: string): string[] {
	const [first = "", ...others] = path.split("/");
	const rest = others.join("/");
	if (first === "**") return [path, ...(rest === "" ? [] : inside(name, rest))];
	return rest !== "" && pathExclusion("excluded-path", [`/${first}`]).matches(name) ? [rest] : [];
}

/** Globs as seen from `subfolder`, which is relative to their own folder. */
export function globsFromBelow(subfolder: string, lines: string[]): string[] {
	if (pathExclusion("excluded-path", lines).matches(`${subfolder}/`)) return ["*"];
	return lines.flatMap((line) => {
		if (!isAnchored(line)) return line;
		const { negation, path } = parsed(line);
		return subfolder
			.split("/")
			.reduce((paths, name) => [...new Set(paths.flatMap((each) => inside(name, each)))], [path])
			.map((rest) => `${negation}/${rest}`);
	});
}
