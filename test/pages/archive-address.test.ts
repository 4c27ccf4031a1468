import { expect, test } from "vitest";
import { parseArchiveAddress } from "../../src/pages/archive-address";

const page = "https://example.com/a?b=c";
const encoded = encodeURIComponent(page);
const time = Date.UTC(2026, 0, 2, 3, 4, 5);

const FORMS = {
	wayback: [
		[`https://web.archive.org/web/20260102030405/${page}#part`, { page, time }],
		[`http://wayback.archive.org/web/20260102030405id_/${encoded}`, { page, time }],
		["https://archive.org/web/20260102030405/https:/example.com/a?b=c", { page, time }],
		[
			"https://web.archive.org/web/2024/example.com",
			{ page: "http://example.com", time: Date.UTC(2024, 0) },
		],
		[`https://web.archive.org/web/*/${page}`, { page }],
		[`https://web.archive.org/web/20240101000000*/${page}`, { page }],
		[`https://web.archive.org/web/20260230000000/${page}`, { page }],
		[`https://web.archive.org/web/${page}`, { page }],
		["https://WEB.archive.org/anything", {}],
	],
	archiveToday: [
		["https://archive.ph/AbC12", {}],
		["https://archive.is/wip/AbC12", {}],
		[`http://archive.md/20260102030405/${page}`, { page, time }],
		[`https://archive.today/2026.01.02-030405/${page}`, { page, time }],
		[`https://archive.li/o/AbC12/${page}`, { page }],
		[`https://archive.vn/newest/${page}`, { page }],
	],
	megalodon: [
		[
			"https://megalodon.jp/2026-0102-1204-05/https://example.com:443/a",
			{ page: "https://example.com:443/a", time },
		],
		[`https://megalodon.jp/ref/2026-0102-1204-05/${page}`, { page, time }],
		[`https://gyo.tc/${page}`, { page }],
		["https://gyo.tc/1aB2c", {}],
	],
	permacc: [["https://perma.cc/AB23-CD45", {}]],
	webcite: [
		[
			`https://www.webcitation.org/6PXmfuYTY?url=${encoded}`,
			{ page, time: Date.UTC(2014, 4, 13, 16, 53, 20) },
		],
		["https://webcitation.org/query?id=1400000000000000", { time: 1_400_000_000_000 }],
		[
			`https://webcitation.org/query?url=${encoded}&date=2014-05-13`,
			{ page, time: Date.UTC(2014, 4, 13) },
		],
		["https://webcitation.org/mainframe", {}],
	],
	ghostarchive: [
		["https://ghostarchive.org/archive/AbC12", {}],
		[`https://ghostarchive.org/archive/20260102030405/${page}`, { page, time }],
	],
	arquivo: [
		[`https://arquivo.pt/wayback/20260102030405mp_/${page}`, { page, time }],
		[`https://arquivo.pt/noFrame/replay/20260102030405/${page}`, { page, time }],
	],
	archiveIt: [[`https://wayback.archive-it.org/1234/20260102030405/${page}`, { page, time }]],
} satisfies Record<string, [string, object][]>;

for (const [archive, forms] of Object.entries(FORMS)) {
	test.each(forms)(`${archive}: %s`, (url, expected) => {
		expect(parseArchiveAddress(url)).toStrictEqual({ archive, ...expected });
	});
}

test.each([
	"https://archive.org/details/book",
	"https://web.archive.org.example.com/web/2024/example.com",
	"https://web.archive.org@example.com/",
	"https://example.com/?to=https://archive.ph/AbC12",
	"not a URL",
])("%s is an ordinary page", (url) => {
	expect(parseArchiveAddress(url)).toBeUndefined();
});
