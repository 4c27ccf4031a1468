import { describe, expect, test } from "vitest";
import { MINUTE } from "../simulator";
import { A, archived, B, countArchiveLinks, pages } from "../support/samples";
import { TestVault } from "../support/vault";

const OLD = "20200601000000";
const MEGABYTE = 1024 * 1024;
const PHONE = 10 * MEGABYTE;
const HOSTS = { cli: undefined, desktop: 100 * MEGABYTE, phone: PHONE };

/** Returns the size of each body that arrives. `hidesLength` is a reply in chunks. */
function runOn(vault, largestSafeBody, hidesLength = false) {
	const sizes: number[] = [];
	const send = async (request) => {
		const response = await vault.simulator.http.send(request);
		sizes.push(response.body.length);
		if (hidesLength) delete response.headers["content-length"];
		return response;
	};
	vault.restart((ports) => ({ ...ports, http: { largestSafeBody, send } }));
	return sizes;
}

const WALL = { title: "Just a moment..." };
const FLAWED = {
	empty: { body: "" },
	"a wall": WALL,
	"a wall by its header": { headers: { "x-amzn-waf-action": "challenge" } },
	"a consent page": { redirectTo: "https://consent.example.org/ask" },
	"a cookie error": { redirectTo: "https://example.com/action/cookieAbsent" },
	"a removed picture": { redirectTo: "https://i.imgur.com/removed.png" },
};

describe.each(Object.keys(HOSTS))("on a %s", (host) => {
	test.each([...Object.keys(FLAWED), "cut"])("a look-up passes over %s", async (name) => {
		const content = FLAWED[name] ?? { truncated: true };
		const vault = new TestVault(A);
		runOn(vault, HOSTS[host]);
		vault.wayback.addCapture(A, "2020-06-01");
		vault.wayback.addCapture(A, "2025-12-30", content);
		if (content.redirectTo) vault.wayback.addCapture(content.redirectTo, "2025-12-30");
		await vault.archive({ snapshot: "existing" });
		expect(vault.text()).toBe(archived(A, OLD));
	});

	describe.each([true, false])("with keys: %s", (keys) => {
		test.each([...Object.keys(FLAWED), "cut"])(
			"a new capture that is %s gives way to an old one",
			async (name) => {
				const vault = new TestVault(A, { keys });
				runOn(vault, HOSTS[host]);
				vault.wayback.addCapture(A, "2020-06-01");
				if (name === "cut") vault.wayback.inject("cut-capture");
				else vault.simulator.web.set(A, FLAWED[name]);
				await vault.archive();
				expect([vault.text(), vault.wayback.submissions.length]).toEqual([archived(A, OLD), 1]);
			},
		);
	});
});

test("after a wall, the next provider is asked to capture", async () => {
	const profile = { chain: ["wayback", "archiveToday:auto"] };
	const vault = new TestVault(A, { profile, simulator: {} });
	vault.simulator.web.set(A, WALL);
	await vault.archive();
	expect(vault.simulator.archiveToday.submissions).toHaveLength(1);
});

describe.each(["html-503", "hang", "slow"])("with an index that gives %s", (trouble) => {
	test.each([{ status: 404 }, WALL, { redirectTo: "/" }])(
		"the captures before %j are found, and soon",
		async (newest) => {
			const urls = pages(40);
			const vault = new TestVault(urls.join("\n"));
			for (const url of urls) {
				vault.wayback.addCapture(url, "2020-06-01");
				vault.wayback.addCapture(url, "2025-12-30", newest);
				vault.wayback.addCapture(new URL("/", url).href, "2025-12-30");
			}
			if (trouble === "slow") vault.wayback.settings.cdxLatencyMs = [30_000, 52_000];
			else vault.wayback.inject(trouble, { route: "cdx", times: Infinity });
			const start = vault.clock.now();
			await vault.archive({ snapshot: "existing" });
			expect(vault.text()).toBe(urls.map((url) => archived(url, OLD)).join("\n"));
			expect(vault.clock.now() - start).toBeLessThan(4 * MINUTE);
		},
	);
});

describe("where a download cannot be stopped", () => {
	const FILE = "https://example.com/download?id=7";
	const body = new Uint8Array(PHONE + 1);
	const answers = ["honoured", "refused"].flatMap((head) =>
		["honoured", "bare", "ignored"].flatMap((range) =>
			[false, true].map((hidesLength) => ({ head, range, hidesLength })),
		),
	);

	describe.each(answers)("with %j", ({ hidesLength, ...settings }) => {
		const setUp = (largest, keys = true) => {
			const vault = new TestVault(`${FILE}\n${A}`, { keys });
			Object.assign(vault.wayback.settings, settings);
			return { vault, sizes: runOn(vault, largest, hidesLength) };
		};

		test.each(["application/zip", "text/html"])(
			"a phone looks up a large %s without loading it, and still sees a wall",
			async (contentType) => {
				const { vault, sizes } = setUp(PHONE);
				vault.wayback.addCapture(FILE, "2020-06-01", { body, contentType });
				vault.wayback.addCapture(A, "2020-06-01");
				vault.wayback.addCapture(A, "2025-12-30", WALL);
				await vault.archive({ snapshot: "existing" });
				expect(vault.text()).toBe(`${archived(FILE, OLD)}\n${archived(A, OLD)}`);
				expect(Math.max(...sizes)).toBeLessThan(MEGABYTE);
			},
		);

		test.each([true, false])("a phone captures it without loading it, keys: %s", async (keys) => {
			const { vault, sizes } = setUp(PHONE, keys);
			vault.simulator.web.set(FILE, { body, contentType: "application/zip" });
			await vault.archive();
			expect(vault.text()).toBe(`${archived(FILE)}\n${archived(A)}`);
			expect([Math.max(...sizes) < MEGABYTE, vault.wayback.submissions.length]).toEqual([true, 2]);
		});

		test("a desktop tells a good capture from a wall", async () => {
			const { vault } = setUp(HOSTS.desktop);
			vault.wayback.addCapture(FILE, "2020-06-01");
			vault.wayback.addCapture(A, "2020-06-01");
			vault.wayback.addCapture(A, "2025-12-30", WALL);
			await vault.archive({ snapshot: "existing" });
			expect(vault.text()).toBe(`${archived(FILE, OLD)}\n${archived(A, OLD)}`);
		});
	});

	test.each(["id_/", "/save/"])(
		"a download from %s that timed out is not repeated",
		async (part) => {
			const vault = new TestVault(B, { keys: false });
			if (part === "id_/") vault.wayback.addCapture(B, "2025-12-30");
			let downloads = 0;
			const send = (request) => {
				if (request.method === "HEAD" || !request.url.includes(part))
					return vault.simulator.http.send(request);
				downloads++;
				return new Promise(() => {});
			};
			vault.restart((ports) => ({ ...ports, http: { largestSafeBody: HOSTS.desktop, send } }));
			await vault.archive();
			expect(downloads).toBe(1);
		},
	);

	test("a phone looks up 150 pages a minute, within the limits", async () => {
		const urls = pages(450);
		const vault = new TestVault(urls.join("\n"));
		runOn(vault, PHONE);
		for (const url of urls) vault.wayback.addCapture(url, "2025-12-20");
		const start = vault.clock.now();
		await vault.archive();
		expect([countArchiveLinks(vault.text()), vault.simulator.violations]).toEqual([450, []]);
		expect(vault.clock.now() - start).toBeLessThan(3 * MINUTE);
	});
});
