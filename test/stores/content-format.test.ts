import { cpSync, existsSync, renameSync } from "node:fs";
import { expect, test } from "vitest";
import { cliFolder } from "../support/folder";
import { articlePage, paragraphs } from "../support/prose";
import { A, B } from "../support/samples";

const COPY = "Kept pages/example.com/Notes.md";

// Like the other fixtures, this folder is never edited.
function opened() {
	const folder = cliFolder();
	cpSync("test/stores/fixtures/version-1-content", folder.root, { recursive: true });
	renameSync(folder.path("state"), folder.path(".everlink"));
	return folder;
}

test("a stored copy and a stored fingerprint are compared without asking an archive", async () => {
	const { everlink, simulator, read } = opened();
	const replacedAt = () => read(".everlink/content.jsonl").match(/"replacedAt":\d+/g);
	const [stored] = replacedAt();
	simulator.web.set(A, articlePage(paragraphs("bread", 3)));
	simulator.web.set(B, articlePage(paragraphs("casino", 3)));
	await simulator.clock.advance(60_000);
	await everlink("check --content");
	expect(replacedAt()).toEqual([stored, stored]);

	simulator.web.set(B, articlePage(paragraphs("soup", 3)));
	expect((await everlink("check --content --json")).json().links).toMatchObject([
		{ url: A, content: { state: "same", kept: 1, against: COPY } },
		{ url: B, content: { state: "same", kept: 1 } },
	]);
	expect(simulator.requests.filter(({ url }) => url.includes("archive.org"))).toEqual([]);
});

test("the newer profile keys are used, and the copy's journal entry is undone", async () => {
	const { everlink, path, read, write, simulator } = opened();
	const { json, stderr } = await everlink("status --json");
	expect(json()).toMatchObject({ links: { total: 2, protected: 2 }, copied: 1 });
	expect(stderr).not.toMatch(/unreadable|setting/i);
	await everlink("undo");
	expect(existsSync(path(COPY))).toBe(false);

	simulator.web.set(A, articlePage(paragraphs("bread", 3)));
	expect((await everlink("copy Copied.md --json")).json().copies[0].file).toBe(COPY);
	write("New.md", "https://example.com/new\n");
	expect((await everlink("archive New.md --yes")).code).toBe(0);
	expect(read("New.md")).toBe("https://example.com/new\n");
});
