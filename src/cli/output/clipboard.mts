import { spawn } from "node:child_process";

const TOOLS: Partial<Record<NodeJS.Platform, string[][]>> = {
	darwin: [["pbcopy"]],
	win32: [["clip"]],
};
const UNIX_TOOLS = [
	["wl-copy"],
	["xclip", "-selection", "clipboard"],
	["xsel", "--clipboard", "--input"],
	["clip.exe"],
];

function copyWith([tool = "", ...parameters]: string[], text: string): Promise<boolean> {
	return new Promise((resolve) => {
		const child = spawn(tool, parameters, { stdio: ["pipe", "ignore", "ignore"] });
		child.on("error", () => resolve(false)).on("exit", (code) => resolve(code === 0));
		// Windows would read anything but UTF-16 in its own code page.
		child.stdin
			.on("error", () => undefined)
			.end(text, tool.startsWith("clip") ? "utf16le" : "utf8");
	});
}

/** Resolves with whether any of the system's tools took the text. */
export async function copyToClipboard(text: string): Promise<boolean> {
	for (const tool of TOOLS[process.platform] ?? UNIX_TOOLS)
		if (await copyWith(tool, text)) return true;
	return false;
}
