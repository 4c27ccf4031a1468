// Lets `npm test` and `npm start` work on a fresh clone: installs the locked packages if needed.
import { execSync } from "node:child_process";
import { statSync } from "node:fs";

const root = new URL("..", import.meta.url);
const changedAt = (path) => statSync(new URL(path, root), { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (changedAt("node_modules/.package-lock.json") < changedAt("package-lock.json")) {
	process.stderr.write("Installing packages…\n");
	// Inside `npm install --global`, this npm would inherit that option.
	execSync("npm ci --global=false --include=dev --ignore-scripts --no-audit --no-fund", {
		cwd: root,
		// Standard output is kept for the command that follows.
		stdio: ["ignore", process.stderr, process.stderr],
	});
}
