// npm run test:live: a handful of requests to the real services. CI never runs it.
import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";

if (process.env.CI) throw new Error("The live check is for a person with a network, not for CI.");

const { createArchive, providers } = await import(pathToFileURL("dist/index.js").href);
const { IA_ACCESS_KEY_ID: accessKey, IA_SECRET_ACCESS_KEY: secretKey } = process.env;
const PAGE = "https://example.com/";
const wayback = createArchive(providers.wayback({ accessKey, secretKey }), { retries: 1 });

const lists =
	(provider, options = {}) =>
	async () => {
		const snapshots = await createArchive(provider).snapshotsOrThrow(PAGE, {
			limit: 3,
			retries: 1,
			...options,
		});
		assert.ok(snapshots.length > 0, "no snapshots");
		return snapshots[0].timestamp;
	};

// archive.today is left out for the reasons in docs/providers.md, and nothing here spends a Perma.cc link.
const CHECKS = {
	"Wayback Machine lists": lists(providers.wayback(), { from: "2005", to: "2005" }),
	"Wayback Machine finds and replays": async () => {
		const { bytes, snapshot } = await wayback.download(PAGE, {
			date: "2020",
			capture: false,
			unknownDate: "error",
		});
		assert.match(new TextDecoder().decode(bytes), /Example Domain/);
		return snapshot.timestamp;
	},
	"Arquivo.pt lists": lists(providers.arquivo()),
	"Common Crawl lists": lists(providers.commonCrawl()),
	"Web Gyotaku lists": lists(providers.megalodon()),
	...(accessKey &&
		secretKey && {
			"Save Page Now captures": async () => {
				const { snapshots, errors } = await wayback.save(PAGE);
				assert.deepEqual(errors, []);
				return snapshots[0].snapshot;
			},
		}),
};

for (const [name, check] of Object.entries(CHECKS)) {
	try {
		console.log(`ok      ${name}: ${await check()}`);
	} catch (error) {
		console.log(`FAILED  ${name}: ${error.message}`);
		process.exitCode = 1;
	}
}
if (!accessKey || !secretKey)
	console.log("Set IA_ACCESS_KEY_ID and IA_SECRET_ACCESS_KEY to try a capture too.");
