import { expect, test } from "vitest";
import { cliFolder } from "../support/folder";
import { A, archived, archiveLink, B, waybackAddress } from "../support/samples";
import { canvas, cardsOf, escapedLayout, linkCard, textCard } from "./cards";

const SETTINGS = ".obsidian/plugins/everlink/data.json";
const NEVER = "https://example.net/never";
const settings = (profile) => JSON.stringify({ profiles: { default: profile } });
const rows = ({ links }) => links.map(({ line, url, status }) => `${line} ${url} ${status}`);
const asked = ({ requests }, part) =>
	requests.some(({ url, body }) => decodeURIComponent(`${url} ${body}`).includes(part));

test("a text card gets its archive link, a link card is archived without one, and nothing else is read", async () => {
	const board = (link) =>
		"\ufeff" +
		escapedLayout({
			extra: { nodes: [textCard("nested", NEVER)] },
			nodes: [
				textCard("t", `"Café" 😀\n- ${link} \\o/`),
				linkCard("l", B),
				linkCard("private", "https://example.net/never?access_token=8f3a9c2b7d1e4f60"),
				{ id: "f", type: "file", file: NEVER, text: NEVER },
				{ id: "g", type: "group", label: NEVER },
				...[null, 7, NEVER, [NEVER], textCard("n", [NEVER]), linkCard("o", { url: NEVER })],
			],
			edges: [{ id: "e", fromNode: "t", toNode: "l", label: NEVER }],
		})
			.replace("@", ` ${archiveLink(A)}`)
			.replaceAll("\n", "\r\n");
	const { everlink, read, simulator } = cliFolder({ "b.canvas": board(A) });
	const result = (await everlink("archive --json")).json();
	expect(read("b.canvas")).toBe(board(`${A}@`));
	expect(rows(result)).toEqual([
		`19 ${A} inserted`,
		`28 ${B} recorded`,
		expect.stringMatching(/^37 .* skip$/),
	]);
	expect([asked(simulator, B), asked(simulator, "never")]).toEqual([true, false]);

	const sent = simulator.requests.length;
	await everlink("archive b.canvas");
	expect([read("b.canvas"), simulator.requests.length]).toEqual([board(`${A}@`), sent]);
	await everlink("undo");
	expect(read("b.canvas")).toBe(board(A));
});

test("each card is a document of its own", async () => {
	const cards = (a, b) => [
		textCard("1", `---\neverlink: false\n---\n${NEVER}`),
		textCard("2", `\`\`\`\n${NEVER}`),
		textCard("3", a),
		textCard("4", `[a][ref] **\n\n%%\n`),
		textCard("5", `${b} ** %%\n\n[ref]: ${NEVER}`),
		textCard("6", archiveLink(B)),
		textCard("7", `---\nsource: ${NEVER}\n---\n`),
	];
	const { everlink, read, simulator } = cliFolder({
		"b.canvas": canvas(...cards(A, B)),
		"off.canvas": JSON.stringify({
			nodes: [textCard("1", NEVER), linkCard("2", NEVER)],
			metadata: { frontmatter: { everlink: false } },
		}),
	});
	await everlink("archive");
	expect(read("b.canvas")).toBe(canvas(...cards(archived(A), archived(B))));
	expect(asked(simulator, "never")).toBe(false);
});

