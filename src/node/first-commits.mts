import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { MINUTE, SECOND } from "../common/time";

/** The repository's own configuration must neither start programs nor fetch missing objects. */
const GIT = ["-c", "core.fsmonitor=false", "-c", "protocol.allow=never"];
const LOG = [
	...["log", "--reverse", "--topo-order", "--root", "--relative", "--no-show-signature"],
	...["-z", "--name-status", "--diff-filter=ADR", "--format=%at %P"],
];
const NOTES = [
	"--",
	...["*md", "mdx", "markdown", "canvas"].map((ending) => `:(icase)*.${ending}`),
];

function isInRepository(folder: string): boolean {
	if (existsSync(join(folder, ".git"))) return true;
	return folder !== dirname(folder) && isInRepository(dirname(folder));
}

/** `undefined` when git is not installed, fails, or takes too long. */
async function git(cwd: string, args: string[]): Promise<string | undefined> {
	const { spawnSync } = await import("node:child_process");
	// A git hook sets the first two for its own working folder, which need not be ours.
	const env = { ...process.env, GIT_DIR: undefined, GIT_WORK_TREE: undefined };
	const options = { cwd, env, timeout: MINUTE / 2, maxBuffer: 256 * 1024 * 1024 };
	const { status, stdout } = spawnSync("git", [...GIT, ...args], options);
	return status === 0 ? stdout.toString() : undefined;
}

/** The log's fields are `<time> <parents>` for a commit, then a status and its paths for each file. */
function readLog(log: string, isShallow: boolean): Map<string, number> {
	const times = new Map<string, number>();
	const fields = log.split("\0").reverse();
	let time = Infinity;
	for (let field = fields.pop(); field; field = fields.pop()) {
		const [status = "", parent] = field.trim().split(" ");
		if (/^\d/.test(status)) {
			// The commit at which a shallow clone is cut off seems to add every older file.
			time = isShallow && parent === undefined ? Infinity : Number(status) * SECOND;
			continue;
		}
		const path = fields.pop() ?? "";
		const first = times.get(path) ?? time;
		times.delete(path);
		if (status !== "D") times.set(status === "A" ? path : (fields.pop() ?? ""), first);
	}
	return times;
}

/** When each note under a folder was first committed, under any name. Empty without a history. */
export async function firstCommits(folder: string): Promise<Map<string, number>> {
	if (!isInRepository(resolve(folder))) return new Map();
	const isShallow = await git(folder, ["rev-parse", "--is-shallow-repository"]);
	if (isShallow === undefined) return new Map();
	// A partial clone lacks the old texts, and only exact renames can be found without them.
	const log =
		(await git(folder, [...LOG, "-M", ...NOTES])) ??
		(await git(folder, [...LOG, "-M100%", ...NOTES]));
	return readLog(log ?? "", isShallow.trim() === "true");
}
