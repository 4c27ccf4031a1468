import { expect, test } from "vitest";
import { articleWith } from "../support/copying";
import { cliFolder } from "../support/folder";

test("the built CLI reads the charsets that Node's own decoder gets wrong", async () => {
	const pages = { "euc-kr": "\x8c\x63", "iso-8859-16": "\xba", "windows-1252": "\x80" };
	const urls = Object.keys(pages).map((charset) => `https://example.com/${charset}`);
	const { everlink, simulator, read } = cliFolder({ "a.md": urls.join("\n\n") });
	for (const [charset, text] of Object.entries(pages)) {
		simulator.web.set(`https://example.com/${charset}`, {
			body: new Uint8Array(Buffer.from(articleWith(`<p>Sign: ${text}</p>`), "latin1")),
			contentType: `text/html; charset=${charset}`,
		});
	}
	const { copies } = (await everlink("copy --json")).json();
	expect(copies.map(({ file }) => /Sign: (.)/.exec(read(file))[1])).toEqual(["똠", "ș", "€"]);
});
