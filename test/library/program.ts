import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { cliFolder } from "../support/folder";

export const LIBRARY = pathToFileURL(resolve("dist/index.js")).href;

/** A folder in which a function's body runs in a process of its own, with the built library and the simulator. */
export function program(files = {}) {
	const folder = cliFolder(files);
	return {
		...folder,
		/** Resolves with what the body returns. `failure(promise)` gives the kind and message of a rejection. */
		async run(body: string, { env, stderr = /^$/ } = {}) {
			folder.write(
				"program.mjs",
				`import * as everlink from ${JSON.stringify(LIBRARY)};
				const failure = (call) => call.then(() => "resolved", (error) => error.kind + ": " + error.message);
				console.log(JSON.stringify(await (async () => { ${body} })()));`,
			);
			const result = await folder.everlink([], { script: "program.mjs", env });
			expect(result.stderr).toMatch(stderr);
			return result.json();
		},
	};
}
