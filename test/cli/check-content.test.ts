import { expect, test } from "vitest";
import { cliFolder } from "../support/folder";
import { articlePage, paragraphs } from "../support/prose";
import { A, archived, B } from "../support/samples";

const SYNTAX =
	"Write &lt;%+ tp.x %&gt; or key::value, [[a_b]] #tag a*b*c un<b>believ</b>able <a href='/x'>linked (words) here</a> &amp;lt; <code>a::b_c *d*</code> costs $5 at https://example.com/a_b now.";

test("check --content compares a page with its copy, and leaves the exit code alone", async () => {
	const { everlink, simulator, write, read } = cliFolder({ "a.md": `${A}\n` });
	const page = articlePage([SYNTAX, ...paragraphs("bread", 3)]);
	simulator.web.set(A, page);
	const [{ file }] = (await everlink("copy --json")).json().copies;
	expect(read(file)).toContain("\u2060");
	write("b.md", `${B}\n`);
	const { links } = (await everlink("check --content --json")).json();
	expect(links.map(({ content }) => content)).toEqual([
		{ state: "same", kept: 1, against: file },
		{ state: "unknown", reason: expect.stringContaining("no copy") },
	]);

	simulator.web.set(A, articlePage(paragraphs("casino")));
	expect((await everlink("check --json")).json().links[0]).not.toHaveProperty("content");
	const { stdout, stderr, code } = await everlink("check --content");
	expect(stdout).toContain(`a.md:1  replaced  ${A}  (0% is left of ${file})`);
	expect(stdout + stderr).toContain("Content of 2 pages: 1 replaced");
	expect([code, read("a.md")]).toEqual([0, `${A}\n`]);
	expect(simulator.requests.filter(({ url }) => url.includes("archive.org"))).toEqual([]);
});

test("a replaced page is copied from its snapshot, and stays replaced", async () => {
	const { everlink, simulator, read } = cliFolder({ "a.md": archived(A, "20200601000000") });
	simulator.wayback.addCapture(A, "2020-06-01", articlePage(paragraphs("bread")));
	simulator.wayback.addCapture(A, "2025-06-01", articlePage(paragraphs("casino")));
	simulator.web.set(A, articlePage(paragraphs("casino")));
	await everlink("check --content");
	const [{ file }] = (await everlink("copy --json")).json().copies;
	expect(read(file)).toContain(paragraphs("bread")[0]);
	const [{ content }] = (await everlink("check --content --json")).json().links;
	expect(content).toEqual({ state: "replaced", kept: 0, against: file });
});
