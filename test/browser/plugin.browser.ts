import { describe, expect, test } from "vitest";
import { A, countArchiveLinks } from "../support/samples";
import { LOOKS, startTour } from "./tour";

const TOPICS = [
	"acorns",
	"bark",
	"canopy",
	"drought",
	"fungi",
	"galls",
	"heartwood",
	"lichen",
	"mast-years",
	"roots",
];
const HOSTS = ["example.com", "forestry.example.org", "old-blog.example.net"];
const listOn = (host) =>
	TOPICS.map((topic) => `- [On ${topic}](https://${host}/oaks/${topic})\n`).join("");
const VAULT = Object.fromEntries(
	HOSTS.map((host, index) => [
		`${["Reading list", "Forestry", "Old blogs"][index]}.md`,
		listOn(host),
	]),
);
const HOSTILE = "<img src=x onerror=alert(1)><b>bold</b>";

describe.each(LOOKS)("$name", (appearance) => {
	test("first run without keys, then settings and profiles", async () => {
		const { obsidian, simulator, command, look, end, dismissNotices } = await startTour(
			appearance,
			{ "Note.md": `See ${A} and http://nas.local/` },
			{ keys: false },
		);
		await obsidian.open("Note.md");
		await command("Archive links in current note");
		await expect
			.poll(obsidian.shownNotices)
			.toContainEqual(expect.stringContaining("Get free keys"));
		await look("01 no keys");
		await expect.poll(obsidian.editorText).toContain("Archived on");
		await expect
			.poll(obsidian.shownNotices)
			.toContainEqual(expect.stringContaining("1 left out (private)"));

		await dismissNotices();
		await obsidian.press("Control+,");
		for (const [row, id, secret] of [
			["access key", "mine-access", simulator.keys.access],
			["secret key", "mine-secret", simulator.keys.secret],
		]) {
			await obsidian.click(/Link…|Change/, { within: `Wayback Machine ${row}` });
			await obsidian.fill("ID", id);
			await obsidian.fill("Secret", secret);
			await obsidian.click("Save");
		}
		await obsidian.click("Test keys");
		await expect.poll(obsidian.modal).toContain("The keys work");
		await look("02 keys");
		await obsidian.click("Duplicate");
		await obsidian.fill("Name", "Research");
		await obsidian.press("Enter");
		await obsidian.fill("Date format", "fish");
		await obsidian.fill("Try a URL", "https://example.com/?token=1");
		expect(await obsidian.modal()).toMatch(/not a date format[^]*Skipped \(private/);
		await look("03 profile");
		await obsidian.click(/^Providers/);
		await obsidian.fill("archive.today", true);
		await look("04 providers");
		await end();
	});

	test("allowing a private URL, and the panel's tabs by arrow keys", async () => {
		const { obsidian, page, command, look, end } = await startTour(appearance, VAULT);
		await obsidian.press("Control+,");
		await obsidian.click("Filters");
		await obsidian.click("Edit");
		await obsidian.fill("Patterns", "http");
		await obsidian.click("Save");
		await expect.poll(obsidian.modal).toContain("would allow every site");
		await look("04 private");
		await obsidian.fill("Patterns", "http://wiki/");
		await obsidian.click("Save");
		await expect.poll(obsidian.modal).toContain("Now: http://wiki/.");
		await obsidian.press("Escape");

		await command("Open panel");
		await page.getByRole("tab", { name: "Overview" }).focus();
		await obsidian.press("ArrowLeft");
		await expect.poll(obsidian.sideView).toContain("No links have failed");
		await end();
	});

	test("a vault run: preview, pause, resume, failures, export, retry and undo", async () => {
		const { obsidian, simulator, command, look, end, dismissNotices } = await startTour(
			appearance,
			VAULT,
		);
		const archiveLinks = async () =>
			countArchiveLinks(
				(await Promise.all(Object.keys(VAULT).map((note) => obsidian.read(note)))).join(),
			);
		const refused = "https://example.com/oaks/bark";
		simulator.web.set(refused, { status: 403 });
		for (const topic of TOPICS)
			simulator.wayback.addCapture(`https://${HOSTS[1]}/oaks/${topic}`, "2025-12-20");
		await obsidian.open("Forestry.md", { mode: "preview" });
		await command("Archive all links in vault");
		await obsidian.click("Preview the edits");
		await obsidian.click("Forestry.md");
		await expect.poll(obsidian.modal).toContain("Archived on");
		await look("05 preview");
		await obsidian.click("Archive");
		await expect.poll(obsidian.sideView).toMatch(/[12]\d of 30 /);
		await look("06 running");
		await obsidian.click("Pause");
		await expect.poll(obsidian.sideView).toContain("Paused");
		await obsidian.press("Enter");
		await expect.poll(obsidian.sideView).toContain("Finished");
		expect(await archiveLinks()).toBe(29);

		await dismissNotices();
		await obsidian.click("Failed");
		await look("07 failed");
		await obsidian.click("Export");
		await obsidian.press("Enter");
		await expect.poll(obsidian.modal).toContain("Exported to");
		await obsidian.click("Clear");
		simulator.web.set(refused, {});
		await command("Retry failed links");
		await expect.poll(obsidian.modal).toContain("From");
		await look("08 retry");
		await obsidian.press("Enter");
		await expect.poll(archiveLinks).toBe(30);
		for (const left of [29, 0]) {
			await command("Undo last run");
			await obsidian.click("Undo");
			await expect.poll(archiveLinks).toBe(left);
		}
		await end();
	});

	test("browse snapshots, check and rescue", async () => {
		const settings = {
			".obsidian/plugins/everlink/data.json": '{"markDeadLinks":true,"compactArchiveLinks":true}',
		};
		const { obsidian, simulator, command, look, end, dismissNotices } = await startTour(
			appearance,
			{ ...VAULT, ...settings },
		);
		simulator.web.setHost(HOSTS[2], "parked");
		for (const topic of TOPICS.slice(0, 8))
			simulator.wayback.addCapture(`https://${HOSTS[2]}/oaks/${topic}`, "2016-04-01");
		const first = `https://${HOSTS[2]}/oaks/acorns`;
		for (let step = 0; step < 14; step++)
			simulator[step % 4 ? "wayback" : "arquivo"].addCapture(first, Date.UTC(2012, step * step), {
				status: step === 12 ? 404 : 200,
			});
		await obsidian.open("Old blogs.md");
		await obsidian.placeCursorAfter("On acorns");
		await command("Browse snapshots");
		await expect.poll(obsidian.modal).toContain("14 snapshots.");
		await look("09 snapshots");
		await obsidian.click("Insert as the archive link", { within: "2016-04-01" });
		await expect.poll(obsidian.editorText).toContain("Archived on 2016-04-01");
		await command("Mark or unmark");

		await command("Check links in vault");
		await expect
			.poll(obsidian.notices)
			.toContainEqual(expect.stringContaining("20 working, 10 broken"));
		await dismissNotices();
		await look("10 checked");
		await obsidian.click("Fix 7 links");
		await expect.poll(obsidian.modal).toContain("7 links to 7 pages");
		await look("10 rescue");
		await obsidian.click("Rescue");
		await expect.poll(obsidian.sideView).toMatch(/7 protected[^]*Finished/);
		await dismissNotices();
		await obsidian.click("Overview");
		await expect.poll(obsidian.sideView).toContain("26% of 30 links protected");
		await look("11 overview");
		await obsidian.click(/^No snapshot found/);
		await obsidian.click("Actions for this link", { within: "roots" });
		await look("12 lost");
		await end();
	});
});

test("hostile titles, URLs, note names and service messages appear as text", async () => {
	const note = `${HOSTILE.replaceAll("/", "")}.md`;
	const failure = {
		url: `${A}"><img src=x>`,
		submittedUrl: A,
		note,
		time: 0,
		stage: "capture",
		reason: HOSTILE,
		attempts: 1,
		retryCanHelp: true,
	};
	const failed = `{"everlink":"failed","version":1}\n${JSON.stringify({ key: "a", value: failure })}\n`;
	const { obsidian, simulator, page, command, end } = await startTour(LOOKS[0], {
		[note]: `[${HOSTILE}](${A}) `,
		".obsidian/plugins/everlink/failed.jsonl": failed,
	});
	const injected = () => page.locator(":is(.modal, .everlink-panel, .notice) :is(img, b)").count();
	await command("Archive all links in vault");
	await obsidian.click("Preview the edits");
	await obsidian.click(note);
	await expect.poll(obsidian.modal).toContain("Archived on");
	await expect.poll(obsidian.modal).toContain("<img src=x");
	expect(await injected()).toBe(0);
	await obsidian.press("Escape");
	await command("Open panel");
	await obsidian.click("Failed");
	await expect.poll(obsidian.sideView).toContain(HOSTILE);
	expect(await injected()).toBe(0);

	simulator.web.set("https://example.org/", { title: HOSTILE });
	await obsidian.write("Plain.md", "");
	await obsidian.open("Plain.md");
	await page.locator(".cm-content").click();
	await command("Insert archived link");
	await obsidian.fill("URL", "example.org/");
	await obsidian.press("Enter");
	await expect.poll(obsidian.editorText).toContain("Archived on");
	await obsidian.press("Control+e");
	expect(await page.locator(".markdown-preview-view a").first().textContent()).toBe(HOSTILE);
	await end();
});
