import { describe, expect, test } from "vitest";
import { defaultProfile } from "../../src/profiles/profile";
import { compileUrlRules } from "../../src/profiles/url-rules";
import { cliFolder } from "../support/folder";
import { ORDINARY, PRIVATE, SENT_AS } from "./url-cases";

const route = (url, profile = {}) => compileUrlRules({ ...defaultProfile(), ...profile })(url);
const submitted = ({ simulator }) => simulator.wayback.submissions.map(({ url }) => url).sort();

test.each(PRIVATE)("%s is private", (url) => expect(route(url).reason).toBe("private"));
test.each(ORDINARY)("%s is sent as it is", (url) => expect(route(url).page).toBe(url));
test.each(SENT_AS)("%s is sent as %s", (url, page) => expect(route(url).page).toBe(page));

test.each([
	{ ignoredDomains: ["google.com"] },
	{ ignoredDomains: ["example.org"] },
	{ ignorePatterns: ["google.com/url"] },
	{ ignorePatterns: ["^https://example\\.org/post$"] },
	{ ignorePatterns: ["utm_source=work"] },
])("%j holds for every form of a link", (profile) => {
	const url = "https://www.google.com/url?q=https%3A%2F%2Fexample.org%2Fpost%3Futm_source%3Dwork";
	expect(route(url, profile).reason).toMatch(/^ignored-/);
});

describe("through the CLI", () => {
	const links = [...PRIVATE, ...ORDINARY, ...SENT_AS.map(([link]) => link)];
	const pages = [...ORDINARY, ...SENT_AS.map(([, page]) => page)].sort();
	const note = links.map((url) => `<${url}>`).join("\n\n");

	test("archive captures only cleaned, public pages, and leaves the links as written", async () => {
		const folder = cliFolder({ "a.md": note });
		await folder.everlink("archive a.md", { keys: true });
		expect(submitted(folder)).toEqual(pages);
		expect(folder.read("a.md").replace(/ \[\(Archived on .*/g, "")).toBe(note);
		expect((await folder.everlink("scan a.md --json")).stdout).not.toContain('"status": "insert"');
	});

	test("save does the same", async () => {
		const folder = cliFolder();
		await folder.everlink(["save", ...links], { keys: true });
		expect(submitted(folder)).toEqual(pages);
	});

	test("check visits only those pages", async () => {
		const { everlink, simulator } = cliFolder({ "a.md": note });
		await everlink("check");
		expect([...new Set(simulator.requests.map(({ url }) => url))].sort()).toEqual(pages);
	});
});
