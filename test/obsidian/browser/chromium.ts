import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];

/** Keeps the browser from calling home. */
const FLAGS = [
	"--disable-background-networking",
	"--disable-component-update",
	"--disable-sync",
	"--disable-quic",
	"--disable-gpu",
	"--no-first-run",
];

export function launchChromium() {
	const folders = (process.env.PATH ?? "").split(delimiter);
	const candidates = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
	const executablePath = candidates.find((path) => existsSync(path));
	if (!executablePath) throw new Error(`Install one of ${NAMES.join(", ")} and put it on PATH.`);
	return chromium.launch({ executablePath, args: FLAGS });
}