test("a broken canvas is skipped with a message, and an empty one without", async () => {
	const whole = canvas(textCard("t", A));
	const deep = `${"[".repeat(100_000)}${"]".repeat(100_000)}`;
	const files = {
		"cut.canvas": whole.slice(0, -1),
		"comment.canvas": `// mine\n${whole}`,
		"comma.canvas": whole.replace("}\n", "},\n"),
		"list.canvas": `["${A}"]`,
		"nodes.canvas": `{"nodes":"${A}"}`,
		"large.canvas": canvas(textCard("t", `${A} ${"x".repeat(11 << 20)}`)),
	};
	const { everlink, read } = cliFolder({
		...files,
		"empty.canvas": "",
		"bare.canvas": "{}\n",
		"deep.canvas": `{"deep":${deep},"nodes":[{"type":"text","text":"${A}"}]}`,
		"twice.canvas": `{"nodes":[{"type":"text","text":"${A}"}],"n\\u006fdes":[{"text":"${A}","type":"text","text":"${B}"}]}`,
	});
	const { code, json, stderr } = await everlink("archive --json");
	expect(code).toBe(1);
	expect(json().unreadable.map(({ note }) => note)).toEqual(Object.keys(files).sort());
	expect(stderr).toContain("cut.canvas: the canvas is not valid JSON");
	for (const [name, text] of Object.entries(files)) expect(read(name) === text).toBe(true);
	expect(read("deep.canvas").endsWith(`"text":"${archived(A)}"}]}`)).toBe(true);
	expect(read("twice.canvas").match(/Archived on/g)).toHaveLength(1);
	expect(JSON.parse(read("twice.canvas")).nodes[0].text).toBe(archived(B));
});

test("a dry run shows the card's own line, under the line of the file", async () => {
	const board = canvas(linkCard("l", B), textCard("t", `Above\n"See" ${A}\nBelow`));
	const { everlink, read } = cliFolder({ "b.canvas": board });
	const { stdout } = await everlink("archive --dry-run");
	expect(stdout).toContain(`b.canvas:4\n- "See" ${A}\n+ "See" ${A} [(Archived on`);
	expect(read("b.canvas")).toBe(board);
});

test("undo finds each card after Obsidian has reordered them and written the file its own way", async () => {
	const padded = (link) => `${"word ".repeat(20)}${link}${" word".repeat(20)} é`;
	const nodes = [textCard("ours", padded(A)), textCard("theirs", padded(archived(A)))];
	const { everlink, read, write } = cliFolder({
		"b.canvas": escapedLayout({ nodes: [...nodes, textCard("deleted", B)] }),
	});
	await everlink("archive");
	const [ours, theirs] = JSON.parse(read("b.canvas")).nodes;
	write("b.canvas", canvas(theirs, { ...ours, x: 900 }));
	const { stdout } = await everlink("undo");
	expect(read("b.canvas")).toBe(canvas(theirs, { ...nodes[0], x: 900 }));
	expect(stdout).toContain("1 edit could not be taken back");
});

test("relabel, force and remove change only what they must, and are undone to the byte", async () => {
	const old = waybackAddress(A, "20200601235959");
	const board = (after) =>
		escapedLayout({ nodes: [textCard("t", `${"😀".repeat(12)}\n${A}${after}`), linkCard("l", B)] });
	const before = board(` [(Archived on 2020-06-01)](${old})`);
	const { everlink, read } = cliFolder({
		"b.canvas": before,
		[SETTINGS]: settings({ labelTemplate: '"copy" of {date}' }),
	});
	for (const [command, after] of [
		["relabel", board(` ["copy" of 2020-06-01](${old})`)],
		["remove", board("")],
		["archive --force", board(` ["copy" of 2026-01-02](${waybackAddress(A)})`)],
	]) {
		await everlink(command);
		// New text is spelled as Obsidian would, so a new address has no `\/`.
		const now = read("b.canvas");
		expect(command.endsWith("--force") ? escapedLayout(JSON.parse(now)) : now).toBe(after);
		await everlink("undo");
		expect(read("b.canvas")).toBe(before);
	}
});

test("check names the line of each card, and rescue never edits a link card", async () => {
	const { everlink, read, simulator } = cliFolder({
		"b.canvas": canvas(textCard("t", `One\n[two](${A})`), linkCard("l", B)),
	});
	for (const url of [A, B]) {
		simulator.wayback.addCapture(url, "2020-06-01");
		await everlink(`check --mark-dead ${url}`);
	}
	expect((await everlink("check")).stdout).toMatch(/b\.canvas:3[^]*b\.canvas:4/);
	const rescue = (await everlink("rescue --replace --json")).json();
	expect(rows(rescue)).toEqual([`3 ${A} inserted`, `4 ${B} recorded`]);
	expect(cardsOf(read("b.canvas"))).toEqual({
		t: `One\n[two](${waybackAddress(A, "20200601000000")})`,
		l: B,
	});
});
