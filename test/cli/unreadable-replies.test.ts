import { expect, test } from "vitest";
import { cliFolder } from "../support/folder";
import { A } from "../support/samples";

/** Wraps the simulator's `fetch`, so that the body of every replayed capture breaks off. */
const BREAK_CAPTURES = `
const simulated = globalThis.fetch;
globalThis.fetch = async (...request) => {
	const response = await simulated(...request);
	if (!response.headers.has("memento-datetime") || response.status !== 200) return response;
	const body = new ReadableStream({ pull: (stream) => stream.error(new TypeError("terminated")) });
	return new Response(body, response);
};
await import(process.env.CLI);
`;

test.each([true, false])(
	"a capture whose replay is unreadable is linked (keys: %s)",
	async (keys) => {
		const { everlink, read, path } = cliFolder({ "Note.md": A, "broken.mjs": BREAK_CAPTURES });
		const env = { CLI: new URL("../../dist/cli.js", import.meta.url).href };
		const { stderr } = await everlink("archive .", { keys, env, script: path("broken.mjs") });
		expect(stderr).not.toMatch(/offline/);
		expect(read("Note.md"), stderr).toContain("https://web.archive.org/web/");
	},
);
