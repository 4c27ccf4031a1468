import { expect, test } from "vitest";
import { samePage } from "../../src/pages/same-page";

test.each([
	["https://example.com/a", "http://WWW.Example.com/a/#part"],
	["http://example.com", "example.com:443/"],
	["https://example.com/東京 (x)?a=$", "https://example.com/%e6%9d%b1%E4%BA%AC%20%28x%29?a=%24"],
	["https://example.com/100%?a=%E9", "https://example.com/100%25?a=%e9"],
])("%s is %s", (first, second) => {
	expect(samePage(first, second)).toBe(true);
});

test.each([
	"https://example.com/A",
	"https://example.com/a?b",
	"https://example.com:8080/a",
	"http://[",
])("https://example.com/a is not %s", (other) => {
	expect(samePage("https://example.com/a", other)).toBe(false);
});
