import { describe, expect, test } from "vitest";
import { A, countArchiveLinks, pages } from "../support/samples";
import { TestVault } from "../support/vault";

const vaultOf = (text, id, profile = {}) =>
	new TestVault(text, { profile: { chain: [id], archiveItCollection: "77", ...profile } });

describe("Perma.cc", () => {
	const setUp = (text, profile = {}) => {
		const vault = vaultOf(text, "permacc", profile);
		return { vault, perma: vault.simulator.permacc };
	};
	const posts = (vault) => vault.simulator.requests.filter(({ method }) => method === "POST");

	test("a folder's allowance is used when the personal one is spent", async () => {
		const { vault, perma } = setUp(A, { permaFolder: "42" });
		perma.settings.quota = 0;
		perma.folders.set(42, {});
		await vault.archive();
		expect(vault.text()).toContain("https://perma.cc/");
	});

	test.each([
		["refused the folder", () => undefined],
		["Choose another folder", (perma) => perma.folders.set(42, { isPrivate: true })],
		["needs attention", (perma) => perma.inject("needs-attention")],
	])("stops at the first page with: %s", async (reason, prepare) => {
		const { vault, perma } = setUp(pages(8).join("\n"), { permaFolder: "42" });
		prepare(perma);
		expect((await vault.archive()).failed).toBe(8);
		expect(vault.failures()[0].reason).toContain(reason);
		// Two submissions are under way at once.
		expect(posts(vault).length).toBeLessThanOrEqual(2);
	});

	test("a network error is tried again", async () => {
		const { vault, perma } = setUp(A);
		perma.inject("network-error");
		await vault.archive();
		expect([vault.text().includes("perma.cc/"), perma.linksSpent]).toEqual([true, 1]);
	});

	test("a link that was made private is not written, and no second one is spent", async () => {
		const { vault, perma } = setUp(A);
		perma.inject("made-private");
		await vault.archive();
		expect(vault.failures()[0].reason).toContain("is private");
		vault.restart();
		await vault.archive();
		expect([vault.text(), perma.linksSpent]).toEqual([A, 1]);
	});

	test("an uploaded file is not taken for the page", async () => {
		const { vault, perma } = setUp(A, { snapshot: "existing" });
		const { id } = perma.addCapture(A, "2020-06-01");
		perma.addCapture(A, "2024-06-01", { isUpload: true });
		await vault.archive();
		expect(vault.text()).toContain(`perma.cc/${id}`);
	});
});

test.each(["never", "unless-refused", "always"])(
	"Arquivo.pt gives only the same page when its fuzzy matching is %s",
	async (fuzzy) => {
		const vault = vaultOf(`${A}?id=5`, "arquivo");
		vault.simulator.arquivo.fuzzy = fuzzy;
		vault.simulator.arquivo.addCapture(`${A}?id=7`, "2020-06-01");
		expect([(await vault.archive()).failed, countArchiveLinks(vault.text())]).toEqual([1, 0]);
	},
);

describe.each(["arquivo", "archiveIt"])("%s", (id) => {
	test("passes over walls, parked pages and empty captures", async () => {
		const vault = vaultOf(A, id);
		const archive = vault.simulator[id];
		archive.addCapture(A, "2020-06-01");
		archive.addCapture(A, "2021-06-01", { body: "" });
		archive.addCapture(A, "2022-06-01", { title: "Making sure you're not a bot!" });
		archive.addCapture(A, "2023-06-01", { body: "<p>This domain is for sale.</p>" });
		await vault.archive();
		expect(vault.text()).toContain("/20200601000000/");
	});

	test("links a large file without downloading it where a download cannot be stopped", async () => {
		const vault = vaultOf(A, id);
		vault.restart((ports) => ({
			...ports,
			http: { send: (request) => ports.http.send(request), largestSafeBody: 1000 },
		}));
		vault.simulator[id].addCapture(A, "2020-06-01", { body: "x".repeat(2000) });
		await vault.archive();
		expect(vault.text()).toContain("/20200601000000/");
		expect(vault.requestsTo("id_/").map(({ method }) => method)).toEqual(["HEAD"]);
	});
});
